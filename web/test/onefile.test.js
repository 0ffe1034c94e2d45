import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertOrder } from "./assertions.js";
import { oneFile } from "./harness.js";
import { host, iframe, scratch } from "./hosts.js";
import {
  ACCENT,
  assertShowsItsLink,
  click,
  countPixels,
  download,
  eventually,
  go,
  painted,
  pixels,
  press,
  serve,
  settled,
  solvers,
  startLab,
  text,
  type,
} from "./support.js";

const lab = await startLab();
const original = readFileSync(oneFile);

/** Puts a file in a folder of its own, and returns its address. */
function onDisk(t, content) {
  const path = join(scratch(t), "Week 3 (ü) & more.html");
  writeFileSync(path, content);
  return pathToFileURL(path).href;
}

async function open(address) {
  const page = await lab.newPage();
  await page.context().setOffline(address.startsWith("file:"));
  await page.goto(address);
  return page;
}

/** Serves a file at every path, as a course platform might: with the wrong character set. */
async function upload(t, content, asked = []) {
  const port = await serve(t, ({ url }, response) => {
    asked.push(url);
    response.writeHead(200, { "Content-Type": "text/html; charset=iso-8859-1" }).end(content);
  });
  return `http://127.0.0.1:${port}/files/7/checkpointlab.html`;
}

async function assertAllPartsRun(page) {
  await painted(page);
  assert.match(await text(page, "list"), /JST/);
  assert.match(await page.innerHTML("body"), /γ/);
}

