// The first view on a 10 Mbit/s line, cold and cached.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { launchOptions, sizes } from "../test/harness.js";
import { median, printTable } from "./report.js";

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
  const times = await page.evaluate(async () => {
    await window.checkpointLab.ready;
    const wasm = performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".wasm"));
    return {
      text: performance.getEntriesByName("first-contentful-paint")[0].startTime,
      arrived: Math.max(...wasm.map(({ startTime, duration }) => startTime + duration)),
      picture: performance.now(),
    };
  });
  await page.waitForTimeout(2000); // the browser stores compiled code once things are quiet
  await page.close();
  return { ...times, bytes };
}

/** @param {string} url */
export async function measureLoading(url) {
  /** @type {Record<string, Awaited<ReturnType<typeof visit>>[]>} */
  const visits = { Cold: [], Cached: [] };
  for (let run = 0; run < 4; run++) {
    // Only a profile on disk caches files of this size.
    const profile = mkdtempSync(join(tmpdir(), "checkpointlab-"));
    const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...sizes.desktop });
    await context.pages()[0].waitForTimeout(1500); // the browser's own start is not the page's
    for (const results of Object.values(visits)) results.push(await visit(context, url));
    await context.close();
    rmSync(profile, { recursive: true });
  }
  printTable(
    "The first view at 10 Mbit/s",
    ["Visit", "Download (kB)", "Text and controls (ms)", "Wasm has arrived (ms)", "First picture (ms)"],
    // The first run also waits for the server to compress the files.
    Object.entries(visits).map(([name, [, ...runs]]) => [
      name,
      .../** @type {const} */ (["bytes", "text", "arrived", "picture"]).map(
        (key) => median(runs.map((run) => run[key])) / (key === "bytes" ? 1000 : 1),
      ),
    ]),
  );
}
