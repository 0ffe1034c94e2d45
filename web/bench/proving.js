// How long the page takes to prove the optimum for each small k.
import { launch, painted, sizes } from "../test/harness.js";
import { printTable } from "./report.js";

/** @param {import("./page.js").Sites} sites */
export async function measureProving([url]) {
  const browser = await launch();
  const page = await browser.newPage(sizes.desktop);
  await page.goto(url);
  await painted(page);
  const ks = [5, 6, 7, 8, 9, 10, 11];
  const seconds = [];
  for (const k of ks) {
    const began = performance.now();
    await page.evaluate((link) => (location.hash = link), `view=search&method=proof&k=${k}`);
    const done = page.locator(".result", { hasText: `k = ${k}` }).locator("#meaning", { hasText: "Proved:" });
    while ((await done.count()) === 0) {
      if (performance.now() - began > 120_000) throw new Error(`k = ${k} was not proved`);
      await page.waitForTimeout(25);
    }
    seconds.push((performance.now() - began) / 1000);
  }
  await browser.close();
  printTable("A proof in the page, from its link to its verdict", ["k", ...ks.map(String)], [["Seconds", ...seconds]]);
}
