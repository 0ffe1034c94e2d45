// What the browser tests share.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, afterEach } from "node:test";
import { PNG } from "pngjs";
import { PATIENCE, answered, command, launch, painted, serveSite, settled, sizes, watchErrors } from "./harness.js";

export { painted, settled, sizes };

/** Starts the site and a browser for a test file. A console error fails its test, unless that allows it. */
export async function startLab() {
  const [site, browser] = await Promise.all([serveSite(), launch()]);
  const errors = [];
  let allowed;
  /** An error may be logged at any time, so the errors are judged only once the test's pages have closed. */
  const allowErrors = (pattern) => (allowed = pattern);
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const unexpected = errors.splice(0).filter((error) => !allowed?.test(error));
    allowed = undefined;
    assert.deepEqual(unexpected, []);
  });
  after(() => Promise.all([browser.close(), site.close()]));

  const newPage = async (options = sizes.desktop) => {
    const page = await (await browser.newContext(options)).newPage();
    page.setDefaultTimeout(PATIENCE);
    watchErrors(page, errors);
    return page;
  };
  const open = async (link = "v=1", options = undefined) => {
    const page = await newPage(options);
    await page.goto(`${site.url}#${link}`);
    await painted(page);
    return page;
  };
  /** Holds the painter's download until page.releasePainter(). That is quicker for a test that needs no canvas. */
  const openInSVG = async (link = "v=1", options = undefined) => {
    const page = await newPage(options);
    const released = new Promise((resolve) => (page.releasePainter = resolve));
    await page.route("**/painter.*", async (route) => route.continue(await released));
    await page.goto(`${site.url}#${link}`);
    await settled(page);
    return page;
  };
  return { url: site.url, allowErrors, newPage, open, openInSVG };
}

/** Serves a handler on a free local port until the test ends. */
export async function serve(t, handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return server.address().port;
}

export const run = (...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe" });
export const solve = (link) => JSON.parse(run("solve", link));
export const painter = (page) => page.getAttribute("html", "data-painter");

// The address, the fields and the pictures change at different moments. So text, hash, value and pixels
// first wait for the page's whole answer, and no assertion on them can see a state on the way.
export const text = (page, id) => answered(page).then(() => page.locator(`#${id}`).textContent());
export const hash = (page) => answered(page).then(() => page.evaluate(() => location.hash.slice(1)));
export const value = async (page, key) => new URLSearchParams(await hash(page)).get(key);

async function workersThat(page, paint) {
  const workers = page.workers();
  // A worker that has just ended answers nothing.
  const kinds = await Promise.all(
    workers.map((worker) => worker.evaluate(() => "painterHost" in self).catch(() => {})),
  );
  return workers.filter((_, i) => kinds[i] === paint);
}
export const painters = (page) => workersThat(page, true);
export const solvers = (page) => workersThat(page, false);

/**
 * Retries an assertion about something that takes its own time, such as a search, playback or another frame.
 * The assertion has to be false until then. For the answer to an input, use `settled` or the actions below.
 */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Pastes a link into the address bar of an open tab. */
export async function go(page, link) {
  await page.evaluate((next) => {
    if (new URL(`#${next}`, location.href).href === location.href) return;
    const heard = new Promise((resolve) => addEventListener("hashchange", () => resolve(), { once: true }));
    location.hash = next;
    return heard;
  }, link);
  await settled(page);
}

/** Goes to a link, and waits for the end of the search or the proof that it starts, if any. */
export async function goToEnd(page, link) {
  await go(page, link);
  const button = link.includes("method=proof") ? "proof-start" : "search-start";
  if (link.includes("view=search")) await eventually(async () => assert.notEqual(await text(page, button), "Stop"));
}

/** Waits until the browser has laid out and painted what has changed so far. */
export function nextFrame(page) {
  return page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

export async function resize(page, size) {
  await page.setViewportSize(size);
  await eventually(async () =>
    assert.deepEqual(await page.evaluate(() => ({ width: innerWidth, height: innerHeight })), size),
  );
  await settled(page);
}

/** Presses Tab, and waits until the focus has arrived. Between frames it travels from one process to another. */
export async function pressTab(page) {
  const arrivals = async () => {
    const count = () => {
      if (window.arrivals === undefined) addEventListener("focusin", () => window.arrivals++);
      return (window.arrivals ??= 0);
    };
    return String(await Promise.all(page.frames().map((frame) => frame.evaluate(count))));
  };
  const before = await arrivals();
  await page.keyboard.press("Tab");
  await eventually(async () => assert.notEqual(await arrivals(), before, "Tab does not move the focus"));
}

export async function type(page, id, entry) {
  await page.locator(`#${id}`).fill(entry);
  await page.locator(`#${id}`).press("Enter");
  await settled(page);
}

export async function press(page, key) {
  await page.keyboard.press(key);
  await settled(page);
}

export async function click(page, selector) {
  await page.locator(selector).click();
  await settled(page);
}

/** Drags with the mouse between two shares of an element's width. */
export async function drag(page, selector, from, to, height = 0.5) {
  const box = await page.locator(selector).boundingBox();
  await page.mouse.move(box.x + from * box.width, box.y + height * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + to * box.width, box.y + height * box.height, { steps: 5 });
  await page.mouse.up();
  await settled(page);
}

export const plot = (part) => `[data-part=${part}]:visible .plot`;

/** Returns the pixels that the screen shows of a figure. */
export async function pixels(page, part = "timeline") {
  await answered(page);
  const clip = await page.locator(plot(part)).first().boundingBox();
  return PNG.sync.read(await page.screenshot({ clip }));
}

export function countPixels({ data }, [red, green, blue]) {
  let count = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (Math.hypot(data[i] - red, data[i + 1] - green, data[i + 2] - blue) < 40) count++;
  }
  return count;
}

export function differingPixels(a, b) {
  let count = 0;
  for (let i = 0; i < a.data.length; i += 4) if (Math.abs(a.data[i] - b.data[i]) > 60) count++;
  return count;
}

export const ACCENT = [0x0b, 0x63, 0xc5];
export const WARN = [0xb9, 0x3f, 0x0a];

/** Checks that the large number is what the command computes for the address. */
export async function assertShowsItsLink(page) {
  assert.equal(await text(page, "discrepancy"), solve(page.url()).discrepancy.toFixed(6));
}

/** Checks that nothing scrolls but a list, that all controls are in view, and that every figure has room for its picture. */
export async function assertFits(page, name) {
  await answered(page);
  const faults = await page.evaluate(() => {
    const scrolls = (e) => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1;
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
    const outside = (e) =>
      e.getBoundingClientRect().bottom > innerHeight || e.getBoundingClientRect().right > innerWidth;
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    return [
      ...shown("html, #controls, .result, .figure, #tour").filter(scrolls),
      ...shown(".card, .playback > *").filter(outside),
      ...shown(".plot").filter((e) => e.clientHeight < 5.7 * rem),
    ].map((e) => e.id || e.className || e.localName);
  });
  assert.deepEqual(faults, [], name);
}

export async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.locator(selector).click()]);
  return { name: file.suggestedFilename(), content: Buffer.concat(await (await file.createReadStream()).toArray()) };
}
