// How many evaluations a search makes per second in the page, from Start to its end.
import { beside, printTable } from "./report.js";
import { mediansInTurn } from "./turns.js";

const ROUNDS = 3;
const SEARCHES = /** @type {const} */ ([
  [8, 500_000],
  [100, 10_000],
]);

/**
 * Runs in the page.
 * @param {string} link
 * @returns {Promise<number>} seconds
 */
async function timeInPage(link) {
  const button = /** @type {HTMLElement} */ (document.getElementById("search-start"));
  const began = performance.now();
  location.hash = link;
  for (const label of ["Stop", "Start"]) {
    while (button.textContent !== label) await new Promise(requestAnimationFrame);
  }
  return (performance.now() - began) / 1000;
}

/** @param {import("./page.js").Sites} sites */
export async function measureSearch(sites) {
  const rows = [];
  for (const [k, evaluations] of SEARCHES) {
    const link = `view=search&k=${k}`;
    const [rates] = await mediansInTurn(sites, ROUNDS, link, async (page) => [
      evaluations / (await page.evaluate(timeInPage, `${link}&evaluations=${evaluations}`)),
    ]);
    rows.push([k, evaluations, beside(rates)]);
  }
  printTable("A search in the page, with its workers' start", ["k", "Evaluations", "Per second"], rows);
}
