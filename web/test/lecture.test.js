// The example lecture.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { host, readPDF } from "./hosts.js";
import { assertFits, click, eventually, settled, sizes, startLab, text, type } from "./support.js";

const lab = await startLab();

async function openLecture(size, address = `${lab.url}course.html`) {
  const page = await lab.newPage(size);
  await page.route("**/painter.*", () => {}); // ten painters would only slow the test down
  await page.goto(address);
  return page;
}

async function scrollTo(page, index) {
  const element = await page.locator("iframe").nth(index).elementHandle();
  await element.scrollIntoViewIfNeeded();
  const frame = await element.contentFrame();
  await settled(frame);
  return frame;
}

for (const size of ["laptop", "phone"]) {
  test(`on a ${size}, each figure is one picture that fits its frame`, async () => {
    const page = await openLecture(sizes[size]);
    assert.equal(await page.locator("iframe").count(), 10);
    for (let index = 0; index < 10; index++) {
      const frame = await scrollTo(page, index);
      await eventually(() => assertFits(frame, `figure ${index + 1}`));
      assert.equal(await frame.locator(".plot:visible svg").count(), 1);
      assert.equal(await text(frame, "message"), "");
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}

test("a copy on another site drives its figures, and hears when an exercise is solved", async (t) => {
  const copy = readFileSync(join(root, "dist/course.html"), "utf8").replaceAll('="./', `="${lab.url}`);
  const page = await openLecture(sizes.laptop, await host(t, copy));
  assert.ok(await page.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0)));
  const binary = await scrollTo(page, 5);
  await page.getByRole("button", { name: "Doubling" }).click();
  await eventually(async () => assert.equal(await text(binary, "discrepancy"), "2.000000"));
  assert.equal(await binary.locator(".plot:visible").count(), 1);

  const exercise = await scrollTo(page, 8);
  const report = () => page.locator(".report").first().textContent();
  await type(exercise, "times", "1.44, 1.8");
  await eventually(async () => assert.match(await report(), /Solved, with 1\.5/));
  await click(exercise, "#reset");
  await eventually(async () => assert.equal(await report(), ""));
  // A view with no number yet posts a discrepancy of null.
  await page.evaluate(() => frames[8].postMessage({ subject: "checkpointLab.set", link: "view=search" }, "*"));
  await page.waitForFunction(() => window.heard.some((message) => message.discrepancy === null));
});

test("it prints with all its pictures, though nobody has scrolled to them", async (t) => {
  const page = await openLecture(sizes.laptop);
  const printed = readPDF(t, await page.pdf());
  for (const words of ["go back to here", "worst 2.000", "best 1.528", "the gaps just meet", "finish", "Exercise 2"]) {
    assert.ok(printed.text.includes(words), words);
  }
  assert.ok(printed.pages <= 4 && printed.bitmaps === 0, `${printed.pages} pages, ${printed.bitmaps} bitmaps`);
});
