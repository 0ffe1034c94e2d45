// What a browser sees that is older than the site needs. Chromium stands in for each, with one feature taken away.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { oneFile, root } from "./harness.js";
import { scratch } from "./hosts.js";
import { eventually, startLab } from "./support.js";

const lab = await startLab();
const [versions] = /Chrome \d+, Firefox \d+, Safari [\d.]+ or later/.exec(readFileSync(join(root, "docs/hosting.md")));

const OLD = {
  "Chrome 123": () => delete Element.prototype.setHTMLUnsafe,
  "Firefox 127": () => delete CSS.registerProperty,
  "Safari 17.4": () => {
    const { supports } = CSS;
    CSS.supports = (...question) => !String(question).includes("light-dark") && supports(...question);
  },
  "a browser with no CSS object": () => delete Element.prototype.setHTMLUnsafe && delete window.CSS,
};

async function assertTooOld(page, address) {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(`${address}#k=5`);
  await eventually(async () =>
    assert.equal(await page.innerText("body"), `This browser is too old. Checkpoint Lab needs ${versions}.`),
  );
  assert.doesNotMatch(String(asked), /\.wasm\./);
  lab.allowErrors(/too old|Unexpected token/);
}

for (const [name, age] of Object.entries(OLD)) {
  test(`${name} hears that it is too old, from the site and from the one file`, async () => {
    for (const address of [lab.url, `${lab.url}checkpointlab.html`, pathToFileURL(oneFile).href]) {
      const page = await lab.newPage();
      await page.addInitScript(age);
      await assertTooOld(page, address);
    }
  });
}

test("so does a browser that cannot even parse the main script", async (t) => {
  const NEW_SYNTAX = "a ?! b;";
  const file = join(scratch(t), "checkpointlab.html");
  writeFileSync(file, readFileSync(oneFile, "utf8").replace("<script>", `<script>${NEW_SYNTAX}`));
  for (const address of [lab.url, pathToFileURL(file).href]) {
    const page = await lab.newPage();
    await page.addInitScript(OLD["Chrome 123"]);
    await page.route("**/main.*.js", (route) => route.fulfill({ contentType: "text/javascript", body: NEW_SYNTAX }));
    await assertTooOld(page, address);
  }
});
