// The visitor's work in a real browser: typed, dropped on, and under browsers that restrict the page.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { click, eventually, hash, nextFrame, painter, press, settled, startLab, text, type } from "./support.js";

const lab = await startLab();
const OWN = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75";

test("a pattern typed at a person's speed, with a slip, keeps the times", async () => {
  const page = await lab.openInSVG(OWN);
  await page.locator("#pattern").selectText();
  for (const key of ["1", ",", "9", "Backspace", "3"]) await page.keyboard.press(key, { delay: 450 });
  assert.equal(await hash(page), OWN.replace("3,1", "1,3"));
  await press(page, "Escape");
  assert.equal(await hash(page), OWN);
  assert.equal(await page.inputValue("#pattern"), "3,1");
});

test("the tour gives the visitor’s work back even after a reload", async () => {
  const page = await lab.openInSVG(`${OWN}&a.alg=binary&a.k=16`);
  await click(page, "#learn");
  await click(page, "#tour-next");
  await page.reload();
  await settled(page);
  await click(page, "#menu-explore");
  assert.equal(await hash(page), `${OWN}&a.alg=binary&a.k=16`);
});

test("a dropped text or folder gets a message, and the page stays", async () => {
  const page = await lab.openInSVG(OWN);
  const session = await page.context().newCDPSession(page);
  const drop = async (data) => {
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 700, y: 300, data: { dragOperationsMask: 1, ...data } });
    }
  };
  await drop({ items: [{ mimeType: "text/plain", data: "Dear all" }] });
  await eventually(async () => assert.match(await text(page, "message"), /neither a link nor an export/));
  await drop({ items: [], files: [join(root, "web/test")] });
  await eventually(async () => assert.match(await text(page, "message"), /test is a folder/));
  assert.equal(await hash(page), OWN);
});

test("a signed address keeps its query through edits and a reload", async () => {
  const page = await lab.newPage();
  await page.goto(`${lab.url}checkpointlab.html?token=a%2Bb#k=5`);
  await settled(page);
  await type(page, "k", "6");
  await page.reload();
  await settled(page);
  assert.match(page.url(), /\?token=a%2Bb#v=1&alg=linear&k=6$/);
  await click(page, "#share");
  assert.doesNotMatch(await page.inputValue("#share-link"), /token/);
  assert.ok(await page.isVisible("#share-query"));
});

test("no undo step is lost while the browser silently ignores pushState", async () => {
  const page = await lab.openInSVG("k=5");
  await page.evaluate(() => (history.pushState = () => {}));
  await type(page, "k", "6");
  await type(page, "k", "7");
  await page.evaluate(() => delete history.pushState);
  await eventually(async () => assert.equal(await hash(page), "v=1&alg=linear&k=7"));
  await page.goBack();
  await eventually(async () => assert.equal(await page.inputValue("#k"), "6"));
});

test("“Copied.” goes when the snippet changes", async () => {
  const page = await lab.openInSVG();
  await page.context().grantPermissions(["clipboard-write"]);
  await click(page, "#share");
  await click(page, "[data-copies=snippet]");
  await eventually(async () => assert.equal(await text(page, "copied-snippet"), "Copied."));
  await click(page, "#share-choices summary");
  await click(page, "#share-picture");
  assert.equal(await text(page, "copied-snippet"), "");
});

/** Opens a page whose canvases give each byte back with some of its bits flipped. */
async function openWithNoise(bits, requests = []) {
  const page = await lab.newPage();
  page.on("request", (request) => requests.push(request.url()));
  await page.addInitScript((bits) => {
    const { getImageData } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.getImageData = function (...area) {
      const image = getImageData.apply(this, area);
      image.data.set(image.data.map((byte, i) => byte ^ ((i * 37) & bits)));
      window.wasRead = true;
      return image;
    };
  }, bits);
  await page.goto(lab.url);
  await settled(page);
  return page;
}

test("where a canvas gives noise, the pictures stay SVG and PNG says what to do", async () => {
  const requests = [];
  const page = await openWithNoise(0xff, requests);
  await eventually(async () => assert.ok(await page.evaluate(() => window.wasRead)));
  await click(page, "#data-1");
  await click(page, "#export-png");
  await eventually(async () => assert.match(await text(page, "png-status"), /Save the SVG instead/));
  await nextFrame(page);
  assert.equal(await painter(page), "svg");
  assert.ok(!requests.some((url) => url.includes("painter")));
  assert.match(await text(page, "plot-1"), /go back to here/);
});

test("noise in the lowest bit is no reason to do without the canvas", async () => {
  const page = await openWithNoise(0x01);
  await eventually(async () => assert.equal(await painter(page), "canvas"));
});
