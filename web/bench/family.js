// How long a family takes from k = 2 to 512, in the page and in the command.
import { execFileSync } from "node:child_process";
import { command } from "../test/harness.js";
import { beside, median, printTable } from "./report.js";
import { mediansInTurn } from "./turns.js";

const ROUNDS = 3;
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
  const drawingShare = 0.7; // of the progress bar, as in wasm/internal/views/compare/compute.go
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
export async function measureFamily(sites) {
  const link = `view=compare&a.removal=i&kmax=512&${LINES}`;
  const inPage = await mediansInTurn(sites, ROUNDS, "k=8", (page) => page.evaluate(timeInPage, link));
  const sweeps = Array.from({ length: ROUNDS }, () =>
    secondsOf(() => execFileSync(command, ["sweep", "removal=i&kmax=512"])),
  );
  const heads = ["First line in the page", "All points", "All certified", "`sweep`"];
  printTable("`removal=i` from k = 2 to 512, in seconds", heads, [[...inPage.map(beside), median(sweeps)]]);
}
