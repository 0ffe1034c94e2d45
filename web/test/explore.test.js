import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import {
  ACCENT,
  WARN,
  assertFits,
  assertShowsItsLink,
  click,
  countPixels,
  differingPixels,
  download,
  drag,
  eventually,
  go,
  goToEnd,
  hash,
  painted,
  painter,
  painters,
  pixels,
  plot,
  resize,
  run,
  settled,
  solve,
  solvers,
  startLab,
  text,
  type,
  value,
} from "./support.js";

const lab = await startLab();

test("the first view is drawn by the canvas, and fits 1280×800", async () => {
  const page = await lab.open("v=1");
  assert.equal(await text(page, "discrepancy"), "1.676728");
  assert.equal(await hash(page), "v=1&alg=linear&k=8");
  assert.deepEqual([await painter(page), (await solvers(page)).length], ["canvas", 0]);
  assert.equal(await page.locator(".plot svg").count(), 0);
  for (const part of ["timeline", "curve", "history"]) {
    if (part === "history") await click(page, "#turn-3");
    const picture = await pixels(page, part);
    assert.ok(countPixels(picture, ACCENT) > 20 && countPixels(picture, WARN) > 20, part);
  }
  assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
  assert.equal(await page.locator("meta[name=viewport]").count(), 1);
});

test("nothing scrolls from 1280×720 up, and the text grows with the screen", async () => {
  const page = await lab.openInSVG("v=1");
  const views = [
    "k=12",
    "view=play&k=32",
    "view=search&k=5&evaluations=500",
    "view=compare&k=12&a.k=5",
    "view=proof&k=12",
    "view=plan",
  ];
  const heights = [];
  for (const viewport of [
    { width: 1280, height: 720 },
    { width: 1920, height: 1080 },
  ]) {
    await resize(page, viewport);
    for (const link of [...views, "tour=5", "tour=7", "tour=10", "k=5&pattern=3,1"]) {
      await goToEnd(page, link);
      await assertFits(page, `${link} at ${viewport.width}`);
    }
    heights.push((await page.locator(".plot text", { hasText: "step 6" }).boundingBox()).height);
  }
  assert.ok(heights[1] > 1.25 * heights[0], `${heights}`);
});

test("lifelines: the toggle, both painters, a drag, the values and the export", async () => {
  const page = await lab.openInSVG("k=16");
  await click(page, "#lifelines-1");
  assert.equal(await value(page, "layout"), "lifelines");
  const inSVG = await pixels(page);
  page.releasePainter();
  await painted(page);
  const before = await pixels(page);
  assertOrder(differingPixels(before, inSVG), "<", 0.03 * before.width * before.height);
  await drag(page, "#alpha-slider", 0.4, 0.1);
  assertOrder(differingPixels(await pixels(page), before), ">", 0.1 * before.width * before.height);
  await page.hover(plot("timeline"));
  assert.match(await text(page, "tip"), /times an even one/);
  await click(page, "#data-1");
  assert.match(
    String((await download(page, "#export-svg")).content),
    /is a line that starts at the present.*<linearGradient.*worst gap/,
  );
});

test("each slider changes the number and the pixels", async () => {
  const page = await lab.open();
  for (const [link, slider, to] of [
    ["k=8", "#k-slider", 0.3],
    ["k=8", "#alpha-slider", 0.8],
    ["k=8", "#gamma-slider", 0.7],
    ["k=5&pattern=3,1", "#gamma-slider", 0.4],
    ["alg=binary", "#k-slider", 0.4],
    ["k=8", "#period-slider", 0.02],
    ["k=40&step=7", "#removal-slider", 0.9],
  ]) {
    await go(page, link);
    const before = [await text(page, "discrepancy"), await pixels(page), await pixels(page, "curve")];
    await drag(page, slider, 0.5, to);
    assert.notEqual(await text(page, "discrepancy"), before[0], slider);
    assert.ok(differingPixels(await pixels(page), before[1]) > 100, slider);
    assert.ok(differingPixels(await pixels(page, "curve"), before[2]) > 30, slider);
    await assertShowsItsLink(page);
  }
  assert.match(await value(page, "pattern"), /^1-6,3\d,8-40$/);
  for (const [slider, key] of [
    ["#picker-slider", "step"],
    ["#step-slider", "step"],
    ["#rewind-slider", "rewind"],
  ]) {
    const before = [await value(page, key), await pixels(page)];
    await drag(page, slider, 0.5, 0.6);
    assert.notEqual(await value(page, key), before[0], slider);
    assert.ok(differingPixels(await pixels(page), before[1]) > 100, slider);
  }
});

test("the pictures take clicks and drags, and give their values", async () => {
  const page = await lab.open("k=5&pattern=3,1");
  await drag(page, plot("curve"), 0.5, 0.8);
  assertOrder(Math.abs((await value(page, "gamma")) - 2), "<", 0.1);
  await assertShowsItsLink(page);
  assert.match(await text(page, "tip"), /γ = .*\nLP 1\.\d{6}/);

  await go(page, "k=5");
  const box = await page.locator(plot("timeline")).boundingBox();
  for (let x = 0; !/Click to remove/.test((await page.isVisible("#tip")) ? await text(page, "tip") : ""); x += 12) {
    assert.ok(x < box.width, "no checkpoint in the row");
    await page.mouse.move(box.x + x, box.y + 0.6 * box.height);
  }
  await page.mouse.down();
  await page.mouse.up();
  await settled(page);
  assert.equal(await hash(page), "v=1&alg=lp&k=5&pattern=1,2,1,4,5");

  await go(page, "k=5&layout=now");
  await drag(page, plot("timeline"), 0.1, 0.3);
  assert.match(
    await page.getAttribute("#rewind-slider", "aria-valuetext"),
    /^Rewind to 0\.[45]\d*: load checkpoint \d, redo/,
  );
});

