import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "./harness.js";
import { readPDF, scratch } from "./hosts.js";
import { assertFits, click, eventually, nextFrame, painted, serve, sizes, startLab } from "./support.js";

const lab = await startLab();

async function slideSnippet() {
  const author = await lab.openInSVG("k=12");
  await click(author, "#share");
  await click(author, "#share-for-slide");
  const snippet = await author.inputValue("#share-snippet");
  await author.close();
  return snippet;
}

/** Returns a deck of docs/embedding.md, with Share's own snippet on its second slide. */
async function recipe(pattern) {
  const [, deck] = pattern.exec(readFileSync(join(root, "docs/embedding.md"), "utf8"));
  return deck.replace("<!-- the snippet -->", await slideSnippet());
}

/** Serves the docs' deck with the real reveal.js. */
async function deck(t) {
  const html = await recipe(/```html\n(<!doctype html>.*?)```/s);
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

  await page.evaluate(() => window.Reveal.configure({ transition: "none" }));
  const slide = (number) =>
    eventually(async () => assert.equal(await page.evaluate(() => window.Reveal.getIndices().h), number));
  /** Goes to the embed's slide, and uses one of its controls or its last chart. */
  const use = async (control) => {
    await page.evaluate(() => window.Reveal.slide(1));
    await Promise.all([nextFrame(page), nextFrame(frame)]);
    await eventually(async () => {
      await (control ? frame.focus(control) : page.mouse.click(box.x + 0.85 * box.width, box.y + 0.85 * box.height));
      assert.ok(await frame.evaluate(() => document.hasFocus()));
    });
  };
  for (const [control, ...presses] of [
    ["#k-slider", ["PageDown", 2], ["ArrowLeft", 1], ["ArrowLeft", 0], ["ArrowRight", 1]],
    ["#alg", ["PageUp", 0]],
    ["#k-slider", ["Shift+Space", 0]],
    ["#improve", ["ArrowRight", 2], ["Shift+Space", 1]],
    [undefined, ["ArrowRight", 2]],
  ]) {
    await use(control);
    for (const [key, to] of presses) {
      await page.keyboard.press(key);
      await slide(to);
      await eventually(async () => assert.equal(await frame.evaluate(() => document.hasFocus()), false));
    }
    assert.deepEqual([await frame.inputValue("#k"), await frame.inputValue("#alg")], ["12", "linear"]);
  }

  // A slider keeps its arrows, and an open menu its Escape.
  await use("#k-slider");
  await page.keyboard.press("ArrowRight");
  await eventually(async () => assert.equal(await frame.inputValue("#k"), "13"));
  await frame.press("#more summary", "Enter");
  await frame.locator("#more[open]").waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await eventually(async () => assert.ok(await page.evaluate(() => window.Reveal.isOverview())));
  await slide(1);
});

test("on a Marp slide it fits, and the clicker works after a click in the embed", async (t) => {
  const dir = scratch(t);
  writeFileSync(join(dir, "deck.md"), await recipe(/```md\n(---\nmarp: true.*?)```/s));
  execFileSync(join(root, "web/node_modules/.bin/marp"), ["--no-stdin", "--html", "deck.md"], {
    cwd: dir,
    stdio: "pipe",
  });
  const page = await lab.newPage();
  await page.goto(`${pathToFileURL(join(dir, "deck.html"))}#2`);
  const frame = page.frames()[1];
  await painted(frame);
  await assertFits(frame);
  const [slide, box] = [
    await page.locator("section:has(iframe)").boundingBox(),
    await page.locator("iframe").boundingBox(),
  ];
  assert.ok(box.y >= slide.y && box.y + box.height <= slide.y + slide.height && box.height > 550, JSON.stringify(box));
  await frame.click("#k");
  for (const [key, to] of [
    ["PageDown", "#3"],
    ["ArrowLeft", "#2"],
    ["PageUp", "#1"],
  ]) {
    await page.keyboard.press(key);
    await eventually(async () =>
      assert.deepEqual(
        [await page.evaluate(() => location.hash), await frame.evaluate(() => document.hasFocus())],
        [to, false],
      ),
    );
  }
  assert.equal(await frame.inputValue("#k"), "12");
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
