// The example lecture.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { countShifts, cutOff, reach } from "./figures.js";
import { root } from "./harness.js";
import { host, iframe, readPDF } from "./hosts.js";
import { assertFits, drag, eventually, plot, settled, sizes, startLab, text, type } from "./support.js";

const lab = await startLab();

async function openLecture(size, address = `${lab.url}course.html`) {
  const page = await lab.newPage(size);
  await page.route("**/painter.*", () => {}); // ten painters would only slow the test down
  await page.addInitScript(countShifts);
  await page.goto(address);
  return page;
}

const scrollTo = (page, index) => reach(page.locator("img").nth(index));

for (const size of ["laptop", "phone"]) {
  test(`on a ${size}, each figure is one picture that fits its frame`, async () => {
    const page = await openLecture(sizes[size]);
    assert.equal(await page.locator("img").count(), 10);
    for (let index = 0; index < 10; index++) {
      const frame = await scrollTo(page, index);
      await eventually(() => assertFits(frame, `figure ${index + 1}`));
      assert.equal(await frame.locator(".plot:visible svg").count(), 1);
      assert.equal(await text(frame, "message"), "");
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    if (size === "laptop") assert.equal(await page.evaluate(() => window.shifts), 0);
  });
}

test("a copy on another site works, and a plain frame that is pasted into it fits", async (t) => {
  const copy = readFileSync(join(root, "dist/course.html"), "utf8").replaceAll('="./', `="${lab.url}`);
  const page = await openLecture(sizes.phone, await host(t, copy.replace("<footer>", `${iframe(lab.url, "k=5")}$&`)));
  assert.ok(await page.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0)));
  const exercise = await scrollTo(page, 8);
  await type(exercise, "times", "1.44, 1.8");
  assert.equal(await text(exercise, "verdict"), "✓ Met");

  const pasted = await page.locator("main > iframe").elementHandle();
  await pasted.scrollIntoViewIfNeeded();
  await settled(await pasted.contentFrame());
  await eventually(async () => assert.equal(await cutOff(await pasted.contentFrame()), 0));
});

test("no drag in the pictures of Binary and the LP changes the algorithm", async () => {
  const page = await openLecture(sizes.laptop);
  for (const [index, alg] of [
    [5, "binary"],
    [6, "lp"],
  ]) {
    const frame = await scrollTo(page, index);
    assert.equal(await frame.locator("#handle:visible, #times:visible").count(), 0);
    const pointer = {
      locator: (selector) => frame.locator(selector),
      mouse: page.mouse,
      evaluate: frame.evaluate.bind(frame),
    };
    for (const height of [0.25, 0.37, 0.5]) await drag(pointer, plot("timeline"), 0.3, 0.4, height);
    assert.equal(await frame.inputValue("#alg"), alg);
  }
});

test("its answers open on request, and it prints with them and all its pictures", async (t) => {
  const page = await openLecture(sizes.laptop);
  assert.equal(await page.locator(".answer:visible").count(), 0);
  await page.locator("summary").first().click();
  assert.match(await page.locator(".answer:visible").innerText(), /^Just before the end/);
  const printed = readPDF(t, await page.pdf());
  const wanted = ["go back to here", "worst 2.000", "the gaps just meet", "It stays at 2", "score below 1.7"];
  for (const words of wanted) assert.ok(printed.text.includes(words), words);
  assert.ok(printed.pages <= 5 && printed.bitmaps === 0, `${printed.pages} pages, ${printed.bitmaps} bitmaps`);
});
