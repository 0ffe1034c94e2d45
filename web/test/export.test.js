import assert from "node:assert/strict";
import { test } from "node:test";
import loadHighs from "highs";
import { PNG } from "pngjs";
import { ACCENT, countPixels, download, run, solve, startLab } from "./support.js";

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
    await page.click(`[data-part=${part}] .data`);
    assert.match(String(await save("#export-svg", `${part}.svg`)), /^<svg xmlns.*LP on \(3,1\), k = 5, γ = 1\.75/);
    const png = PNG.sync.read(await save("#export-png", `${part}.png`));
    assert.ok(png.width === 1920 && png.height === 1080 && countPixels(png, ACCENT) > 500);
    if (part === "timeline") {
      assert.deepEqual(JSON.parse(await data("schedule.json")), { ...solve(page.url()), url: page.url() });
      assert.ok((await data("schedule.csv")).includes(`"${page.url()}"`));
      assert.ok(Math.abs(highs.solve(await data("program.lp")).ObjectiveValue - solve(page.url()).discrepancy) < 1e-6);
    }
    if (part === "curve") {
      const curve = JSON.parse(await data("curve.json"));
      assert.equal(
        `gamma,discrepancy\n${curve.points.map((p) => `${p.gamma},${p.discrepancy}\n`).join("")}`,
        run("curve", curve.url),
      );
      assert.match(await data("curve.csv"), /^gamma,discrepancy,link\n[\d.]+,[\d.]+,"http/);
    }
    await page.keyboard.press("Escape");
  }
});

test("HiGHS reads the command's LP file and agrees with it", () => {
  for (const link of [
    "k=2&pattern=1,2",
    "k=6&pattern=2,3,5,1,3,1",
    "k=9&pattern=9,1,9,4&gamma=30",
    "alg=lp&k=100",
    "alg=best&k=64",
    "k=3&pattern=1&gamma=1e6",
  ]) {
    const { discrepancy } = solve(link);
    const program = run("lp", link);
    assert.ok(Math.abs(highs.solve(program).ObjectiveValue - discrepancy) < 1e-6, link);
  }
});
