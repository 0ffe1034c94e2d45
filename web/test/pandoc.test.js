import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { scratch } from "./hosts.js";
import { click, plot, settled, startLab, text } from "./support.js";

const lab = await startLab();

test("each snippet runs after pandoc has made a document self-contained", async (t) => {
  const cwd = scratch(t);
  const author = await lab.openInSVG("k=5&pattern=3,1");
  await click(author, "#share");
  for (const place of ["page", "frame", "slide"]) {
    await click(author, `#share-for-${place}`);
    writeFileSync(join(cwd, "notes.md"), `---\ntitle: Notes\n---\n\n${await author.inputValue("#share-snippet")}\n`);
    await promisify(execFile)("pandoc", ["-s", "--self-contained", "notes.md", "-o", "notes.html"], { cwd });
    const page = await lab.newPage();
    await page.goto(pathToFileURL(join(cwd, "notes.html")).href);
    const frame = await (await page.waitForSelector("iframe:not([inert])")).contentFrame();
    assert.ok(frame.url().startsWith(lab.url), frame.url().slice(0, 40));
    await settled(frame);
    assert.equal(await text(frame, "discrepancy"), "1.470734");
    assert.ok(await frame.locator(plot("timeline")).isVisible());
    await page.close();
  }
});
