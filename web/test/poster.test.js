// What the page shows, and keeps, before its program has arrived.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { host, iframe } from "./hosts.js";
import {
  assertShowsItsLink,
  differingPixels,
  eventually,
  nextFrame,
  painter,
  pixels,
  settled,
  sizes,
  solve,
  startLab,
  text,
  value,
} from "./support.js";

const lab = await startLab();

/** Opens an address, and holds the program's download until page.releaseProgram(). The painter never comes. */
async function openEarly(address, options) {
  const page = await lab.newPage(options);
  const released = new Promise((resolve) => (page.releaseProgram = resolve));
  page.postersAskedFor = [];
  page.on("request", (request) => request.url().includes("/poster.") && page.postersAskedFor.push(request.url()));
  await page.route("**/app.*.wasm.gz", async (route) => route.continue(await released));
  await page.route("**/painter.*", () => {});
  await page.goto(address);
  return page;
}

const showsPoster = (page) => page.locator("html[data-poster]").waitFor({ state: "attached" });
const posters = (page) => page.locator("html[data-poster]").count();

async function start(page, frame = page) {
  page.releaseProgram();
  await settled(frame);
  assert.equal(await posters(frame), 0);
}

/** Returns the words, values and places of all that the page shows, outside its pictures. */
const readScreen = () => {
  // The progress bar belongs to the poster alone, and the ring's slider to the live picture.
  const shown = (selector) =>
    [...document.querySelectorAll(`:is(${selector}):not(#loading, #time-slider)`)].filter((e) => e.checkVisibility());
  const place = (e) => Object.values(e.getBoundingClientRect().toJSON()).map(Math.round).join();
  return {
    words: shown("#discrepancy, #meaning, #result-label, #tour, #controls, figcaption").map((e) => e.innerText),
    values: shown("input, select, textarea").map((e) => `${e.id}=${e.value}`),
    places: shown(".plot, .card, #discrepancy, input, select").map((e) => `${e.id} at ${place(e)}`),
  };
};

const still = { reducedMotion: "reduce" };
for (const [name, link, options] of [
  ["the first screen on a laptop", "", { ...sizes.laptop, ...still }],
  ["the first screen on a dark phone", "", { ...sizes.phone, ...still, colorScheme: "dark" }],
  ["the default link", "#v=1", sizes.desktop],
  ["the first lesson on a phone", "#tour=1", sizes.phone],
  ["a later lesson in the dark", "#v=1&tour=5", { ...sizes.laptop, colorScheme: "dark" }],
]) {
  test(`the poster of ${name} is the live page, and nothing jumps`, async () => {
    const page = await openEarly(lab.url + link, options);
    await showsPoster(page);
    await nextFrame(page);
    assert.equal(await painter(page), null);
    const [screen, picture] = [await page.evaluate(readScreen), await pixels(page)];
    assert.match(await text(page, "discrepancy"), /^\d\.\d+$/);
    await start(page);
    assert.deepEqual(await page.evaluate(readScreen), screen);
    assertOrder(differingPixels(await pixels(page), picture), "<", 0.06 * picture.width * picture.height);
  });
}

// Lifelines are too dense to be compared pixel by pixel, so this compares their dots. The first is the legend's.
test("a lesson whose pictures are heavy has a poster too", async () => {
  const page = await openEarly(`${lab.url}#tour=6`, sizes.laptop);
  await showsPoster(page);
  const dots = () =>
    page.$$eval("#plot-1 circle", (all) => all.slice(1).map((dot) => dot.getBoundingClientRect().toJSON()));
  const [screen, early] = [await page.evaluate(readScreen), await dots()];
  await start(page);
  assert.deepEqual(await page.evaluate(readScreen), screen);
  const live = await dots();
  assertOrder(live.length, ">", 10);
  assert.equal(live.length, early.length);
  for (const [i, { x, y }] of live.entries()) assert.ok(Math.hypot(x - early[i].x, y - early[i].y) < 6, `dot ${i}`);
});

test("the bare address has its poster in the page itself", async () => {
  const page = await lab.newPage();
  await page.route(/\.(json|gz)$/, () => {});
  await page.goto(lab.url);
  await showsPoster(page);
  assertOrder(await page.locator("#plot-1 svg circle").count(), ">", 2);
});

test("a poster shows only for its own link", async () => {
  for (const other of ["#v=1&k=9", "#v=1&alg=linear&k=8&alpha=2", "?k=9", "#tour=1&k=5"]) {
    const page = await openEarly(lab.url + other);
    await nextFrame(page);
    assert.deepEqual([await posters(page), await text(page, "discrepancy")], [0, "–"], other);
    // A poster that is still on its way would not be on show yet.
    assert.deepEqual(page.postersAskedFor, [], other);
  }
});

