// How long a family takes from k = 2 to 512, in the page and in the command.
import { execFileSync } from "node:child_process";
import { command, launch, painted, sizes } from "../test/harness.js";
import { median, printTable } from "./report.js";

const ROUNDS = 5;
const LINES = "omit=linear-lp,doubling,binary-lp,recursive,greedy,greedy-lp,published";

/**
 * Runs in the page. The first line is there once the chart's summary has the family at its last k.
 * @param {string} link
 * @returns {Promise<number[]>} the seconds until the first line, until all its points, and until they are certified
 */
async function timeInPage(link) {
  const began = performance.now();
  const frame = () => new Promise(requestAnimationFrame);
  const hasLine = () => /Family A has [\d.]+ at k = 512/.test(document.querySelector("#plot-1")?.ariaLabel ?? "");
  location.hash = link;
  while (!hasLine()) await frame();
  const first = performance.now();
  const isBusy = () => document.documentElement.hasAttribute("data-busy");
  const drawingShare = 0.7; // of the progress bar, as in wasm/internal/view/compare_compute.go
  while (isBusy() && Number(document.querySelector("#work")?.getAttribute("value")) < drawingShare) await frame();
  const drawn = performance.now();
  while (isBusy()) await frame();
  return [first, drawn, performance.now()].map((moment) => (moment - began) / 1000);
}

/** @param {() => void} work */
function secondsOf(work) {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

/** @param {import("./page.js").Sites} sites */
export async function measureFamily([url]) {
  const browser = await launch();
  /** @type {number[][]} */
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const page = await browser.newPage(sizes.desktop);
    await page.goto(`${url}#k=8`);
    await painted(page);
    const inPage = await page.evaluate(timeInPage, `view=compare&a.removal=i&kmax=512&${LINES}`);
    await page.close();
    const sweep = secondsOf(() => execFileSync(command, ["sweep", "removal=i&kmax=512"]));
    const singly = secondsOf(() => {
      for (let k = 2; k <= 512; k++) execFileSync(command, ["solve", `removal=i&k=${k}`]);
    });
    rounds.push([...inPage, sweep, singly]);
  }
  await browser.close();
  const heads = ["First line in the page", "All points", "All certified", "`sweep`", "`solve` for each k"];
  const medians = heads.map((_, i) => median(rounds.map((round) => round[i])));
  printTable("`removal=i` from k = 2 to 512, in seconds", heads, [medians]);
}