test("it takes at most 8.5 MB, and runs alone on a disk with its painter, workers, time zones and licences", async (t) => {
  assert.ok(original.length <= 8.5e6, `${original.length} bytes`);
  const address = onDisk(t, original);
  const page = await lab.newPage();
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(`${address}#view=plan&k=500&tz=Asia/Tokyo`);
  await assertAllPartsRun(page);
  assert.equal((await solvers(page)).length, 1);

  await go(page, "k=5");
  await type(page, "pattern", "3,1");
  assert.equal(page.url(), `${address}#v=1&alg=lp&k=5&pattern=3,1`);
  await assertShowsItsLink(page);
  assertOrder(countPixels(await pixels(page, "curve"), ACCENT), ">", 100);
  await click(page, ".first .data");
  assert.match((await download(page, "#export-png")).name, /\.png$/);
  await press(page, "Escape");

  await page.click("#licences");
  assert.match(
    await page.innerText("dialog[open]"),
    /The Go Authors.*hajimehoshi\/ebiten.*Apache License.*go-strftime/s,
  );
  assert.deepEqual(
    asked.filter((url) => !/^(blob|data):/.test(url)),
    [address],
  );
  const leadAway = await page
    .locator("[href], [src]")
    .evaluateAll((all) => all.map((e) => e.getAttribute("href") ?? e.getAttribute("src")));
  assert.deepEqual(
    leadAway.filter((url) => !/^(#|data:|https:|file:.*#)/.test(url)),
    [],
  );
});

test("it has the site's own script, and runs under the site's headers", async () => {
  const [, script] = /<script src="(.*?)"/.exec(await (await fetch(lab.url)).text());
  assert.ok(String(original).includes(await (await fetch(lab.url + script)).text()));
  await assertAllPartsRun(await open(`${lab.url}checkpointlab.html#view=plan&k=500&tz=Asia/Tokyo`));
  for (const path of ["", "index.html"]) {
    assert.doesNotMatch((await fetch(lab.url + path)).headers.get("Content-Security-Policy"), /unsafe-inline/);
  }
});

test("it runs in a sandboxed frame, from a host that sends no headers for that, and asks for nothing else", async (t) => {
  const asked = [];
  const frame = iframe(await upload(t, original, asked), "view=plan&k=500&tz=Asia/Tokyo", 'sandbox="allow-scripts"');
  await assertAllPartsRun((await open(await host(t, frame))).frames()[1]);
  assert.equal(asked.length, 1);
});

test("a file that was cut short says so, or runs without its painter", async (t) => {
  const damaged = await open(onDisk(t, original.subarray(0, 1e6)));
  await eventually(async () => assert.match(await text(damaged, "loading-text"), /file is damaged.*again/));
  const page = await open(`${onDisk(t, original.subarray(0, -3e6))}#k=5`);
  await settled(page);
  await assertShowsItsLink(page);
});

async function saveCopy(page, ...hidden) {
  await click(page, "#share");
  await page.locator("#share-choices").evaluate((choices) => (choices.open = true));
  for (const part of hidden) await page.check(`#share-hide-${part}`);
  const { name, content } = await download(page, "#share-file");
  assert.match(name, /^checkpointlab-.*\.html$/);
  return content;
}

const withoutLink = (file) => String(file).replace(/(name="checkpointlab-link" content=")[^"]*/, "$1");

test("a saved file opens on what was on show, a link still wins, and a copy of a copy is the same file", async (t) => {
  const site = await lab.openInSVG("alg=best&k=5&theme=dark&hide=history");
  const first = await saveCopy(site, "gamma");
  assert.ok(withoutLink(first) === String(original));
  const address = onDisk(t, first);
  const page = await open(address);
  await settled(page);
  assert.match(page.url(), /#v=1&alg=lp&k=5&pattern=3,1&gamma=[\d.]+&hide=gamma,history&theme=dark$/);
  const visible = () => Promise.all(["#gamma", "#turn-3", "#k", "#share"].map((part) => page.isVisible(part)));
  assert.deepEqual([await text(page, "discrepancy"), await visible()], ["1.470734", [false, false, true, true]]);

  await type(page, "k", "6");
  const [number, second] = [await text(page, "discrepancy"), await saveCopy(page)];
  assert.ok(withoutLink(second) === String(original));
  assert.match(await text(page, "share-why"), /Others cannot open.*disk/);
  assert.equal(await page.inputValue("#share-part"), new URL(page.url()).hash);
  await page.frameLocator("#share-preview iframe").locator("#discrepancy", { hasText: number }).waitFor();
  await page.check("#share-hide-k");
  await page.frameLocator("#share-preview iframe").locator("#k").waitFor({ state: "hidden" });

  const framed = (
    await open(await host(t, `<iframe src="${await upload(t, second)}?id=3" sandbox="allow-scripts"></iframe>`))
  ).frames()[1];
  await settled(framed);
  assert.deepEqual([await text(framed, "discrepancy"), framed.url().includes("#")], [number, false]);

  await press(page, "Escape");
  await go(page, "k=8");
  assert.deepEqual([await text(page, "discrepancy"), await visible()], ["1.676728", [true, true, true, true]]);
  const linked = await open(`${address}#k=8`);
  await settled(linked);
  assert.equal(await text(linked, "discrepancy"), "1.676728");
});

test("text from the link stays text in a saved file", async (t) => {
  const format = `"'></script><img src=x onerror=alert(1)><!-- $& $' &amp; ü %Y%m%d%H`;
  const site = await lab.openInSVG("view=plan");
  await type(site, "format", format);
  const file = await saveCopy(site);
  assert.ok(withoutLink(file) === String(original));
  const page = await open(onDisk(t, file));
  await settled(page);
  assert.deepEqual([await page.inputValue("#format"), await page.locator("img[src=x]").count()], [format, 0]);
});

test("Share warns of this machine's address, and saves no file that is missing or damaged", async (t) => {
  const page = await lab.openInSVG();
  await click(page, "#share");
  assert.match(await page.innerText("#share-private"), /Others cannot open.*your own computer.*Hand out the file/);
  const refuses = async (page, words) => {
    await page.click("#share-file");
    await eventually(async () => assert.match(await text(page, "saved-file"), words));
  };
  for (const [answer, words] of [
    [{ body: original.subarray(0, 2e6) }, /arrived damaged/],
    [{ status: 404 }, /404.*beside index\.html/],
    [{ body: "<!doctype html><html></html>" }, /arrived damaged/],
  ]) {
    await page.route("**/checkpointlab.html", (route) => route.fulfill(answer));
    await refuses(page, words);
  }
  lab.allowErrors(/404/);
  const cut = await open(onDisk(t, original.subarray(0, -3e6)));
  await settled(cut);
  await click(cut, "#share");
  await refuses(cut, /damaged/);
});

test("in a frame with Moodle's own ?embed=1 an upload keeps its menu, and #embed=1 still makes an embed", async (t) => {
  const port = await serve(t, async ({ url }, response) => {
    const reply = await fetch(lab.url + url.replace(/^.*\/content\/1\//, ""));
    response.writeHead(200, { "Content-Type": reply.headers.get("Content-Type") });
    response.end(Buffer.from(await reply.arrayBuffer()));
  });
  const folder = `http://127.0.0.1:${port}/pluginfile.php/9/mod_resource/content/1/`;
  for (const [address, hasMenu] of [
    [`${folder}checkpointlab.html?embed=1`, true],
    [`${folder}index.html?embed=1`, true],
    [`${folder}checkpointlab.html?embed=1#embed=1`, false],
    [`${lab.url}?embed=1`, false],
  ]) {
    const page = await open(await host(t, `<iframe src="${address}" width="1000" height="700"></iframe>`));
    await settled(page.frames()[1]);
    assert.equal(await page.frames()[1].isVisible("#views"), hasMenu, address);
    await page.close();
  }
});