test("a new address takes the poster down, with what was done to it", async () => {
  const page = await openEarly(`${lab.url}#v=1`);
  await showsPoster(page);
  await page.fill("#k", "12");
  await page.press("#k", "Enter");
  await page.evaluate(() => (location.hash = "k=5&pattern=3,1"));
  await eventually(async () => assert.equal(await posters(page), 0));
  assert.doesNotMatch(await text(page, "discrepancy"), /\d/);
  assert.equal(await page.locator(".plot svg").count(), 0);
  assert.doesNotMatch(await page.innerText(".result"), /\d/);
  await start(page);
  assert.equal(await text(page, "discrepancy"), solve("k=5&pattern=3,1").discrepancy.toFixed(6));
});

test("a host's link takes the poster down", async (t) => {
  const page = await openEarly(await host(t, iframe(lab.url, "").replace("#embed=1&", "#v=1")));
  const frame = page.frames()[1];
  await showsPoster(frame);
  await page.evaluate(() => frames[0].postMessage({ subject: "checkpointLab.set", link: "k=5&pattern=3,1" }, "*"));
  await eventually(async () => assert.equal(await posters(frame), 0));
  await start(page, frame);
  assert.equal(await text(frame, "discrepancy"), solve("k=5&pattern=3,1").discrepancy.toFixed(6));
});

test("a menu, a slider and a field that were used early are applied in their order", async () => {
  const page = await openEarly(`${lab.url}#v=1`);
  await showsPoster(page);
  await page.selectOption("#alg", "lp");
  await page.click("#k-slider");
  await page.fill("#k", "");
  await page.locator("#k").pressSequentially("12", { delay: 200 });
  await page.press("#k", "Enter");
  assert.ok(await page.isVisible("#loading"), "the visitor hears that there is a wait");
  await start(page);
  assert.deepEqual([await value(page, "alg"), await value(page, "k")], ["lp", "12"]);
  await assertShowsItsLink(page);
});

test("a slider that is held while the program arrives goes on following", async () => {
  const page = await openEarly(`${lab.url}#v=1`);
  await showsPoster(page);
  const { x, y, width, height } = await page.locator("#k-slider").boundingBox();
  await page.mouse.move(x + 0.4 * width, y + height / 2);
  await page.mouse.down();
  await start(page);
  const early = Number(await page.inputValue("#k"));
  assertOrder(early, ">", 8);
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await settled(page);
  assertOrder(await value(page, "k"), ">", early);
  await assertShowsItsLink(page);
});

test("a wrong entry that was made early gets its message, and a half-typed one can be finished", async () => {
  const wrong = await openEarly(`${lab.url}#v=1`);
  await showsPoster(wrong);
  await wrong.fill("#k", "many");
  await wrong.press("#k", "Enter");
  await start(wrong);
  assert.match(await text(wrong, "message"), /^k: /);
  assert.deepEqual([await wrong.inputValue("#k"), await value(wrong, "k")], ["many", "8"]);

  const half = await openEarly(`${lab.url}#v=1`);
  await showsPoster(half);
  await half.fill("#k", "1");
  await start(half);
  await half.keyboard.type("6", { delay: 200 });
  await half.keyboard.press("Enter");
  await settled(half);
  assert.deepEqual([await value(half, "k"), await text(half, "message")], ["16", ""]);
});

test("Escape takes early typing back, the theme changes at once, and a press on a ring says that it has to wait", async () => {
  const page = await openEarly(`${lab.url}#v=1`);
  await showsPoster(page);
  await page.selectOption("#theme", "dark");
  assert.deepEqual(
    [await page.getAttribute("html", "data-theme"), await page.getAttribute("html", "data-stale")],
    ["dark", null],
  );
  await page.click("#plot-1");
  assert.equal(await page.getAttribute("html", "data-stale"), "true");
  await page.click("#k", { clickCount: 3 });
  await page.keyboard.type("40", { delay: 200 });
  await page.keyboard.press("Escape");
  assert.equal(await page.inputValue("#k"), "8");
  await page.keyboard.press("Tab");
  await start(page);
  assert.deepEqual([await page.inputValue("#k"), await value(page, "k")], ["8", "8"]);
  assert.equal(await value(page, "theme"), "dark");
  assert.equal(await page.getAttribute("html", "data-stale"), null);
});

test("an exercise shows no control until the program says which it has", async () => {
  const page = await openEarly(`${lab.url}#alg=custom&k=4&pattern=3,1&times=1.2,1.6&goal=1.6&free=times`);
  assert.equal(await page.locator("#controls input:visible, #exercise button:visible").count(), 0);
  await start(page);
  assert.ok(await page.isVisible("#copy-answer"));
});

test("a failed download says so over the poster, and an early edit outlasts the new try", async () => {
  const page = await lab.newPage();
  await page.route("**/*.wasm.gz", (route) => route.fulfill({ status: 503 }));
  await page.goto(`${lab.url}#v=1`);
  await showsPoster(page);
  await page.locator("#retry").waitFor();
  assert.match(await text(page, "loading-text"), /download failed.*503/);
  await page.fill("#k", "5");
  await page.press("#k", "Enter");
  await page.unroute("**/*.wasm.gz");
  await page.click("#retry");
  await settled(page);
  assert.equal(await text(page, "discrepancy"), solve("k=5").discrepancy.toFixed(6));
  lab.allowErrors(/503/);
});
