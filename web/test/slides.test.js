import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { readPDF } from "./hosts.js";
import { assertFits, click, eventually, nextFrame, painted, serve, sizes, startLab } from "./support.js";

const lab = await startLab();

/** Serves the deck of docs/embedding.md with the real reveal.js, and with Share's own snippet on its second slide. */
async function deck(t) {
  const author = await lab.openInSVG("k=12");
  await click(author, "#share");
  await click(author, "#share-for-slide");
  const snippet = await author.inputValue("#share-snippet");
  await author.close();
  const [, recipe] = /```html\n(<!doctype html>.*?)```/s.exec(readFileSync(join(root, "docs/embedding.md"), "utf8"));
  const html = recipe.replace("<!-- the snippet -->", snippet);
  const port = await serve(t, ({ url }, response) => {
    const type = { ".css": "text/css", ".js": "text/javascript" }[extname(url)];
    const content = type ? readFileSync(join(root, "web", url)) : html;
    response.writeHead(200, { "Content-Type": type ?? "text/html; charset=utf-8" }).end(content);
  });
  return `http://localhost:${port}/`;
}

test("on a reveal.js slide it fits and is sharp, and the clicker changes only slides", async (t) => {
  const address = await deck(t);
  const page = await lab.newPage(sizes.projector);
  await page.goto(`${address}#/1`);
  const element = await page.waitForSelector("iframe");
  const frame = await element.contentFrame();
  await painted(frame);
  await assertFits(frame);
  const box = await element.boundingBox();
  assert.ok(box.y >= 0 && box.y + box.height <= 1080 && box.width > 1300, JSON.stringify(box));
  const pixelsPerPoint = await frame.locator("canvas").evaluate((c) => c.width / c.getBoundingClientRect().width);
  assert.ok(pixelsPerPoint >= (await page.evaluate(() => window.Reveal.getScale())), `${pixelsPerPoint}`);

  const slide = (number) =>
    eventually(async () => assert.equal(await page.evaluate(() => window.Reveal.getIndices().h), number));
  for (const [used, key, to] of [
    ["#k-slider", "PageDown", 2],
    ["#alg", "PageUp", 0],
    ["a chart", "ArrowRight", 2],
  ]) {
    await page.evaluate(() => window.Reveal.slide(1));
    await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
    await Promise.all([nextFrame(page), nextFrame(frame)]);
    await (used.startsWith("#")
      ? frame.focus(used)
      : page.mouse.click(box.x + 0.85 * box.width, box.y + 0.85 * box.height));
    await page.keyboard.press(key);
    await slide(to);
    assert.deepEqual([await frame.inputValue("#k"), await frame.inputValue("#alg")], ["12", "linear"]);
  }
});

test("the deck prints with its picture", async (t) => {
  const address = await deck(t);
  const page = await lab.newPage();
  // reveal.js moves the frame as it lays the pages out, which reloads it.
  await page.addInitScript(() => {
    window.laidOut = new Promise((resolve) => addEventListener("pdf-ready", () => resolve(), true));
  });
  await page.goto(`${address}?print-pdf`);
  await page.evaluate(() => window.laidOut);
  await eventually(() => page.frames()[1].evaluate(() => window.checkpointLab.solve("k=2")));
  const { text, bitmaps } = readPDF(t, await page.pdf({ preferCSSPageSize: true }), 2);
  assert.match(text, /12 checkpoints, algorithm Linear.*1\.647126.*the growth of time per period/);
  assert.equal(bitmaps, 0);
});
