// Runs one measurement on each site in turn, so that a slow spell of the machine hits all alike.
import { launch, painted, sizes } from "../test/harness.js";
import { median } from "./report.js";

/**
 * Returns the median of each number that a measurement gives, for each site. Each round has a new page.
 * @param {import("./page.js").Sites} sites
 * @param {number} rounds
 * @param {string} link what the page shows before the measurement
 * @param {(page: import("playwright-core").Page) => Promise<number[]>} measure
 */
export async function mediansInTurn(sites, rounds, link, measure) {
  const browser = await launch();
  /** @type {number[][][]} */
  const results = sites.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [site, url] of sites.entries()) {
      const page = await browser.newPage(sizes.desktop);
      await page.goto(`${url}#${link}`);
      await painted(page);
      results[site].push(await measure(page));
      await page.close();
    }
  }
  await browser.close();
  return results[0][0].map((_, i) => results.map((runs) => median(runs.map((run) => run[i]))));
}