test("playback runs through the periods, and a period later the discrepancy is the same", async () => {
  const page = await lab.open("k=5&pattern=3,1&step=1");
  const { x, y, width } = await page.locator(plot("timeline")).boundingBox();
  const presentMoment = () => page.screenshot({ clip: { x, y, width, height: 100 } });
  const first = await presentMoment();
  assert.match(await page.getAttribute("#step-slider", "aria-valuetext"), /T = 1\.325 .* 1\.471/);
  await click(page, "#forward");
  assert.notDeepEqual(await presentMoment(), first);
  await click(page, "#forward");
  assert.equal(await value(page, "step"), "3");
  assert.match(await page.getAttribute("#step-slider", "aria-valuetext"), /T = 2\.325 .* 1\.471/);
  await page.click("#play");
  await eventually(async () => assert.equal(await value(page, "step"), "6"));
  await settled(page);
  assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
});

test("bad input says why, and the last good picture stays", async () => {
  const page = await lab.open("k=12&pattern=6,3,1");
  const [link, number, picture] = [await hash(page), await text(page, "discrepancy"), await pixels(page)];
  for (const [id, entry, message] of [
    ["k", "1", /^k: .*2 to 4096/],
    ["pattern", "<img src=x>", /"<img" is not a position/],
  ]) {
    await type(page, id, entry);
    assert.match(await text(page, "message"), message);
    assert.equal(await page.inputValue(`#${id}`), entry);
    assert.deepEqual([await hash(page), await text(page, "discrepancy")], [link, number]);
  }
  assert.equal(differingPixels(await pixels(page), picture), 0);

  await page.selectOption("#alg", "binary");
  await settled(page);
  assert.match(await text(page, "message"), /k is now 8.*"<img" is not a position/);
  await page.press("#pattern", "Escape");
  await type(page, "k", "12");
  assert.match(await text(page, "message"), /power of two.*8 or 16/);
  await page.fill("#k", "16"); // it applies without Enter
  assert.deepEqual([await hash(page), await text(page, "message")], ["v=1&alg=binary&k=16", ""]);
});

test("a newer request replaces long work, whose answer is never drawn", async () => {
  const page = await lab.openInSVG();
  // The work lasts as long as the test holds its replies back.
  await page.evaluate(() => {
    window.held = [];
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        this.addEventListener("message", (event) => {
          if (!(event.data instanceof Uint8Array)) return;
          event.stopImmediatePropagation();
          window.held.push(() => this.onmessage?.(event));
        });
      }
    };
    location.hash = "alg=lp&k=500";
  });
  await page.locator("#work").waitFor();
  await eventually(async () => assert.ok(await page.evaluate(() => window.held.length)));
  await go(page, "k=3&alg=simple");
  assert.equal(await text(page, "discrepancy"), "1.527864");
  await page.evaluate(() => window.held.forEach((deliver) => deliver()));
  await settled(page);
  assert.equal(await text(page, "discrepancy"), "1.527864");
});

test("the page's solve gives the command's JSON and the command's messages", async () => {
  const page = await lab.openInSVG();
  const links = [
    "",
    "alg=binary&k=64",
    "alg=recursive&k=77",
    "alg=simple&k=9",
    "k=6&pattern=2,3,5,1,3,1",
    "alg=best&k=50",
    "alg=best&k=777",
  ];
  assert.deepEqual(
    await page.evaluate((all) => Promise.all(all.map(window.checkpointLab.solve)), links),
    links.map(solve),
  );
  const message = await page.evaluate(() =>
    window.checkpointLab.solve("alg=binary&k=12").catch((error) => error.message),
  );
  assert.throws(() => run("solve", "alg=binary&k=12"), { stderr: `${message}\n`, status: 2 });
});

test("an idle page asks for no frames, and hardly any timers", async () => {
  const page = await lab.newPage();
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    let asked = 0;
    window.requestAnimationFrame = (callback) => {
      asked++;
      return request(callback);
    };
    window.askedAfter = async (frames) => {
      for (let i = 0; i < frames; i++) await new Promise(request);
      return asked;
    };
  });
  await page.goto(`${lab.url}#v=1`);
  await painted(page);
  // Ebitengine asks to be woken ten times a second, and has to wait far longer.
  const [worker] = await painters(page);
  await worker.evaluate(() => {
    const later = setTimeout;
    self.setTimeout = (wake, delay) => {
      const start = performance.now();
      return later(() => {
        self.overslept = performance.now() - start - delay;
        wake();
      }, delay);
    };
  });
  await eventually(async () => assert.ok((await worker.evaluate(() => self.overslept)) > 1500));
  const before = await page.evaluate(() => window.askedAfter(5));
  assertOrder(before, ">", 1); // painted has asked for one
  assert.equal(await page.evaluate(() => window.askedAfter(60)), before);
});
