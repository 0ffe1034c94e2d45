// The page's figures in Chromium. Name parts as arguments to run only those.
// BASELINE_DIR may name a built checkout, whose figures then stand beside ours.
import { resolve } from "node:path";
import { launch, root, serveSite, settled, sizes, watchErrors } from "../test/harness.js";
import { measureDragging } from "./dragging.js";
import { measureFamily } from "./family.js";
import { measureFigures } from "./figures.js";
import { measureLoading } from "./loading.js";
import { monkey } from "./monkey.js";
import { printTable } from "./report.js";
import { measureIdle, measureMemory } from "./resources.js";
import { measureSearch } from "./search.js";

/** @typedef {string[]} Sites the addresses of this checkout's site and, if there is one, of the baseline's */

/** @param {Sites} sites */
async function randomActions([url]) {
  const actions = 2000;
  /** @type {string[]} */
  const errors = [];
  const browser = await launch();
  const page = await browser.newPage(sizes.desktop);
  watchErrors(page, errors);
  try {
    await page.goto(url);
    await settled(page);
    await monkey(page, actions, Number(process.env.SEED ?? 1));
  } finally {
    if (errors.length > 0) console.error(page.url(), errors.slice(0, 30));
    await browser.close();
  }
  printTable("Random actions, ending in no stuck state", ["Actions", "Console errors"], [[actions, errors.length]]);
  if (errors.length > 0) process.exitCode = 1;
}

const parts = {
  loading: measureLoading,
  dragging: measureDragging,
  family: measureFamily,
  search: measureSearch,
  idle: measureIdle,
  memory: measureMemory,
  figures: measureFigures,
  random: randomActions,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const checkouts = process.env.BASELINE_DIR ? [root, resolve(process.env.BASELINE_DIR)] : [root];
const servers = await Promise.all(checkouts.map((checkout) => serveSite(checkout)));
const sites = servers.map(({ url }) => url);
try {
  for (const name of wanted) await parts[/** @type {keyof typeof parts} */ (name)](sites);
} finally {
  for (const server of servers) server.close();
}
