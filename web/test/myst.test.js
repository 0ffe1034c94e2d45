import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { host, scratch } from "./hosts.js";
import { assertFits, settled, startLab, text } from "./support.js";

const lab = await startLab();

// MyST's own themes are not on npm. So mystmd builds the page's content, and an empty theme stands in for its look.
test("the docs' directive keeps its link through mystmd, and the embed fits a frame of 10:6", async (t) => {
  const dir = scratch(t);
  const [directive] = /:::\{iframe\}.*?\n:::/s.exec(readFileSync(join(root, "docs/embedding.md"), "utf8"));
  mkdirSync(join(dir, "theme"));
  writeFileSync(join(dir, "theme/template.yml"), "jtex: v1\ntitle: Empty\n");
  writeFileSync(join(dir, "myst.yml"), "version: 1\nproject: {}\nsite:\n  template: ./theme\n");
  writeFileSync(join(dir, "index.md"), `# Exercise\n\n${directive.replace("https://example.org/lab/", lab.url)}\n`);
  execFileSync(join(root, "web/node_modules/.bin/myst"), ["build", "--site", "--ci"], { cwd: dir, stdio: "pipe" });
  const [, src] = /"type":"iframe","src":"(.*?)"/.exec(
    readFileSync(join(dir, "_build/site/content/index.json"), "utf8"),
  );

  const page = await lab.newPage();
  await page.goto(await host(t, `<iframe src="${src.replaceAll("&", "&amp;")}" width="720" height="432"></iframe>`));
  const frame = page.frames()[1];
  await settled(frame);
  assert.equal(await text(frame, "discrepancy"), "1.470734");
  await assertFits(frame);
});
