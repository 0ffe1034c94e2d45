// A gesture belongs to the pointer that began it, and to the schedule that it began on.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { doubleClick, fingersOn, mouseOn, pointAt, ringsIn } from "./hands.js";
import { click, eventually, go, hash, nextFrame, press, settled, sizes, startLab, text, value } from "./support.js";

const lab = await startLab();
const OWN = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75";

test("a second finger on the γ curve does not take over the first one's drag", async () => {
  const page = await lab.openInSVG(OWN, { ...sizes.desktop, hasTouch: true });
  const [first, second] = await fingersOn(page);
  const [start] = await ringsIn(page);
  await first.down(start);
  await first.moveBy(-5, 0);
  await second.down(await pointAt(page, "#plot-2"));
  await second.moveBy(30, 0);
  await first.moveBy(-5, 0);
  await second.up();
  await first.moveBy(-5, 0);
  assertOrder(Math.abs((await ringsIn(page))[0].x - (start.x - 15)), "<", 1);
  await first.up();
  assert.match(await value(page, "times"), /^1\.\d+,1\.75$/);
});

test("another link ends a drag", async () => {
  const page = await lab.openInSVG(OWN);
  const mouse = mouseOn(page);
  await mouse.down((await ringsIn(page))[0]);
  await mouse.moveBy(-20, 0);
  await go(page, "alg=binary&k=16");
  await mouse.moveBy(-20, 0);
  await mouse.up();
  assert.equal(await hash(page), "v=1&alg=binary&k=16");
});

test("Escape undoes a drag of a ring or a slider, and closes an enlarged picture", async () => {
  const page = await lab.openInSVG("k=3");
  await go(page, OWN);
  const mouse = mouseOn(page);
  const number = await text(page, "discrepancy");
  for (const start of [(await ringsIn(page))[0], await pointAt(page, "#gamma-slider")]) {
    await mouse.down(start);
    await mouse.moveBy(-30, 0);
    assert.notEqual(await text(page, "discrepancy"), number);
    await press(page, "Escape");
    await mouse.moveBy(-20, 0);
    await mouse.up();
    assert.deepEqual([await hash(page), await text(page, "discrepancy")], [OWN, number]);
  }
  await click(page, "#enlarge-2");
  await press(page, "Escape");
  assert.equal(await page.locator(".plot:visible").count(), 2);
});

test("a double click is one action", async () => {
  const page = await lab.openInSVG(OWN);
  await page.dblclick("#improve", { delay: 80 });
  await settled(page);
  assert.equal(await hash(page), "v=1&alg=lp&k=5&pattern=3,1");

  await go(page, "view=play&alg=best&k=3&now=1.5");
  const dot = await pointAt(page, "#plot-1 circle >> nth=0");
  await doubleClick(page, dot);
  assert.deepEqual([await value(page, "moves"), await text(page, "message")], ["1.5:1", ""]);
  await click(page, "#give-up-1");
  assert.match(await text(page, "message"), /no time has passed/);
});

test("a drag on the γ curve snaps to the best point, and lets go of it again", async () => {
  const page = await lab.openInSVG("k=3&pattern=1&gamma=1.3");
  const best = await pointAt(page, "#plot-2 circle >> nth=0");
  const mouse = mouseOn(page);
  await mouse.down({ x: best.x - 40, y: best.y });
  await mouse.moveBy(36, 0);
  assert.equal(await text(page, "discrepancy"), "1.527864");
  await mouse.moveBy(24, 0);
  assert.notEqual(await text(page, "discrepancy"), "1.527864");
});

test("a finger's tip goes with its link", async () => {
  const page = await lab.openInSVG(OWN, sizes.phone);
  const ring = (await ringsIn(page))[0];
  await page.touchscreen.tap(ring.x, ring.y);
  await page.locator("#tip").waitFor();
  await go(page, "k=9");
  await nextFrame(page);
  assert.equal(await page.isVisible("#tip"), false);
});

test("a scroll that starts on a slider, and a tap on the γ chart, leave the times alone", async () => {
  const page = await lab.openInSVG(OWN, sizes.phone);
  const [finger] = await fingersOn(page);
  const chart = await pointAt(page, "#plot-2");
  await page.touchscreen.tap(chart.x - 80, chart.y);
  await page.locator("#tip").waitFor();
  assert.equal(await hash(page), OWN);

  await page.locator("#k-slider").evaluate((slider) => slider.scrollIntoView({ block: "end" }));
  const scrolled = await page.evaluate(() => scrollY);
  const track = await pointAt(page, "#k-slider");
  await finger.down({ x: track.x + 100, y: track.y });
  await finger.moveBy(0, -150, 6);
  await finger.up();
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > scrolled + 50));
  await eventually(async () => assert.deepEqual([await hash(page), await page.inputValue("#k")], [OWN, "5"]));
});
