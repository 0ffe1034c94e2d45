import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { host, iframe, serveFolder } from "./hosts.js";
import { eventually, painted, settled, solve, startLab, text, type } from "./support.js";

const lab = await startLab();

const plainSite = async (t, ...rest) => `${await serveFolder(t, join(root, "dist"), ...rest)}index.html`;

async function embed(t, frame, headers) {
  const page = await lab.newPage();
  await page.goto(await host(t, frame, headers));
  return page.frames()[1];
}

test("it runs with every permission withheld, in a host that isolates itself", async (t) => {
  const withheld = ["gamepad", "fullscreen", "clipboard-write", "keyboard-map", "autoplay"];
  const allow = withheld.map((name) => `${name} 'none'`).join(";");
  const frame = await embed(t, iframe(lab.url, "k=500", `sandbox="allow-scripts" allow="${allow}"`), {
    "Permissions-Policy": withheld.map((name) => `${name}=()`).join(","),
    "Cross-Origin-Embedder-Policy": "require-corp",
  });
  await painted(frame);
  assert.equal(await text(frame, "discrepancy"), solve("k=500").discrepancy.toFixed(6));
});

test("it runs under a policy that forbids workers and demands Trusted Types", async (t) => {
  const policy = "default-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
  const page = await lab.newPage();
  await page.goto(`${await plainSite(t, { "Content-Security-Policy": policy })}#view=plan&tz=Asia/Tokyo`);
  await settled(page);
  await type(page, "k", "500");
  assert.match(await text(page, "list"), /JST/);
  assert.equal(await text(page, "discrepancy"), solve("k=500").discrepancy.toFixed(6));
  lab.allowErrors(/worker/i); // the browser logs what it blocks
});

test("it runs from a server that labels the .gz files as encoded", async (t) => {
  const page = await lab.newPage();
  const labelled = (content, response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end(content);
  await page.goto(`${await plainSite(t, {}, (name) => name.endsWith(".gz") && labelled)}#k=5`);
  await painted(page);
  assert.equal(await text(page, "discrepancy"), "1.721160");
});

test("when it cannot start, it names the cause and the remedy", async (t) => {
  const says = (page, words) => eventually(async () => assert.match(await page.innerText("body"), words));
  const open = async (address) => {
    const page = await lab.newPage();
    await page.goto(address);
    return page;
  };
  const under = async (policy) => open(await plainSite(t, { "Content-Security-Policy": policy }));
  await says(await open(`file://${root}dist/index.html`), /straight from a disk.*checkpointlab\.html.*http\.server/);
  await says(
    await embed(t, iframe(await plainSite(t), "", 'sandbox="allow-scripts"')),
    /sandboxed.*Access-Control-Allow-Origin/,
  );
  await says(await under("default-src 'self'"), /forbids WebAssembly.*wasm-unsafe-eval/);
  await says(await under("connect-src 'none'"), /forbids the download.*connect-src/);
  await says(await under("script-src 'none'"), /^Checkpoint Lab needs its script.*security policy\.$/);
  await says(await embed(t, iframe(lab.url, "", "sandbox")), /^Checkpoint Lab needs its script.*allow-scripts[^.]*\.$/);
  lab.allowErrors(/CORS|ERR_FAILED|Content Security Policy|sandboxed/);
});
