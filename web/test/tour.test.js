// The lessons, done with a real pointer. wasm/internal/views/learn tries more wrong and half-done actions.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { mouseOn, pointAt, ringsIn } from "./hands.js";
import { assertFits, click, eventually, go, settled, sizes, solvers, startLab, text, value } from "./support.js";

const lab = await startLab();
const TOUR = [1, 2, 3, 4, 5, 6, 12, 11, 7, 8, 9, 10];

const isDone = (page) => page.locator("#tour .learnt:visible").count();

/** Drags over the answer to a wrong place, and then to the answer. Only letting go there counts. */
async function assertDoneByDrag(page, right, wrong) {
  const mouse = mouseOn(page);
  await mouse.down(right);
  assert.equal(await isDone(page), 0, "held");
  await mouse.moveBy(wrong.x - right.x, 0);
  await mouse.up();
  assert.equal(await isDone(page), 0, "passed over");
  await mouse.down(wrong);
  await mouse.moveBy(right.x - wrong.x, 0);
  await mouse.up();
}

const alongOf = (selector, right, wrong) => async (page) =>
  assertDoneByDrag(page, await pointAt(page, selector, right), await pointAt(page, selector, wrong));

const toMarkOf = (selector) => async (page) => {
  const mark = await pointAt(page, selector, 0.5);
  await assertDoneByDrag(page, { x: mark.x + 2, y: mark.y }, { x: mark.x + 60, y: mark.y });
};

const choosing = (right, wrong) => async (page) => {
  await page.selectOption("#alg", wrong);
  await settled(page);
  assert.equal(await isDone(page), 0, wrong);
  await page.selectOption("#alg", right);
};

const TASKS = {
  1: alongOf("#plot-1", 0.56, 0.9),
  2: toMarkOf("#plot-2 circle, #plot-3 circle >> visible=true"),
  3: alongOf("#k-slider", 0.6, 0.1),
  4: toMarkOf("#plot-2 circle >> nth=0"),
  5: alongOf("#alpha-slider", 0.405, 0.8),
  6: choosing("linear", "doubling"),
  12: choosing("greedy", "linear"),
  async 11(page) {
    assert.equal(await page.isVisible("#improve"), false);
    const mouse = mouseOn(page);
    // The rings stand at 1.15 and 1.7, and the axis stands still during a drag.
    const move = async (index, by, between) => {
      const rings = await ringsIn(page);
      await mouse.down(rings[index]);
      await mouse.moveBy((by * (rings[1].x - rings[0].x)) / between, 0);
      assert.equal(await isDone(page), 0);
      await mouse.up();
    };
    await move(1, 0.055, 0.55);
    await move(0, 0.175, 0.605);
    await click(page, "#improve");
  },
  async 7(page) {
    await click(page, "#gamma-best");
    assert.equal(await isDone(page), 0);
    assert.ok(await page.isDisabled("#step-slider-2"));
    // The oldest checkpoint in the row of step 1 comes after three circles of the legend and five of step 0.
    const oldest = await pointAt(page, "#plot-1 circle >> nth=8", 0.5);
    await page.mouse.click(oldest.x, oldest.y);
  },
  8: (page) => page.click("#search-start"),
  9: choosing("doubling", "linear"),
  10: alongOf("#k-slider", 0.1, 0.7),
};

test("every lesson can be finished by what its words say", async () => {
  const page = await lab.openInSVG("v=1", sizes.laptop);
  await click(page, "#start-tour");
  for (const lesson of TOUR) {
    assert.deepEqual([await value(page, "tour"), await isDone(page)], [String(lesson), 0]);
    const plot = await page.locator(".plot:visible").first().boundingBox();
    await TASKS[lesson](page);
    await eventually(async () => assert.equal(await isDone(page), 1, `lesson ${lesson}`));
    assert.equal(await text(page, "message"), "");
    assert.deepEqual(await page.locator(".plot:visible").first().boundingBox(), plot);
    await click(page, "#tour-next");
  }
  assert.deepEqual([await value(page, "view"), await value(page, "k")], ["play", "3"]);
  await eventually(async () => assert.equal((await solvers(page)).length <= 1, true, "the search has ended"));
});

test("no term is on show before the lesson that explains it", async () => {
  const EXPLAINED_IN = [
    [2, /discrepancy|\bq\b/i],
    [3, /pattern|period|\bstep\b/i],
    [4, /γ/],
    [5, /α|Linear/],
    [6, /Binary/],
    [12, /Greedy/],
    [7, /\bLP\b|binds/],
    [8, /evaluation/i],
    [9, /\bbound/i],
  ];
  const page = await lab.openInSVG("v=1");
  for (const [place, lesson] of TOUR.entries()) {
    await go(page, `tour=${lesson}`);
    const words = await page.evaluate(() => {
      const shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
      const options = shown("#alg").flatMap((menu) => [...menu.querySelectorAll("option:not([hidden])")]);
      return [
        ...shown("#tour, #numbers, #lab, .control :is(.label, label, .note)").map((part) => part.innerText),
        ...[...shown(".plot text, .learnt"), ...options].map((part) => part.textContent),
      ].join(" ");
    });
    for (const [explainer, term] of EXPLAINED_IN) {
      if (explainer === lesson) assert.match(words, term);
      else if (TOUR.indexOf(explainer) > place) assert.doesNotMatch(words, term, `lesson ${lesson}`);
    }
  }
});

test("every lesson fits an embed, a laptop and a projector, and on a phone its control is by its picture", async () => {
  for (const name of ["embed", "laptop", "desktop", "projector", "phone"]) {
    const page = await lab.openInSVG("v=1", sizes[name]);
    for (const lesson of TOUR) {
      await go(page, `tour=${lesson}&embed=${Number(name === "embed")}`);
      if (name !== "phone") {
        await assertFits(page, `lesson ${lesson} in ${name}`);
      } else if (await page.isVisible("#controls")) {
        const [picture, controls] = await Promise.all(
          ["#lab", "#controls"].map((id) => page.locator(id).boundingBox()),
        );
        assert.ok(controls.y + controls.height - picture.y < 720, `lesson ${lesson}`);
      }
    }
  }
});

test("the list opens a lesson by pointer or keyboard, and Learn returns to it", async () => {
  const page = await lab.openInSVG("tour=1", sizes.phone);
  await click(page, "#tour-place");
  const list = await page.locator("#lesson-list ol").boundingBox();
  assertOrder(list.x, ">=", 0);
  assertOrder(list.x + list.width, "<=", 390);
  await page.getByRole("button", { name: "Greedy" }).press("Enter");
  await settled(page);
  assert.deepEqual(
    [await text(page, "tour-place"), await page.isVisible("#lesson-list ol")],
    ["Lesson 7 of 12", false],
  );
  await click(page, "#menu-explore");
  await click(page, "#learn");
  assert.equal(await text(page, "lesson-title"), "Greedy");
});
