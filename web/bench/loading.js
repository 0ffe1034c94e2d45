// The first view on a 10 Mbit/s line, cold and cached, and the one file from a disk.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { launchOptions, oneFile, painted, sizes } from "../test/harness.js";
import { beside, median, printTable } from "./report.js";

const LINE = { offline: false, latency: 20, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };

/**
 * @param {import("playwright-core").BrowserContext} context
 * @param {string} url
 */
async function visit(context, url) {
  const page = await context.newPage();
  const network = await context.newCDPSession(page);
  await network.send("Network.enable");
  await network.send("Network.emulateNetworkConditions", LINE);
  let bytes = 0;
  network.on("Network.loadingFinished", ({ encodedDataLength }) => (bytes += encodedDataLength));
  await page.goto(url);
  const picture = await page.evaluate(() => window.checkpointLab.ready.then(() => performance.now()));
  await painted(page);
  const rest = await page.evaluate((picture) => {
    const loads = ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type));
    const early = /** @type {PerformanceResourceTiming[]} */ (loads).filter(({ startTime }) => startTime < picture);
    return { canvas: performance.now(), early: early.reduce((sum, load) => sum + load.transferSize, 0) / 1000 };
  }, picture);
  await page.waitForTimeout(2000); // the browser stores compiled code once things are quiet
  await page.close();
  return { picture, ...rest, all: bytes / 1000 };
}

/** @param {import("./page.js").Sites} sites */
export async function measureLoading(sites) {
  /** @type {Record<string, Awaited<ReturnType<typeof visit>>[][]>} */
  const visits = { Cold: sites.map(() => []), Cached: sites.map(() => []) };
  const fromDisk = [];
  for (let turn = 0; turn < 4 * sites.length; turn++) {
    // Only a profile on disk caches files of this size.
    const profile = mkdtempSync(join(tmpdir(), "checkpointlab-"));
    const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...sizes.desktop });
    await context.pages()[0].waitForTimeout(1500); // the browser's own start is not the page's
    const site = turn % sites.length;
    for (const results of Object.values(visits)) results[site].push(await visit(context, sites[site]));
    if (site === 0) fromDisk.push(await visit(context, pathToFileURL(oneFile).href));
    await context.close();
    rmSync(profile, { recursive: true });
  }
  printTable(
    "The first view at 10 Mbit/s",
    ["Visit", "Before the first picture (kB)", "In all (kB)", "First picture (ms)", "Ebitengine draws (ms)"],
    Object.entries(visits).map(([name, bySite]) => {
      // The first run also waits for the server to compress the files.
      /** @param {"early" | "all" | "picture" | "canvas"} key */
      const both = (key) => bySite.map(([, ...runs]) => median(runs.map((run) => run[key])));
      return [name, beside(both("early")), beside(both("all")), beside(both("picture")), beside(both("canvas"))];
    }),
  );
  const [picture, cached] = [fromDisk, visits.Cached[0]].map(([, ...runs]) => median(runs.map((run) => run.picture)));
  printTable(
    "The one file, from a disk",
    ["Size (kB)", "First picture (ms)", "Over the site's cached one", "Ebitengine draws (ms)"],
    [
      [
        statSync(oneFile).size / 1000,
        picture,
        (picture / cached).toFixed(2),
        median(fromDisk.slice(1).map((run) => run.canvas)),
      ],
    ],
  );
}
