import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ACCENT,
  assertShowsItsLink,
  countPixels,
  differingPixels,
  drag,
  eventually,
  hash,
  pixels,
  plot,
  settled,
  startLab,
  text,
  type,
  value,
} from "./support.js";

const lab = await startLab();

test("after the context is lost, the same scene stands as SVG", async () => {
  const page = await lab.open("k=5");
  await type(page, "pattern", "3,1");
  const [link, before] = [await hash(page), await pixels(page)];
  await page.evaluate(() => {
    window.sameDocument = true;
    document.querySelector("#lab > canvas").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
  });
  await page.locator(".first .plot svg").waitFor();
  assert.ok(differingPixels(await pixels(page), before) < 0.01 * before.width * before.height);
  assert.deepEqual([await hash(page), await page.evaluate(() => window.sameDocument)], [link, true]);
  await type(page, "k", "6");
  await assertShowsItsLink(page);
});

test("without WebGL the pictures are SVG, and still take the pointer", async () => {
  const page = await lab.newPage();
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.goto(`${lab.url}#k=5&pattern=3,1`);
  await settled(page);
  assert.deepEqual([await page.locator("canvas").count(), await page.locator(".plot svg").count()], [0, 3]);
  assert.ok(countPixels(await pixels(page, "curve"), ACCENT) > 100);
  await drag(page, plot("curve"), 0.5, 0.8);
  assert.ok((await value(page, "gamma")) > 1.9);
});

test("a worker that crashes or vanishes is restarted", async () => {
  const page = await lab.open();
  const crash = () =>
    void setTimeout(() => {
      throw new Error("crash");
    });
  const vanish = () => void setTimeout(() => close());
  for (const [k, harm] of [
    [5, crash],
    [6, vanish],
  ]) {
    const worker = page.workers().at(-1);
    await Promise.all([new Promise((resolve) => worker.once("close", resolve)), worker.evaluate(harm)]);
    await type(page, "k", `${k}`);
    await assertShowsItsLink(page);
    assert.equal(await text(page, "message"), "");
  }
});

test("text, controls and a progress bar come first; a failed download offers Retry", async () => {
  const page = await lab.newPage();
  const held = [];
  await page.route("**/*.wasm", (route) => void held.push(route));
  await page.goto(`${lab.url}#k=5`);
  await eventually(() => assert.equal(held.length, 2, "both files are asked for at once"));
  for (const selector of [".lead:visible", "#k-slider", "#loading-progress"])
    assert.ok(await page.isVisible(selector), selector);

  await Promise.all(held.map((route) => route.fulfill({ status: 503 })));
  await page.locator("#retry").waitFor();
  assert.match(await text(page, "loading-text"), /download failed.*503/);
  await page.unroute("**/*.wasm");
  await page.click("#retry");
  await settled(page);
  assert.equal(await text(page, "discrepancy"), "1.721160");
  assert.ok(lab.errors.splice(0).every((error) => error.includes("503")));
});
