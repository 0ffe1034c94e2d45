// A phone keeps the number and the chosen picture in sight, whatever control is in use.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { fingersOn, pointAt } from "./hands.js";
import {
  click,
  eventually,
  go,
  goToEnd,
  hash,
  nextFrame,
  plot,
  resize,
  settled,
  sizes,
  startLab,
  text,
  type,
} from "./support.js";

const lab = await startLab();

const SCREENS = { small: sizes.smallPhone, tall: sizes.phone, sideways: sizes.sideways };

/** Tells whether all of an element is in the window, with nothing on top of its middle. */
const isInSight = (page, selector) =>
  page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const { left, top, right, bottom, width } = element.getBoundingClientRect();
      const topmost = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
      const fits = width > 0 && left >= 0 && top >= -0.5 && right <= innerWidth && bottom <= innerHeight + 1;
      return fits && element.contains(topmost);
    });

async function scrollTo(page, selector) {
  await page.locator(selector).evaluate((element) => element.scrollIntoView({ block: "nearest" }));
  await nextFrame(page);
}

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`the curve and the number stay in sight, and change, under a thumb on any slider: ${name}`, async () => {
    const page = await lab.openInSVG("k=5", screen);
    if (name !== "tall") await click(page, "#tab-2");
    const [thumb] = await fingersOn(page);
    for (const slider of ["#alpha-slider", "#gamma-slider", "#step-slider-2", "#k-slider"]) {
      await scrollTo(page, slider);
      assert.ok(await isInSight(page, slider), slider);
      const before = await page.innerHTML("#plot-2");
      await thumb.down(await pointAt(page, slider, 0.5, 0.5));
      await thumb.moveBy(...(slider.startsWith("#step") ? [0, -20] : [-25, 0]));
      const inSight = ["#discrepancy", plot("curve"), ...(name === "tall" ? [plot("timeline")] : [])];
      for (const part of inSight) assert.ok(await isInSight(page, part), `${part} with ${slider}`);
      assert.notEqual(await page.innerHTML("#plot-2"), before, slider);
      await thumb.up();
    }
  });

  test(`in every view, each control can be used with the number and a picture in sight: ${name}`, async () => {
    const page = await lab.openInSVG("v=1", screen);
    const views = ["view=proof", "view=search&evaluations=300", "view=compare", "view=play", "view=plan"];
    for (const link of ["k=5&pattern=3,1&times=1.3,1.75", ...views, "view=search&method=proof&k=4"]) {
      await goToEnd(page, link);
      for (const control of await page.locator("#controls :is(input, select, textarea, button):visible").all()) {
        await control.evaluate((element) => element.scrollIntoView({ block: "nearest" }));
        const id = await control.getAttribute("id");
        if (!id) continue;
        for (const part of [`#${id}`, "#discrepancy", ".plot:visible"]) {
          assert.ok(await isInSight(page, part), `${link}: ${part} with #${id}`);
        }
      }
    }
  });
}

test("the picture has most of the room that stays", async () => {
  for (const screen of Object.values(SCREENS)) {
    const page = await lab.openInSVG("v=1", screen);
    const heights = (selector) => page.locator(selector).evaluateAll((all) => all.map((one) => one.clientHeight));
    const [[room], plots] = [await heights("#output"), await heights(".plot")];
    assertOrder(plots.reduce((sum, height) => sum + height) / room, ">", 0.55);
  }
});

test("the message about a bad formula stands beside its field", async () => {
  for (const screen of [sizes.smallPhone, sizes.phone]) {
    const page = await lab.openInSVG("k=6&removal=i", screen);
    await type(page, "removal", "i +* 2");
    assert.match(await text(page, "message"), /^removal/);
    await nextFrame(page);
    for (const part of ["#removal", "#message"]) assert.ok(await isInSight(page, part), part);
    const [field, message] = await Promise.all(["#removal", "#message"].map((one) => page.locator(one).boundingBox()));
    const gap = Math.max(message.y - field.y - field.height, field.y - message.y - message.height);
    assert.ok(gap >= 0 && gap < 30, `they are ${gap} px apart`);
  }
});

test("a lesson's answer comes into sight, after a wrong try and after the right one", async () => {
  const page = await lab.openInSVG("tour=7", sizes.phone);
  await scrollTo(page, "#step-slider-1");
  await page.press("#step-slider-1", "ArrowDown");
  assert.match(await text(page, "lesson-missing"), /Tick “best”/);
  assert.ok(await isInSight(page, "#lesson-missing"));
  await click(page, "#gamma-best");
  assert.equal(await text(page, "lesson-missing"), "");
  for (const part of ["#lesson-7 .learnt", "#discrepancy"]) assert.ok(await isInSight(page, part), part);

  await go(page, "tour=2");
  assert.match(await text(page, "plot-1"), /even/);
});

test("the proof's explanation comes before its picture, and a menu opens in sight", async () => {
  const page = await lab.openInSVG("v=1", sizes.smallPhone);
  await click(page, "#more summary");
  await eventually(async () => assert.ok(await isInSight(page, "#stat-1")));
  await goToEnd(page, "view=search&method=proof&k=6&bound=1.498");
  await page.evaluate(() => scrollTo(0, 0));
  assert.ok(await isInSight(page, "#how-to-read"));
  await resize(page, sizes.laptop.viewport);
  assert.equal(await page.locator("#controls #how-to-read:visible").count(), 1);
});

test("the last lesson's link opens the proof at its heading, however far down the lesson was", async () => {
  const page = await lab.openInSVG("tour=10", sizes.smallPhone);
  await scrollTo(page, "#k-slider");
  await type(page, "k", "6");
  assertOrder(0, "<", await page.evaluate(() => scrollY));
  await click(page, "#lesson-10 a");
  await eventually(async () => assert.ok(await isInSight(page, "#proof-claim")));
});

test("Play's dots are far enough apart for a finger, and each move adds a row", async () => {
  const page = await lab.openInSVG("view=play&k=3&now=1.3", sizes.smallPhone);
  const dots = await page.locator("#plot-1 circle").evaluateAll((all) => {
    const centres = all.map((one) => one.getBoundingClientRect()).map((b) => [b.x + b.width / 2, b.y + b.height / 2]);
    return centres.filter(([, y]) => Math.abs(y - centres[0][1]) < 1).slice(0, 3);
  });
  for (const i of [1, 2]) assertOrder(dots[i][0] - dots[i - 1][0], ">=", 24);
  assert.match(await text(page, "plot-1"), /Each save adds a row/);
  await page.touchscreen.tap(...dots[1]);
  await settled(page);
  assert.match(await hash(page), /moves=1.3:2/);
  assert.doesNotMatch(await text(page, "plot-1"), /Each save adds a row/);
});
