// The game, with its clock and by keyboard.
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, eventually, hash, settled, solve, startLab, text, value } from "./support.js";

const lab = await startLab();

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
  await eventually(async () => assert.match(await text(page, "message"), /no time has passed/));

  // A slow machine may be late for a save, and then the clock waits and has to be started again.
  const runUntil = (time) =>
    eventually(async () => {
      const now = Number(await text(page, "now-value"));
      if (now < time && (await text(page, "clock")) === "Run the clock") await page.click("#clock");
      assert.ok(now >= time);
    });
  for (const [saves, time] of [1.6, 2.6].entries()) {
    await runUntil(time);
    await giveUpOldest();
    await eventually(async () => assert.equal((await value(page, "moves"))?.split(",").length, saves + 1));
  }
  await runUntil(4);
  await eventually(async () => assert.equal(await text(page, "clock"), "Next game: k = 4"));
  assert.match(
    await text(page, "meaning"),
    /^Finished: you (beat|lose to) Doubling’s 2\.000, and .* best known 1\.528/,
  );
  await eventually(async () => assert.equal(await text(page, "discrepancy"), solve(page.url()).score.toFixed(6)));
});

test("by keyboard, move by move, the hints match the best known at k = 8", async () => {
  const page = await lab.openInSVG("view=play&alg=best&k=8");
  const press = async (selector) => {
    await page.press(selector, "Enter");
    await settled(page);
  };
  await page.press("#now-slider", "ArrowRight");
  await press("#give-up-8");
  await press("#undo");
  assert.doesNotMatch(await hash(page), /moves/);
  while (!(await text(page, "meaning")).startsWith("Finished")) {
    await press("#hint");
    await press("[data-hinted]");
  }
  assert.equal(await text(page, "discrepancy"), "1.485155");
  assert.match(await text(page, "meaning"), /you match the best known/);
});
