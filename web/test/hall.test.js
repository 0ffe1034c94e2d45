// The first screen on a laptop, and a lecturer's clicker. labels.test.js has the size of an enlarged picture's labels.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { assertFits, click, go, goToEnd, hash, plot, press, sizes, startLab, text, value } from "./support.js";

const lab = await startLab();

test("a laptop tells all 17 rows of the best schedule for k = 8 apart, above a curve of 220 px", async () => {
  const page = await lab.openInSVG("alg=best&k=8", sizes.laptop);
  await assertFits(page, "the first screen");
  const labels = await page.locator("#plot-1 text").evaluateAll((all) => {
    const rows = all.filter((label) => /^(start|step \d+)$/.test(label.textContent));
    return rows.map((label) => label.getBoundingClientRect().y);
  });
  assertOrder(labels.length, ">=", 17);
  for (let i = 1; i < labels.length; i++) assertOrder(labels[i] - labels[i - 1], ">=", 11);
  assertOrder((await page.locator(plot("curve")).boundingBox()).height, ">=", 220);
  for (const slider of ["#k-slider", "#alpha-slider", "#period-slider"])
    assert.ok(await page.isVisible(slider), slider);
});

test("what a newcomer does not need is one press away, unless the link names it", async () => {
  const page = await lab.openInSVG("v=1", { viewport: { width: 1366, height: 700 } });
  const shown = () => Promise.all(["#figure-2", "#figure-3", "#times"].map((part) => page.isVisible(part)));
  assert.deepEqual(await shown(), [true, false, false]);
  await click(page, "#turn-3");
  await click(page, "#show-times");
  assert.deepEqual(await shown(), [false, true, true]);
  await assertFits(page, "with the times");
  await click(page, "#show-times");
  await go(page, "k=5&pattern=3,1&times=1.3,1.75&hide=curve");
  assert.deepEqual(await shown(), [false, true, true]);
});

test("a clicker steps through the run, also from a slider, and an enlarged picture keeps its controls", async () => {
  const page = await lab.openInSVG("k=5", sizes.projector);
  await press(page, "PageUp");
  assert.equal(await value(page, "step"), null);
  await click(page, "#enlarge-1");
  await assertFits(page, "enlarged");
  await page.focus("#k-slider");
  for (const key of ["PageDown", "PageDown", "PageDown", "PageUp"]) await press(page, key);
  assert.equal(await hash(page), "v=1&alg=linear&k=5&step=2&enlarge=1");
  await press(page, "Escape");
  assert.equal(await value(page, "enlarge"), null);

  // A dialog keeps the keys for its own scrolling.
  await click(page, "#share");
  await press(page, "PageDown");
  assert.equal(await value(page, "step"), "2");
});

test("a clicker steps through the proof's words and through the tour", async () => {
  const page = await lab.openInSVG("v=1", sizes.projector);
  await goToEnd(page, "view=search&method=proof&k=6&bound=1.498&enlarge=2");
  for (const key of ["PageUp", "PageDown", "PageDown", "PageUp"]) await press(page, key);
  assert.match(await text(page, "figure-title-2"), /\(2 of 36\)/);
  assert.equal(await value(page, "enlarge"), "2");

  // The second lesson has a run to step through as well, but the tour comes first.
  await go(page, "tour=1");
  for (const key of ["PageUp", "PageDown", "PageDown", "PageDown", "PageUp"]) await press(page, key);
  assert.equal(await text(page, "tour-place"), "Lesson 3 of 12");
  await go(page, "tour=10");
  await press(page, "PageDown");
  assert.equal(await text(page, "tour-place"), "Lesson 12 of 12");
});

test("a clicker does nothing where there is nothing to step through, and scrolls a long page", async () => {
  const page = await lab.openInSVG("view=compare", sizes.projector);
  const before = await hash(page);
  await press(page, "PageDown");
  assert.equal(await hash(page), before);

  const narrow = await lab.openInSVG("k=5", { viewport: { width: 400, height: 500 } });
  await press(narrow, "PageDown");
  await narrow.waitForFunction(() => scrollY > 0);
  assert.equal(await value(narrow, "step"), null);
});
