import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import {
  ACCENT,
  WARN,
  assertShowsItsLink,
  click,
  countPixels,
  download,
  drag,
  eventually,
  go,
  hash,
  pixels,
  press,
  run,
  settled,
  sizes,
  solvers,
  startLab,
  text,
  type,
  value,
} from "./support.js";

const lab = await startLab();

const stat = (page, label) => page.locator("#stats > div", { hasText: label }).locator(".value").textContent();

test("a search's link repeats the command's search, and its rows open in Explore", async () => {
  const page = await lab.openInSVG("view=search&k=14&seed=5&evaluations=20000");
  await eventually(async () =>
    assert.deepEqual([await stat(page, "Evaluations"), await text(page, "search-start")], ["20,000", "Start"]),
  );
  const expected = JSON.parse(run("search", "-k", "14", "-seed", "5", "-evaluations", "20000"));
  assert.equal(await text(page, "discrepancy"), expected.discrepancy.toFixed(6));
  assertOrder(countPixels(await pixels(page, "curve"), ACCENT), ">", 200);
  await click(page, "#list tbody tr:first-child a");
  assert.deepEqual(
    [await value(page, "view"), await value(page, "pattern")],
    [null, new URLSearchParams(expected.link).get("pattern")],
  );
});

test("the sliders stay live during a search, and Stop keeps what was found", async () => {
  const page = await lab.openInSVG("view=search&k=40");
  await type(page, "evaluations", "2000000000");
  await page.click("#search-start");
  await page.locator("#list a").first().waitFor();
  await eventually(async () => assert.ok((await solvers(page)).length >= 2));
  const isGood = async () => assert.ok(Number(await text(page, "discrepancy")) < 1.45);
  await eventually(isGood);
  await click(page, "nav [data-view=explore]");
  await drag(page, "#k-slider", 0.5, 0.1);
  await assertShowsItsLink(page);
  await click(page, "nav [data-view=search]");
  await click(page, "#search-start");
  await eventually(async () => assert.equal((await solvers(page)).length, 0));
  await isGood();
  assert.equal(await text(page, "result-label"), "Best found, k = 40");
});

test("a proof runs in a worker, can be stopped, and leaves the sliders live", async () => {
  const page = await lab.openInSVG("view=search&method=proof&k=8");
  await eventually(async () => assert.match(await text(page, "meaning"), /^Proved: .*1\.4851548 is optimal/));
  assert.equal(await text(page, "discrepancy"), JSON.parse(run("prove", "-k", "8")).bound.toFixed(6));
  await page.locator(".plot text", { hasText: "none left" }).waitFor();

  await go(page, "view=search&method=proof&k=16&bound=1.445");
  await eventually(async () => assert.match(await text(page, "meaning"), /words of length ([2-9]|\d\d+)/));
  await click(page, "#menu-explore");
  await drag(page, "#alpha-slider", 0.5, 0.1);
  await assertShowsItsLink(page);
  await click(page, "#menu-proof");
  await click(page, "#open-proof");
  assert.equal(await page.inputValue("#bound"), "1.445");
  await click(page, "#proof-start");
  assert.match(await text(page, "meaning"), /^Not proved: it was stopped/);
  await eventually(async () => assert.equal((await solvers(page)).length, 0));
});

test("Compare pins two schedules in the link, and opens a point", async () => {
  const page = await lab.openInSVG("view=compare&alg=binary&k=16");
  await click(page, "#pin-a");
  await page.selectOption("#alg", "best");
  await click(page, "button:text('Pin as B')");
  assert.match(await hash(page), /&a\.alg=binary&a\.k=16&b\.alg=best&b\.k=16$/);
  assert.equal(await stat(page, "Pinned as A"), "1.481207");
  assert.ok(countPixels(await pixels(page, "curve"), WARN) > 100, "the published points");
  await click(page, ".first .data");
  assert.match(await text(page, "data-table"), /LP on Binary.*1\.498, proved impossible.*1\.39131\d/);
  await press(page, "Escape");

  const name = await page.locator("#plot-1 text", { hasText: "Doubling" }).boundingBox();
  await page.mouse.click(name.x + name.width / 2, name.y + name.height / 2);
  await settled(page);
  assert.match(await hash(page), /&highlight=doubling$/);
  const pin = await page.locator("#plot-1 circle[fill='#8a6a00']").last().boundingBox();
  await page.mouse.click(pin.x + pin.width / 2, pin.y + pin.height / 2);
  await settled(page);
  assert.match(await hash(page), /^v=1&alg=best&k=16&a\.alg/);
});

test("a game is played with its controls", async () => {
  const page = await lab.openInSVG("view=play&alg=best&k=3");
  await drag(page, "#now-slider", 0, 0.4);
  await click(page, "#give-up > :nth-child(2)");
  assert.match(await hash(page), /alg=lp&k=3&pattern=1&gamma=[\d.]+&moves=1\.\d+:2$/);
  for (const button of ["#undo", "#hint", "[data-hinted]"]) await click(page, button);
  assert.match(await hash(page), /moves=1\.618\d+:\d$/);
});

test("a plan shows the same instants in any browser's zone, and names stay text", async () => {
  const link = "view=plan&k=4&start=2027-03-26%2009:00&every=1%20day&until=2027-05-01&tz=Europe/Berlin";
  const lists = [];
  for (const timezoneId of ["Pacific/Auckland", "America/Los_Angeles"]) {
    lists.push(await text(await lab.openInSVG(link, { ...sizes.desktop, timezoneId }), "list"));
  }
  assert.equal(lists[0], lists[1]);
  assert.match(lists[0], /2027-03-27 09:00:00 CET.*2027-03-28 09:00:00 CEST/);

  const page = await lab.openInSVG(link);
  await type(page, "format", "=<b>%Y</b>");
  assert.equal(await text(page, "format-preview"), "=<b>2027</b>");
  assert.match(await text(page, "message"), /^Warning: .*both would be named/);
  assert.equal(await page.locator("#list b").count(), 0);
  await click(page, ".first .data");
  assert.match(String((await download(page, '[data-format="plan.csv"]')).content), /,save,0,'=<b>2027<\/b>,/);
  assert.equal(JSON.parse((await download(page, '[data-format="plan.json"]')).content).events[0].name, "=<b>2027</b>");
  await press(page, "Escape");

  const list = await text(page, "list");
  await type(page, "start", "03/04/2027");
  assert.match(await text(page, "message"), /^start: .*year-month-day/);
  assert.deepEqual([await text(page, "list"), await page.inputValue("#start")], [list, "03/04/2027"]);
  await go(page, "view=plan&alg=simple&gamma=1.000001&every=1s&until=2030-01-01");
  assert.match(await text(page, "message"), /more than 100000 saves/);
});
