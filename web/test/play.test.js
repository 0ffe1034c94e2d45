// The game, with its clock and by keyboard.
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, eventually, hash, settled, solve, startLab, text, value } from "./support.js";

const lab = await startLab();

/** Runs in the page. At a time of the game the browser's time stands still, so a slow test is never late for a save. */
function letTimePassUntil(time) {
  delete performance.now;
  const shown = document.querySelector("#now-value");
  new MutationObserver((_, observer) => {
    if (Number(shown.textContent) < time) return;
    const now = performance.now();
    performance.now = () => now;
    observer.disconnect();
  }).observe(shown, { childList: true, characterData: true, subtree: true });
}

test("the clock runs, a click on a checkpoint saves, and the finish gives the verdict", async () => {
  const page = await lab.openInSVG("v=1");
  await click(page, "#menu-play");
  assert.equal(await value(page, "k"), "3");
  assert.match(await text(page, "plot-1"), /Doubling/);
  const giveUpOldest = async () => {
    const box = await page.evaluate(() => document.querySelector("#plot-1 circle").getBoundingClientRect().toJSON());
    await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  };
  await giveUpOldest();
  assert.match(await text(page, "message"), /no time has passed/);

  for (const [saves, time] of [1.6, 2.6].entries()) {
    await page.evaluate(letTimePassUntil, time);
    if (saves === 0) await click(page, "#clock");
    await eventually(async () => assert.ok(Number(await text(page, "now-value")) >= time));
    await giveUpOldest();
    assert.equal((await value(page, "moves"))?.split(",").length, saves + 1);
  }
  await page.evaluate(letTimePassUntil, Infinity);
  await eventually(async () => assert.equal(await text(page, "clock"), "Finished"));
  assert.equal(await text(page, "next-game"), "Next game: k = 4");
  assert.match(
    await text(page, "meaning"),
    /^Finished: you (beat|lose to) Doubling’s 2\.000, and .* best known 1\.528/,
  );
  assert.equal(await text(page, "discrepancy"), solve(page.url()).score.toFixed(6));
});

test("by keyboard, move by move, the hints match the best known at k = 8", async () => {
  const page = await lab.openInSVG("view=play&alg=best&k=8");
  const press = async (selector) => {
    await page.press(selector, "Enter");
    await settled(page);
  };
  await page.press("#now-slider", "ArrowRight");
  await settled(page);
  await press("#give-up-8");
  await press("#undo");
  assert.doesNotMatch(await hash(page), /moves/);
  while (!(await text(page, "meaning")).startsWith("Finished")) {
    await press("#hint");
    // The last hint only lets time run to the finish.
    if (await page.locator("[data-hinted]").count()) await press("[data-hinted]");
  }
  assert.equal(await text(page, "discrepancy"), "1.485155");
  assert.match(await text(page, "meaning"), /you match the best known/);
});
