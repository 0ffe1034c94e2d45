import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import loadHighs from "highs";
import { PNG } from "pngjs";
import { assertOrder } from "./assertions.js";
import { scratch } from "./hosts.js";
import { ACCENT, click, countPixels, download, press, run, solve, startLab } from "./support.js";

const lab = await startLab();
const highs = await loadHighs();

test("each picture exports as a slide, and the data with its link", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1&gamma=1.75");
  const save = async (selector, content) => {
    const file = await download(page, selector);
    assert.match(
      file.name,
      new RegExp(`^checkpointlab-lp-k5-p3_1-gamma1\\.75-${content.replace(".", "-\\d{8}-\\d{6}\\.")}$`),
    );
    return file.content;
  };
  const data = async (format) => String(await save(`[data-format="${format}"]`, format));
  for (const part of ["timeline", "curve", "history"]) {
    if (part === "history") await click(page, "#turn-3");
    await click(page, `[data-part=${part}] .data`);
    assert.match(String(await save("#export-svg", `${part}.svg`)), /^<svg xmlns.*LP on \(3,1\), k = 5, γ = 1\.75/);
    const png = PNG.sync.read(await save("#export-png", `${part}.png`));
    assert.equal(png.width, 1920);
    assert.equal(png.height, 1080);
    assertOrder(countPixels(png, ACCENT), ">", 500);
    if (part === "timeline") {
      assert.deepEqual(JSON.parse(await data("schedule.json")), { ...solve(page.url()), url: page.url() });
      assert.ok((await data("schedule.csv")).includes(`"${page.url()}"`));
      assertOrder(
        Math.abs(highs.solve(await data("program.lp")).ObjectiveValue - solve(page.url()).discrepancy),
        "<",
        1e-6,
      );
    }
    if (part === "curve") {
      const curve = JSON.parse(await data("curve.json"));
      assert.equal(
        `gamma,discrepancy\n${curve.points.map((p) => `${p.gamma},${p.discrepancy}\n`).join("")}`,
        run("curve", curve.url),
      );
      assert.match(await data("curve.csv"), /^gamma,discrepancy,link\n[\d.]+,[\d.]+,"http/);
    }
    await press(page, "Escape");
  }
});

/** Checks that HiGHS, GLPK and CBC all read an LP file and find the link's discrepancy. */
function assertSolversAgree(t, program, link) {
  const cwd = scratch(t);
  writeFileSync(join(cwd, "in.lp"), program);
  execFileSync("glpsol", ["--lp", "in.lp", "-o", "glpk.txt"], { cwd });
  execFileSync("cbc", ["in.lp", "solve", "solution", "cbc.txt"], { cwd });
  const answers = {
    HiGHS: highs.solve(program).ObjectiveValue,
    GLPK: /OPTIMAL\s+Objective:\s+discrepancy = (\S+)/.exec(readFileSync(join(cwd, "glpk.txt"), "utf8"))?.[1],
    CBC: /^Optimal - objective value (\S+)/.exec(readFileSync(join(cwd, "cbc.txt"), "utf8"))?.[1],
  };
  for (const [solver, answer] of Object.entries(answers))
    assert.ok(Math.abs(answer - solve(link).discrepancy) < 1e-5, `${solver} gives ${answer} for ${link}`);
  assert.ok(Math.abs(answers.HiGHS - solve(link).discrepancy) < 1e-6, link);
}

test("three solvers read the page's LP file, however long its link", async (t) => {
  const page = await lab.openInSVG("alg=best&k=1000");
  await click(page, ".first .data");
  const program = String((await download(page, '[data-format="program.lp"]')).content);
  assert.ok(program.split("\n").every((line) => line.length <= 560));
  assertSolversAgree(t, program, "alg=best&k=1000");
  const link = program.split("\\ Online")[0].replace(/\\ |\n/g, "");
  assert.deepEqual(solve(link).times, solve("alg=best&k=1000").times);
});

test("three solvers read the command's LP file and agree with it", (t) => {
  for (const link of [
    "k=2&pattern=1,2",
    "k=6&pattern=2,3,5,1,3,1",
    "k=9&pattern=9,1,9,4&gamma=30",
    "alg=lp&k=100",
    "alg=best&k=64",
    "k=3&pattern=1&gamma=1e6",
  ]) {
    assertSolversAgree(t, run("lp", link), link);
  }
});
