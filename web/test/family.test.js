// From an idea to a table, as a researcher would go.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertFits,
  click,
  download,
  eventually,
  go,
  hash,
  resize,
  run,
  settled,
  sizes,
  startLab,
  text,
} from "./support.js";

const lab = await startLab();

/** Returns a CSV's rows as objects. Only the heading and the last column may have quotes. */
function rowsOf(csv) {
  const [heading, ...lines] = String(csv).trim().split("\n");
  const names = [...heading.matchAll(/"[^"]*"|[^,]+/g)].map(([name]) => name.replaceAll('"', ""));
  return lines.map((line) => Object.fromEntries(line.split(",").map((cell, i) => [names[i], cell])));
}

test("a formula that is typed becomes a line, whose table has the numbers of sweep", async () => {
  const page = await lab.openInSVG("k=12", sizes.laptop);
  await click(page, "#menu-compare");
  const field = await page.locator("#removal").boundingBox();
  await page.locator("#removal").pressSequentially("2i − 1", { delay: 250 });
  await eventually(async () => assert.match(await text(page, "message"), /at k = 12 and i = 7 it is 13/));
  assert.equal((await page.locator("#removal").boundingBox()).y, field.y, "the field has moved under the hand");
  await page.locator("#period").pressSequentially("⌈k/2⌉", { delay: 250 });
  await click(page, "#pin-a");
  await page.locator("#kmax").pressSequentially("200", { delay: 250 });
  await page.keyboard.press("Enter");
  await settled(page);
  assert.equal(await text(page, "message"), "");
  assert.match(await text(page, "plot-1"), /A: removal 2i-1/);
  await assertFits(page, "Compare with a family");

  await click(page, "#data-1");
  const saved = rowsOf((await download(page, "#export-table")).content);
  const swept = rowsOf(run("sweep", page.url()));
  assert.equal(saved.length, 199);
  for (const [i, row] of saved.entries()) {
    assert.equal(row.k, swept[i].k);
    // Processors may differ in the last digit.
    assert.ok(Math.abs(row["Family A: removal 2i-1 with period ceil(k/2)"] - swept[i].discrepancy) < 1e-12, row.k);
    if (row.k <= 128) assert.ok(Math.abs(row["Best known"] - swept[i].best_known) < 1e-12, row.k);
  }
  await click(page, "#data-table tbody tr:nth-child(18) a >> nth=0");
  assert.match(await hash(page), /^v=1&alg=lp&k=19&removal=2i-1&period=/);
  assert.equal(await page.inputValue("#pattern"), "1,3,5,7,9,11,13,15,17,19");
  await assertFits(page, "Explore with a family");
});

test("pins' titles are whole, and a family fits an embed", async () => {
  const page = await lab.openInSVG();
  for (const [width, height, embed] of [
    [1280, 720, ""],
    [620, 720, ""],
    [620, 480, "&embed=1"],
  ]) {
    await resize(page, { width, height });
    await go(page, `view=compare&kmax=20&a.k=5&b.removal=i${embed}`);
    const isCut = (titles) => titles.some((title) => title.scrollWidth > title.clientWidth);
    assert.equal(await page.locator("#pair h2").evaluateAll(isCut), false, `at ${width}`);
  }
  for (const link of ["removal=2i-1&period=k/2", "view=compare&removal=i&a.k=5&kmax=20"]) {
    await go(page, `${link}&embed=1`);
    await assertFits(page, link);
  }
});
