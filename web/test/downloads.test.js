// What the page does when a download goes wrong. These use a real server, since routing in Playwright turns the cache off.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { serveFolder } from "./hosts.js";
import { click, eventually, painted, settled, sizes, solvers, startLab, text, type } from "./support.js";

const lab = await startLab();
const dist = join(root, "dist");

const FOR_EVER = { "Cache-Control": "public, max-age=31536000, immutable" };
const status = (code) => (_, response) => response.writeHead(code, FOR_EVER).end();
const cut = (content, response) => response.writeHead(200, FOR_EVER).end(content.subarray(0, content.length / 2));
const index = (_, response) =>
  response.writeHead(200, { ...FOR_EVER, "Content-Type": "text/html" }).end(readFileSync(join(dist, "index.html")));
const dropped = (content, response) =>
  response
    .writeHead(200, { "Content-Length": content.length })
    .write(content.subarray(0, 9000), () => response.destroy());

/** Opens the site on a server that answers for one asset with `harm`, until `fix` is called. */
async function openHarmed(t, asset, harm, link = "k=5", prepare = () => {}) {
  const site = { asked: 0, fix: () => (harm = undefined) };
  const url = await serveFolder(t, dist, FOR_EVER, (name) => {
    if (!name.startsWith(`assets/${asset}.`)) return undefined;
    site.asked++;
    return harm;
  });
  const page = await lab.newPage({ ...sizes.desktop, timezoneId: "Asia/Tokyo" });
  await prepare(page);
  await page.goto(`${url}index.html#${link}`);
  return { page, site };
}

const says = (page, words) => eventually(async () => assert.match(await page.innerText("body"), words));
const runs = (page) => says(page, /1\.721160/);

const allowFailedLoads = () => lab.allowErrors(/Failed to load resource|Unexpected|Invalid|MIME type/);

for (const [name, harm, words] of [
  ["is cut short", cut, /arrived damaged/],
  ["is a web page", index, /arrived damaged/],
  ["is missing", status(404), /missing \(404\).*assets folder/],
  ["is forbidden", status(403), /refuses a \.gz file \(403\).*checkpointlab\.html/],
  ["loses its connection", dropped, /Check the connection/],
]) {
  for (const [wayOut, take] of Object.entries({
    Retry: (page) => page.click("#retry"),
    "a reload": (page) => page.reload(),
  })) {
    test(`if the program ${name}, the page says so, and ${wayOut} gets past the cache`, async (t) => {
      const { page, site } = await openHarmed(t, "app", harm);
      await says(page, words);
      site.fix();
      await take(page);
      await runs(page);
      allowFailedLoads();
    });
  }
}

test("a stalled download offers Retry, and still ends if it goes on", async (t) => {
  for (const goOn of [(page) => page.click("#retry"), (_, rest) => rest()]) {
    let rest;
    const stall = (content, response) => {
      response.writeHead(200).write(content.subarray(0, 9000));
      rest = () => response.end(content.subarray(9000));
    };
    const { page, site } = await openHarmed(t, "app", stall, "k=5", (page) => page.clock.install());
    await eventually(async () => {
      await page.clock.fastForward(20_000);
      assert.match(await text(page, "loading-text"), /stalled.*connection/);
      assert.ok(rest && (await page.isVisible("#retry")));
    });
    site.fix();
    await goOn(page, rest);
    await runs(page);
    await page.locator("#loading").waitFor({ state: "hidden" });
  }
});

test("without its script, the page does not blame the visitor's settings, and Retry gets past the cache", async (t) => {
  for (const harm of [status(404), index, cut]) {
    const { page, site } = await openHarmed(t, "main", harm);
    await says(page, /script did not arrive.*Reload.*assets folder/);
    assert.doesNotMatch(await page.innerText("body"), /Turn JavaScript on|allow-scripts|too old/);
    site.fix();
    await page.click("#no-script button");
    await runs(page);
  }
  allowFailedLoads();
});

test("if all assets were missing and the 404s are cached, as on Netlify, one Retry starts the page", async (t) => {
  let isUploaded = false;
  const url = await serveFolder(t, dist, {}, (name) => !isUploaded && name.startsWith("assets/") && status(404));
  const page = await lab.newPage();
  await page.goto(`${url}index.html#k=5`);
  await Promise.all([page.waitForEvent("load"), page.click("#no-script button")]); // too early, which does no harm
  await page.locator("#no-script button").waitFor();
  isUploaded = true;
  await page.reload();
  await says(page, /script did not arrive/); // so the cache does hold the 404
  await page.click("#no-script button");
  await runs(page);
  await painted(page);
  allowFailedLoads();
});

test("without its styles the page says so, and Retry gets past the cache", async (t) => {
  const { page, site } = await openHarmed(t, "styles", index);
  await says(page, /styles did not arrive/);
  site.fix();
  await page.click("#retry");
  await page.locator("html[data-painter]").waitFor();
  await runs(page);
  allowFailedLoads();
});

test("a bad copy of the painter does not stay in the cache", async (t) => {
  const { page, site } = await openHarmed(t, "painter", cut);
  await eventually(() => assert.equal(site.asked, 2));
  site.fix();
  await page.reload();
  await painted(page);
});

for (const [name, harm, words] of [
  ["gone", status(404), /missing \(404\)\. Reload the page/],
  ["a web page", index, /arrived damaged/],
]) {
  test(`if the time zones are ${name}, a plan says so, and the next change tries again`, async (t) => {
    const { page, site } = await openHarmed(t, "zones", harm, "view=plan&k=500");
    await settled(page);
    await type(page, "tz", "Asia/Tokyo");
    assert.match(await text(page, "message"), /^tz: the time zones could not be downloaded/);
    assert.match(await text(page, "message"), words);
    site.fix();
    await type(page, "every", "3 h");
    assert.match(await text(page, "list"), /03:00:00 JST/);
    allowFailedLoads();
  });
}

test("once loaded it needs no network, in the page or in a worker", async () => {
  const page = await lab.newPage({ ...sizes.desktop, timezoneId: "Asia/Tokyo" });
  const zones = page.waitForEvent("requestfinished", (request) => request.url().includes("/zones."));
  await page.goto(lab.url);
  await Promise.all([zones, painted(page)]);
  await page.context().setOffline(true);
  await click(page, "#menu-plan");
  assert.match(await text(page, "list"), /JST/);
  await type(page, "k", "500");
  assert.deepEqual([(await solvers(page)).length > 0, await text(page, "message")], [true, ""]);
  assert.match(await text(page, "list"), /JST/);
  allowFailedLoads(); // the icon, which Chromium asks for at each change of the address
});

test("the site has a page for what is missing, which for an asset is cached, as on Netlify", async () => {
  const response = await fetch(`${lab.url}assets/app.0.wasm.gz`);
  assert.deepEqual([response.status, await response.text()], [404, readFileSync(join(dist, "404.html"), "utf8")]);
  assert.match(response.headers.get("Cache-Control"), /max-age=31536000/);
  for (const path of ["assets/", "nothing.html"]) assert.equal((await fetch(lab.url + path)).status, 404, path);
});
