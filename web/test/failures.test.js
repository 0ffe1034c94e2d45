import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import {
  ACCENT,
  assertShowsItsLink,
  countPixels,
  differingPixels,
  drag,
  eventually,
  hash,
  painted,
  painter,
  painters,
  pixels,
  plot,
  settled,
  solvers,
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
  await page.evaluate(() => (window.sameDocument = true));
  const [worker] = await painters(page);
  await worker.evaluate(() => {
    const gl = document.createElement("canvas").getContext("webgl2");
    setTimeout(() => gl.getExtension("WEBGL_lose_context").loseContext());
  });
  await page.locator(".first .plot svg").waitFor();
  assert.equal(await painter(page), "svg");
  assertOrder(differingPixels(await pixels(page), before), "<", 0.01 * before.width * before.height);
  assert.deepEqual([await hash(page), await page.evaluate(() => window.sameDocument)], [link, true]);
  await type(page, "k", "6");
  await assertShowsItsLink(page);
});

/** Resolves window.givenUp when the page gives the painter up, for it then removes even a canvas that was never shown. */
const watchForGivingUp = () => {
  window.givenUp = new Promise((resolve) => {
    HTMLCanvasElement.prototype.remove = function () {
      resolve(Element.prototype.remove.call(this));
    };
  });
};

for (const [lack, takeAway] of Object.entries({
  "WebGL in a worker": () => {
    window.Blob = class extends Blob {
      constructor(parts, options) {
        super(["OffscreenCanvas.prototype.getContext = () => null;", ...parts], options);
      }
    };
  },
  workers: () => delete window.Worker,
})) {
  test(`without ${lack} the pictures are SVG and take the pointer, and the painter is not fetched`, async () => {
    const page = await lab.newPage();
    const asked = [];
    page.on("request", (request) => asked.push(request.url()));
    await page.addInitScript(takeAway);
    await page.addInitScript(watchForGivingUp);
    await page.goto(`${lab.url}#k=5&pattern=3,1`);
    await page.evaluate(() => window.givenUp);
    await settled(page);
    assert.deepEqual([await page.locator("canvas").count(), await page.locator(".plot svg").count()], [0, 2]);
    assertOrder(countPixels(await pixels(page, "curve"), ACCENT), ">", 100);
    await drag(page, plot("curve"), 0.5, 0.8);
    assertOrder(await value(page, "gamma"), ">", 1.9);
    assert.ok(!asked.some((url) => url.includes("/painter.")));
  });
}

test("Ebitengine takes over in the middle of a drag, and the picture does not jump", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1");
  const { x, y, width, height } = await page.locator(plot("curve")).boundingBox();
  await page.mouse.move(x + 0.5 * width, y + height / 2);
  await page.mouse.down();
  await settled(page);
  const [before, gamma] = [[await pixels(page), await pixels(page, "curve")], await page.inputValue("#gamma")];
  assert.equal(await painter(page), "svg");
  page.releasePainter();
  await painted(page);
  assert.deepEqual([await painter(page), await page.locator(".plot svg").count()], ["canvas", 0]);
  for (const [i, after] of [await pixels(page), await pixels(page, "curve")].entries())
    assertOrder(differingPixels(after, before[i]), "<", 0.015 * after.width * after.height);
  await page.mouse.move(x + 0.8 * width, y + height / 2);
  await page.mouse.up();
  await settled(page);
  assertOrder(await value(page, "gamma"), ">", Number(gamma) + 0.1);
  await assertShowsItsLink(page);
});

for (const [harm, prepare] of Object.entries({
  "is missing": (page) => page.route("**/painter.*", (route) => route.fulfill({ status: 204 })),
  "is damaged": (page) => page.route("**/painter.*", (route) => route.fulfill({ body: "not a program" })),
  "panics later": () => {},
})) {
  test(`SVG carries on if the painter ${harm}`, async () => {
    const page = await lab.newPage();
    await prepare(page);
    await page.addInitScript(watchForGivingUp);
    await page.goto(`${lab.url}#k=5`);
    if (harm === "panics later") {
      await painted(page);
      const [worker] = await painters(page);
      await worker.evaluate(() => {
        // Ebitengine calls this at each frame.
        navigator.getGamepads = () => {
          throw new Error("broken driver");
        };
      });
    } else {
      await page.evaluate(() => window.givenUp);
      await settled(page);
    }
    await type(page, "k", "6");
    await assertShowsItsLink(page);
    assert.deepEqual([await painter(page), await page.locator("canvas").count()], ["svg", 0]);
    assertOrder(countPixels(await pixels(page, "curve"), ACCENT), ">", 100);
    lab.allowErrors(/^panic: .*broken driver|^goroutine/);
  });
}

test("a worker that crashes or vanishes is restarted", async () => {
  const page = await lab.openInSVG("k=500");
  const crash = () =>
    void setTimeout(() => {
      throw new Error("crash");
    });
  const vanish = () => void setTimeout(() => close());
  for (const [k, harm] of [
    [501, crash],
    [502, vanish],
  ]) {
    const worker = (await solvers(page)).at(-1);
    await Promise.all([new Promise((resolve) => worker.once("close", resolve)), worker.evaluate(harm)]);
    await type(page, "k", `${k}`);
    await assertShowsItsLink(page);
    assert.equal(await text(page, "message"), "");
  }
});

test("text, controls and a progress bar come first; a failed download offers Retry", async () => {
  const page = await lab.newPage();
  const held = [];
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(1e9); // or a slow test would count as a stalled download
  await page.route("**/*.wasm.*", (route) => void held.push(route));
  await page.goto(`${lab.url}#k=5`);
  await eventually(() => assert.equal(held.length, 1, "only the page's own program is asked for"));
  const values = await page
    .locator("#controls :is(input:not([type]), textarea, select)")
    .evaluateAll((all) => all.map((c) => c.value));
  assert.deepEqual([new Set(values), await text(page, "discrepancy"), await painter(page)], [new Set([""]), "–", null]);
  for (const selector of [".lead:visible", "#k-slider", "#loading-progress"])
    assert.ok(await page.isVisible(selector), selector);

  await page.clock.resume();
  await page.route("**/*.wasm.*", (route) => route.fulfill({ status: 503 }));
  await Promise.all(held.map((route) => route.fulfill({ status: 503 })));
  await page.locator("#retry").waitFor();
  assert.match(await text(page, "loading-text"), /download failed.*503/);
  await page.unroute("**/*.wasm.*");
  await page.click("#retry");
  await settled(page);
  assert.equal(await text(page, "discrepancy"), "1.721160");
  lab.allowErrors(/503/);
});
