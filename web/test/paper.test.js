import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { PNG } from "pngjs";
import { root } from "./harness.js";
import { click, download, hash, resize, sizes, startLab } from "./support.js";

const lab = await startLab();

/** Returns what solve.LinkIn finds in a file. */
const linkIn = (input) =>
  execFileSync("go", ["run", "./web/test/testdata/linkin"], { cwd: root, input, encoding: "utf8" });

test("a figure for a paper is light under a dark theme, and every picture carries its address", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1&gamma=1.75&theme=dark");
  await click(page, "[data-part=timeline] .data");
  const address = page.url();

  const svg = await download(page, "#export-paper-svg");
  assert.match(svg.name, /-timeline-paper-\d{8}-\d{6}\.svg$/);
  assert.match(String(svg.content), /^<svg [^>]*width="240pt".*<\/desc><rect [^>]*fill="#ffffff"/);

  const tikz = await download(page, "#export-tikz");
  assert.match(tikz.name, /-timeline-paper-\d{8}-\d{6}\.tex$/);
  assert.equal(String(tikz.content).split("\n")[0], `% ${address}`);

  // pngjs passes over a text chunk without checking it, so zlib does that.
  const { content } = await download(page, "#export-png");
  assert.equal(PNG.sync.read(content).width, 1920);
  const start = content.indexOf("tEXtSource\0");
  const end = start + "tEXt".length + content.readUInt32BE(start - 4);
  assert.equal(content.toString("latin1", start, end), `tEXtSource\0${address}`);
  assert.equal(content.readUInt32BE(end), crc32(content.subarray(start, end)));

  for (const file of [svg.content, tikz.content, content]) assert.equal(linkIn(file), await hash(page));
});

test("the downloads fit the Data dialog at every size, each group on one line", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1");
  await click(page, "[data-part=timeline] .data");
  for (const [name, { viewport }] of Object.entries(sizes)) {
    await resize(page, viewport);
    const fits = await page.locator(".exports > .buttons").evaluateAll((groups) =>
      groups.map((group) => {
        const { height, right, bottom } = group.getBoundingClientRect();
        return height < 1.5 * group.querySelector("button").offsetHeight && right < innerWidth && bottom < innerHeight;
      }),
    );
    assert.deepEqual(fits, [true, true, true], name);
  }
});
