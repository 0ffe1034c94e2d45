// The first view: cold and cached at 10 Mbit/s, cold on a slow phone, and the one file from a disk.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { brotliSaving, launchOptions, oneFile, sizes, withoutBrotli } from "../test/harness.js";
import { throughLine } from "./line.js";
import { beside, median, printTable } from "./report.js";

const ROUNDS = 3;
export const BROADBAND = { bitsPerSecond: 10e6, roundTrip: 20 };
/** These are the line and the slowing of the processor that Lighthouse takes for a phone. */
export const SLOW_LINE = { bitsPerSecond: 1.6e6, roundTrip: 150 };
export const PHONE_SLOWING = 4;

/** Runs in the page before its own scripts, and notes when each thing happens. */
function watchStart() {
  const times = { picture: 0, answers: 0, canvas: 0 };
  Object.assign(window, { times });
  /** @param {"picture" | "answers" | "canvas"} name */
  const afterPaint = (name) => requestAnimationFrame(() => setTimeout(() => (times[name] ||= performance.now())));
  new MutationObserver(() => {
    const { poster, painter } = document.documentElement.dataset;
    if (poster || painter) afterPaint("picture");
    if (painter) afterPaint("answers");
    if (painter === "canvas") afterPaint("canvas");
  }).observe(document, { subtree: true, attributeFilter: ["data-poster", "data-painter"] });
}

/**
 * Returns the milliseconds of CPU of the page's longest task, from when its controls answer.
 * @param {import("./dragging.js").TraceEvent[]} events
 */
function longestTask(events) {
  const { pid, tid, ts } = /** @type {import("./dragging.js").TraceEvent} */ (
    events.find(({ name }) => name === "TimeStamp")
  );
  const later = events.filter((e) => e.name === "RunTask" && e.pid === pid && e.tid === tid && e.ts > ts);
  return Math.max(...later.map((task) => task.tdur ?? 0)) / 1000;
}

/**
 * @param {import("playwright-core").BrowserContext} context
 * @param {string} url
 * @param {{slowing?: number, traces?: boolean, waitsForCanvas?: boolean}} how
 */
async function visit(context, url, { slowing = 1, traces = false, waitsForCanvas = true } = {}) {
  const page = await context.newPage();
  await page.addInitScript(watchStart);
  await page.addInitScript(withoutBrotli);
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: slowing });
  const browser = /** @type {import("playwright-core").Browser} */ (context.browser());
  if (traces) {
    await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  }
  await page.goto(url, { waitUntil: "commit" });
  const figures = await page.evaluate(async (waitsForCanvas) => {
    const { times } = /** @type {any} */ (window);
    const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
    while (!times.answers) await pause();
    console.timeStamp("answers");
    while (waitsForCanvas && !times.canvas) await pause();
    const loads = /** @type {PerformanceResourceTiming[]} */ (
      ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type))
    );
    /** @param {PerformanceResourceTiming[]} some */
    const kilobytes = (some) => some.reduce((sum, load) => sum + load.transferSize, 0) / 1000;
    const early = kilobytes(loads.filter(({ name }) => !/painter|zones/.test(name)));
    return /** @type {Record<string, number>} */ ({ ...times, early, all: kilobytes(loads) });
  }, waitsForCanvas);
  if (waitsForCanvas) await page.waitForTimeout(1500); // the browser stores compiled code once things are quiet
  if (traces) figures.longest = longestTask(JSON.parse(String(await browser.stopTracing())).traceEvents);
  await page.close();
  return figures;
}

/**
 * Runs some visits in a new profile on disk, since no other caches files of this size.
 * @param {object} size
 * @param {(context: import("playwright-core").BrowserContext) => Promise<void>} visits
 */
async function inNewProfile(size, visits) {
  const profile = mkdtempSync(join(tmpdir(), "checkpointlab-"));
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...size });
  await context.pages()[0].waitForTimeout(1500); // the browser's own start is not the page's
  await visits(context);
  await context.close();
  rmSync(profile, { recursive: true });
}

/** @param {import("./page.js").Sites} sites */
export async function measureLoading(sites) {
  /** @type {() => Record<string, number>[][]} */
  const bySite = () => sites.map(() => []);
  const [cold, cached, phone, traced] = [bySite(), bySite(), bySite(), bySite()];
  /** @type {Record<string, number>[]} */
  const fromDisk = [];
  for (let turn = 0; turn < ROUNDS * sites.length; turn++) {
    const site = turn % sites.length;
    const [quick, slow] = await Promise.all([BROADBAND, SLOW_LINE].map((line) => throughLine(sites[site], line)));
    await inNewProfile(sizes.desktop, async (context) => {
      cold[site].push(await visit(context, quick.url));
      cached[site].push(await visit(context, quick.url));
      if (site === 0) fromDisk.push(await visit(context, pathToFileURL(oneFile).href));
    });
    // Tracing slows a page down, so it has visits of its own. They have a link, so that no prologue runs.
    await inNewProfile(sizes.desktop, async (context) => {
      traced[site].push(await visit(context, `${quick.url}#k=8`, { traces: true }));
    });
    await inNewProfile(sizes.phone, async (context) => {
      phone[site].push(await visit(context, slow.url, { slowing: PHONE_SLOWING, waitsForCanvas: false }));
    });
    for (const line of [quick, slow]) line.close();
  }
  /**
   * @param {Record<string, number>[][]} visits
   * @param {string} key
   */
  const both = (visits, key) => beside(visits.map((runs) => median(runs.map((run) => run[key]))));
  const times = ["picture", "answers", "canvas"];
  printTable(
    "The first view, in ms",
    ["Visit", "First picture", "The controls answer", "Ebitengine draws"],
    [
      ["Cold, 10 Mbit/s", ...times.map((key) => both(cold, key))],
      ["Cached", ...times.map((key) => both(cached, key))],
      ["Cold, slow phone", both(phone, "picture"), both(phone, "answers"), "not waited for"],
      ["The one file, from a disk", ...times.map((key) => both([fromDisk], key))],
    ],
  );
  // The visits take the .gz files, and a browser with Brotli differs only in the programs that it fetches.
  /** @type {(key: string, ...programs: string[]) => number} */
  const withBrotli = (key, ...programs) =>
    programs.reduce((size, name) => size - brotliSaving(name) / 1000, median(cold[0].map((run) => run[key])));
  printTable(
    "Sizes, in kB",
    ["Download", "With gzip", "With Brotli"],
    [
      ["Until the controls answer", both(cold, "early"), withBrotli("early", "app")],
      ["In all", both(cold, "all"), withBrotli("all", "app", "painter")],
      ["The one file", statSync(oneFile).size / 1000, "none"],
    ],
  );
  printTable("After the start", ["Longest task (ms)"], [[both(traced, "longest")]]);
}
