// Holds a ring, and measures where it is drawn.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { assertOrder } from "./assertions.js";
import { fingersOn, mouseOn, ringsIn } from "./hands.js";
import { ACCENT, countPixels, eventually, go, sizes, solve, startLab, text } from "./support.js";

const lab = await startLab();

const SCHEDULES = {
  linear: "alg=linear&k=5",
  simple: "alg=simple&k=3&gamma=1.3",
  doubling: "alg=doubling&k=4",
  binary: "alg=binary&k=8",
  recursive: "alg=recursive&k=6",
  greedy: "alg=greedy&k=4",
  lp: "alg=lp&k=5&pattern=3,1",
  best: "alg=best&k=4",
  custom: "k=5&pattern=3,2,1&times=1.2,1.5,2",
};

function assertNear(got, want, name) {
  const isNear = Math.hypot(got.x - want.x, got.y - want.y) <= 1;
  assert.ok(isNear, `${name}: the ring is at ${got.x}, ${got.y} and not at ${want.x}, ${want.y}`);
}

const firstMiddleAndLast = (count) => new Set([0, Math.floor(count / 2), count - 1]);

/** Drags one ring there and back past its start. No move takes it as far as a neighbour. */
async function assertFollows(page, hand, index, direction, name) {
  const start = (await ringsIn(page))[index];
  const plot = await page.locator("#plot-1").boundingBox();
  await hand.down(start);
  assertNear((await ringsIn(page))[index], start, `${name}, pressed`);
  let moved = 0;
  for (const to of [-4, 4]) {
    await hand.moveBy(direction.x * (to - moved), direction.y * (to - moved), 1);
    moved = to;
    const want = { x: start.x + direction.x * moved, y: start.y + direction.y * moved };
    assertNear((await ringsIn(page))[index], want, `${name}, moved by ${moved}`);
    assert.deepEqual(await page.locator("#plot-1").boundingBox(), plot, name);
  }
  await hand.up();
}

test("the test tries every algorithm", async () => {
  const page = await lab.openInSVG();
  const offered = await page.locator("#alg option").evaluateAll((options) => options.map((option) => option.value));
  assert.deepEqual(offered.sort(), Object.keys(SCHEDULES).sort());
});

for (const [by, size] of Object.entries({ mouse: sizes.desktop, finger: sizes.phone })) {
  const handOn = async (page) => (by === "mouse" ? mouseOn(page) : (await fingersOn(page))[0]);

  test(`in Rows, the first, a middle and the last ring follow a ${by}`, async () => {
    const page = await lab.openInSVG("v=1", size);
    const hand = await handOn(page);
    for (const link of Object.values(SCHEDULES)) {
      await go(page, link);
      for (const index of firstMiddleAndLast((await ringsIn(page)).length)) {
        await go(page, link);
        await assertFollows(page, hand, index, { x: 1, y: 0 }, `${link}, ring ${index + 1}`);
      }
    }
  });

  test(`in Lifelines, they follow a ${by} up and down`, async () => {
    const page = await lab.openInSVG("v=1", size);
    const hand = await handOn(page);
    for (const link of Object.values(SCHEDULES)) {
      for (const index of firstMiddleAndLast(solve(link).pattern.length)) {
        await go(page, `${link}&layout=lifelines&step=${index + 1}`);
        await assertFollows(page, hand, 0, { x: 0, y: 1 }, `${link}, step ${index + 1}`);
      }
    }
  });
}

test("on the canvas too, a ring that sets γ goes 80 px with the mouse", async () => {
  const page = await lab.open(SCHEDULES.simple);
  const box = await page.locator("#handle").boundingBox();
  const accentAt = async (right) => {
    const clip = { ...box, x: box.x + right };
    return countPixels(PNG.sync.read(await page.screenshot({ clip })), ACCENT);
  };
  assert.equal(await accentAt(80), 0);
  const mouse = mouseOn(page);
  await mouse.down({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  await mouse.moveBy(80, 0);
  await eventually(async () => assert.ok((await accentAt(80)) > 30));
});

test("a ring that is let go stays put, and then the axis eases", async () => {
  const page = await lab.openInSVG("alg=linear&k=8");
  const start = (await ringsIn(page)).at(-1);
  const mouse = mouseOn(page);
  await mouse.down(start);
  await mouse.moveBy(-40, 0);
  await page.evaluate(() => {
    window.places = [];
    const note = () => window.places.push([...document.querySelectorAll("#plot-1 circle")].at(-1).cx.baseVal.value);
    note();
    new MutationObserver(note).observe(document.querySelector("#plot-1"), { childList: true });
  });
  await mouse.up();
  await eventually(async () => assertNear((await ringsIn(page)).at(-1), start, "at rest"));
  const [held, ...later] = await page.evaluate(() => window.places);
  const isBetween = (x) => x > held + 0.01 && x < later.at(-1) - 0.01;
  assert.ok(later.some(isBetween), `the ring went from ${held} by way of ${later}`);
});

test("a finger takes a ring from 20 px away, and moves it finely from below", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1&times=1.15,1.7", sizes.phone);
  const [finger] = await fingersOn(page);
  const [start] = await ringsIn(page);
  await finger.down({ x: start.x - 20, y: start.y + 20 });
  await finger.moveBy(9, 0);
  assertNear((await ringsIn(page))[0], { x: start.x + 9, y: start.y }, "off centre");
  assert.match(await text(page, "tip"), /slide your finger down/);
  await finger.moveBy(0, 60);
  await finger.moveBy(25, 0);
  assertNear((await ringsIn(page))[0], { x: start.x + 14, y: start.y }, "finely");
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("on a phone, three drags that follow the page’s advice bring the number below 1.5", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1&times=1.15,1.7", sizes.phone);
  const [finger] = await fingersOn(page);
  const number = async () => Number(await text(page, "discrepancy"));
  // The finger goes on while the number falls, and then takes its last move back. It moves 3 px at a time.
  const improve = async (right) => {
    for (let before = Infinity; (await number()) < before; await finger.moveBy(right, 0, 1)) before = await number();
    await finger.moveBy(-right, 0, 1);
  };
  const tune = async (index) => {
    await finger.down((await ringsIn(page))[index]);
    await improve(3);
    await finger.moveBy(0, 60);
    await improve(3);
    await improve(-3);
  };

  await tune(0);
  assert.match(await text(page, "tip"), /Go a little too far/);
  await finger.up();
  const stuck = await number();
  await finger.down((await ringsIn(page))[1]);
  await finger.moveBy(8, 0, 2);
  await finger.up();
  assertOrder(stuck, ">", 1.5);
  assertOrder(await number(), ">", stuck);
  await tune(0);
  assert.ok((await number()) < 1.5, `the number is ${await number()}`);
});
