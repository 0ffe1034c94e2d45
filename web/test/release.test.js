import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { assertOrder } from "./assertions.js";
import { brotliSaving, root, withoutBrotli } from "./harness.js";
import { scratch } from "./hosts.js";
import { assertShowsItsLink, drag, painted, run, serve, startLab, text, value } from "./support.js";

const lab = await startLab();

test("the archive has one folder, which runs on a plain server, stays small, and answers a slider", async (t) => {
  const home = scratch(t);
  execFileSync("tar", ["-xzf", join(root, "build/checkpointlab-site.tar.gz"), "-C", home]);
  assert.deepEqual(readdirSync(home), ["checkpointlab"]);
  const dir = join(home, "checkpointlab");
  // No browser takes a page or its styles under another type. All else is just bytes to this server.
  const types = { ".html": "text/html", ".css": "text/css" };
  let [sent, compressed] = [0, 0];
  const port = await serve(t, ({ url }, response) => {
    const name = url.replace("/~someone/", "").replace(/\/$/, "/index.html");
    const content = readFileSync(join(home, name));
    [sent, compressed] = [sent + content.length, compressed + gzipSync(content).length];
    response.writeHead(200, { "Content-Type": types[extname(name)] ?? "application/octet-stream" }).end(content);
  });
  const page = await lab.newPage();
  await page.goto(`http://127.0.0.1:${port}/~someone/checkpointlab/#k=5`);
  await painted(page);
  assert.equal(await text(page, "discrepancy"), "1.721160");
  assert.ok(sent < 1.1 * compressed, `${sent} bytes against ${compressed}`);

  await drag(page, "#k-slider", 0.2, 0.6);
  assert.ok((await value(page, "k")) > 20, page.url());
  await assertShowsItsLink(page);

  const policy = (await fetch(lab.url)).headers.get("Content-Security-Policy");
  for (const rules of ["_headers", ".htaccess"])
    assert.ok(readFileSync(join(dir, rules), "utf8").includes(policy), rules);
  assert.match(
    readFileSync(join(dir, "licences.txt"), "utf8"),
    /The Go Authors.*hajimehoshi\/ebiten.*Apache License.*go-strftime/s,
  );
});

test("the controls answer after 2.0 MB, or 1.55 MB with Brotli, and all is 4.8 MB, under Netlify's headers", async (t) => {
  const page = await lab.newPage();
  await page.addInitScript(withoutBrotli);
  const responses = [];
  page.on("response", (response) => response.url().startsWith("blob:") || responses.push(response));
  await page.goto(`${lab.url}#view=plan&tz=Europe/Berlin`); // which needs the most
  await painted(page);
  let [bytes, early] = [0, 0];
  for (const response of responses) {
    const [url, headers] = [response.url(), response.headers()];
    const size = (await response.request().sizes()).responseBodySize;
    bytes += size;
    if (!/\/(painter|zones)\./.test(url)) early += size;
    assert.ok(url.startsWith(lab.url), url);
    assert.match(headers["cache-control"], url.includes("/assets/") ? /immutable/ : /no-cache/);
    assert.deepEqual([headers["access-control-allow-origin"], headers["x-frame-options"]], ["*", undefined]);
    assert.match(headers["content-security-policy"], /^default-src 'none'(?!.*frame-ancestors)/);
  }
  assert.ok(early > 5e5 && early <= 2e6 && bytes > early && bytes <= 4.8e6, `${early} of ${bytes} bytes`);
  const withBrotli = early - brotliSaving("app");
  assert.ok(withBrotli <= 1.55e6, `${withBrotli} bytes with Brotli`);
  t.diagnostic(`${early} bytes until the controls answer, ${withBrotli} with Brotli, and ${bytes} in all`);
  for (const tag of ["link[rel=icon]", "meta[property='og:title']", "meta[property='og:image']"])
    assert.equal(await page.locator(tag).count(), 1);
});

test("every asset's name carries the hash of its content", () => {
  const assets = join(root, "dist/assets");
  assertOrder(readdirSync(assets).length, ">", 5);
  for (const name of readdirSync(assets)) {
    assert.equal(
      name.split(".")[1],
      createHash("sha256")
        .update(readFileSync(join(assets, name)))
        .digest("hex")
        .slice(0, 12),
    );
  }
});

test("another module can use core as the docs say", (t) => {
  const dir = scratch(t);
  const docs = readFileSync(join(root, "docs/library.md"), "utf8");
  const [, setup, program, output] =
    /```sh\n(go mod init.*?)```.*?```go\n(package main.*?)```.*?```text\n(.*?)```/s.exec(docs);
  writeFileSync(join(dir, "main.go"), program);
  const script = setup.replace("/path/to/checkpointlab", `"${root}"`);
  assert.equal(execFileSync("sh", ["-ec", script], { cwd: dir, encoding: "utf8", stdio: "pipe" }), output);
});

test("every link in the docs opens", () => {
  const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith(".md"),
  );
  const links = pages.flatMap((name) => readFileSync(join(root, name), "utf8").match(/#v=1&[^\s)"`']+/g) ?? []);
  assertOrder(links.length, ">=", 5);
  for (const link of links) assert.ok(run(link.includes("view=plan") ? "plan" : "solve", link));
});
