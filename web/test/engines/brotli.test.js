// The programs as Brotli, in Firefox, which unpacks it itself. Chromium does not.
import assert from "node:assert/strict";
import { join } from "node:path";
import { afterEach, beforeEach, test } from "node:test";
import { root } from "../harness.js";
import { serveFolder } from "../hosts.js";
import { eventually } from "../support.js";
import { firefox } from "./drivers.js";

let browser;
beforeEach(async () => (browser = await firefox()));
afterEach(() => browser.close());

const FOR_EVER = { "Cache-Control": "public, max-age=31536000, immutable" };

/** Opens the site on a plain server, where `site.answer` stands in for the .br files if it is set. */
async function open(t, answer) {
  const site = { answer, programs: new Set() };
  const url = await serveFolder(t, join(root, "dist"), {}, (name) => {
    if (name.includes(".wasm.")) site.programs.add(name.replace(/assets\/(\w+)\.\w+/, "$1"));
    return name.endsWith(".br") && site.answer;
  });
  await browser.open(`${url}index.html#k=5`);
  const unpacksBrotli = await browser.run(() => {
    try {
      return Boolean(new DecompressionStream("brotli"));
    } catch {
      return false;
    }
  });
  assert.ok(unpacksBrotli, "these tests need Firefox 147 or later");
  return site;
}

const says = (words) => eventually(async () => assert.match(await browser.run(() => document.body.innerText), words));

for (const [server, answer] of Object.entries({
  "a plain server": undefined,
  "a server that labels them as encoded": (content, response) =>
    response.writeHead(200, { "Content-Encoding": "br" }).end(content),
})) {
  test(`the page and its painter run from the .br files of ${server}`, async (t) => {
    const site = await open(t, answer);
    await says(/1\.721160/);
    await eventually(async () =>
      assert.equal(await browser.run(() => document.documentElement.dataset.painter), "canvas"),
    );
    assert.deepEqual([...site.programs], ["app.wasm.br", "painter.wasm.br"]);
  });
}

test("on a server that refuses .br files, the page runs from the .gz files", async (t) => {
  const site = await open(t, (_, response) => response.writeHead(404).end());
  await says(/1\.721160/);
  await eventually(() => assert.deepEqual([...site.programs], ["app.wasm.br", "app.wasm.gz", "painter.wasm.gz"]));
});

const half = (content) => content.subarray(0, content.length / 2);

for (const [harm, answer, words] of [
  ["is cut short", (content, response) => response.writeHead(200, FOR_EVER).end(half(content)), /arrived damaged/],
  ["is a web page", (_, response) => response.writeHead(200, FOR_EVER).end("<!doctype html>"), /arrived damaged/],
]) {
  test(`if the .br file ${harm}, the page says so, and Retry gets past the cache`, async (t) => {
    const site = await open(t, answer);
    await says(words);
    site.answer = undefined;
    await browser.click("#retry");
    await says(/1\.721160/);
  });
}
