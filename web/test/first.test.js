// The first screen: the problem as a short animation, and then two pictures that lead.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { mouseOn } from "./hands.js";
import {
  WARN,
  assertFits,
  click,
  countPixels,
  eventually,
  hash,
  nextFrame,
  pixels,
  press,
  settled,
  sizes,
  startLab,
  text,
  value,
} from "./support.js";

const lab = await startLab();
const DEFAULT = "v=1&alg=linear&k=8";
const LAST_FRAME = /redo 17% of the run/;

/** Counts the frames that the page asks for, while some frames of the test's own go by. */
async function framesAskedFor(page) {
  await settled(page);
  await nextFrame(page);
  return page.evaluate(async () => {
    const request = window.requestAnimationFrame;
    let count = 0;
    window.requestAnimationFrame = (callback) => (count++, request(callback));
    for (let frame = 0; frame < 20; frame++) await new Promise((resolve) => request(resolve));
    window.requestAnimationFrame = request;
    return count;
  });
}

test("the bare address plays the problem once, adds nothing to the history, and is then idle", async () => {
  const page = await lab.openInSVG("");
  const entries = await page.evaluate(() => history.length);
  await eventually(async () => assert.match(await text(page, "plot-1"), LAST_FRAME));
  await eventually(async () => assert.equal(await framesAskedFor(page), 0));
  assert.deepEqual([await hash(page), await page.evaluate(() => history.length)], [DEFAULT, entries]);
  await page.reload();
  await settled(page);
  assert.match(await text(page, "plot-1"), /step 8/);
});

test("a key, a press and the wheel each stop it, and with reduced motion it never starts", async () => {
  for (const stop of [
    (page) => page.keyboard.press("Shift"),
    (page) => page.click(".lead:visible"),
    (page) => page.mouse.wheel(0, 10),
  ]) {
    const page = await lab.newPage();
    // From the first frame on the page's clock stands still, so only the input can bring the last frame.
    await page.addInitScript(() =>
      addEventListener("DOMContentLoaded", async () => {
        await window.checkpointLab.ready;
        const now = performance.now();
        performance.now = () => now;
      }),
    );
    await page.route("**/painter.*", () => {});
    await page.goto(lab.url);
    await settled(page); // the poster has a picture too, but hears no input
    assert.doesNotMatch(await text(page, "plot-1"), LAST_FRAME);
    await stop(page);
    await eventually(async () => assert.match(await text(page, "plot-1"), LAST_FRAME));
    await page.close();
  }
  const page = await lab.openInSVG("", { ...sizes.desktop, reducedMotion: "reduce" });
  assert.match(await text(page, "plot-1"), LAST_FRAME);
  await eventually(async () => assert.equal(await framesAskedFor(page), 0));
});

test("Ebitengine draws the one row, and its pin can be dragged", async () => {
  const page = await lab.open("", { ...sizes.desktop, reducedMotion: "reduce" });
  assertOrder(countPixels(await pixels(page), WARN), ">", 500);
  const box = await page.locator("#plot-1").boundingBox();
  const mouse = mouseOn(page);
  await mouse.down({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  await mouse.moveBy(-box.width / 4, 0);
  await mouse.up();
  assert.equal(await value(page, "layout"), "now");
  assertOrder(Math.abs((await value(page, "rewind")) - 0.25), "<", 0.03);
});

test("at 1280×720 the curve leads, its sliders are in sight, and one button starts the tour", async () => {
  const page = await lab.openInSVG("v=1", sizes.laptop);
  await assertFits(page, "the first screen");
  // The dashed limit on γ is as high as the chart's data. It is drawn after the dashed floor.
  const wall = await page.locator("#plot-2 [stroke-dasharray]").last().boundingBox();
  assert.ok(wall.height >= 220, `the data have ${wall.height} px`);
  for (const id of ["k-slider", "alpha-slider", "step-slider-8"]) assert.ok(await page.isVisible(`#${id}`), id);
  await page.getByRole("button", { name: "Start the tour" }).click();
  await settled(page);
  assert.equal(await value(page, "tour"), "1");
});

test("an upright slider of the pattern follows the mouse and the arrow keys upwards", async () => {
  const page = await lab.openInSVG("k=8");
  const box = await page.locator("#step-slider-3").boundingBox();
  const mouse = mouseOn(page);
  await mouse.down({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  await mouse.moveBy(0, -box.height);
  await mouse.up();
  assert.equal(await value(page, "pattern"), "1,2,8,4-8");
  await press(page, "ArrowDown");
  assert.equal(await value(page, "pattern"), "1,2,7,4-8");
});

test("the default embed has all its rows, and a small phone has the worst", async () => {
  assert.doesNotMatch(await text(await lab.openInSVG("embed=1", sizes.embed), "plot-1"), /rows\)/);
  const phone = await lab.openInSVG("v=1", { ...sizes.phone, viewport: { width: 390, height: 720 } });
  assert.match(await text(phone, "plot-1"), /1\.677/);
});

test("Compare and Lower bound choose a schedule without the whole editor", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1");
  for (const view of ["compare", "proof"]) {
    await click(page, `#menu-${view}`);
    const shown = await Promise.all(["alg", "k", "gamma", "pattern", "times"].map((id) => page.isVisible(`#${id}`)));
    assert.deepEqual(shown, [true, true, false, false, false]);
    assert.match(await text(page, "alg-note"), /\(3,1\).*Explore/);
  }
});
