import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertShowsItsLink,
  click,
  differingPixels,
  drag,
  eventually,
  hash,
  pixels,
  settled,
  sizes,
  solve,
  startLab,
  text,
  type,
} from "./support.js";

const lab = await startLab();

test("the address restores the view, to the last digit and pixel", async () => {
  const page = await lab.openInSVG("k=7&pattern=3,4,1,5,3,1&theme=dark");
  await type(page, "gamma", "3.1415926535897936");
  await drag(page, "#step-slider", 0.1, 0.4);
  await drag(page, "#rewind-slider", 0.1, 0.4);
  await click(page, "#zoom-in");
  const copy = await lab.openInSVG(await hash(page));
  assert.equal(await hash(copy), await hash(page));
  assert.equal(await copy.inputValue("#gamma"), "3.1415926535897936");
  assert.equal(differingPixels(await pixels(copy), await pixels(page)), 0);
});

test("Back and Forward undo and redo, one entry for each drag", async () => {
  const page = await lab.openInSVG("k=5");
  const links = [await hash(page)];
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  for (const slider of ["#k-slider", "#alpha-slider"]) {
    await drag(page, slider, 0.1, 0.6);
    links.push(await hash(page));
  }
  assert.equal(await entries(), before + 2);
  for (const [move, index] of [
    ["goBack", 1],
    ["goBack", 0],
    ["goForward", 1],
    ["goForward", 2],
  ]) {
    await page[move]();
    await eventually(() => assertShowsItsLink(page));
    assert.equal(await hash(page), links[index]);
  }
});

test("mangled links and pasted columns are understood", async () => {
  const page = await lab.newPage();
  await page.goto(`${lab.url}index.html?fbclid=abc&K=5&amp;pattern=(3%2C%201)&gamma=1,75).`);
  await settled(page);
  assert.equal(page.url(), `${lab.url}index.html?fbclid=abc#v=1&alg=lp&k=5&pattern=3,1&gamma=1.75`);
  await type(page, "pattern", "4\r\n2\r\n1\r\n");
  assert.equal(await page.inputValue("#pattern"), "4,2,1");
});

test("Share writes the best known schedule out, and copies it", async () => {
  const page = await lab.openInSVG("alg=best&k=9", {
    ...sizes.desktop,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.click("#share");
  await page.click("#copy-link");
  await eventually(async () => assert.equal(await text(page, "copied-link"), "Copied."));
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(link, /#v=1&alg=lp&k=9&pattern=[\d,-]+&gamma=[\d.]+$/);
  assert.deepEqual(solve(link).times, solve("alg=best&k=9").times);
});

test("where the clipboard is denied, the text is left selected", async () => {
  const page = await lab.openInSVG();
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("denied"));
    document.execCommand = () => false;
  });
  await page.click("#share");
  await page.click("#copy-snippet");
  await eventually(async () => assert.match(await text(page, "copied-snippet"), /Ctrl\+C/));
  assert.equal(await page.evaluate(() => getSelection().toString()), await page.inputValue("#share-snippet"));
});

test("the snippet and its preview follow the tick boxes", async () => {
  const page = await lab.openInSVG("k=5");
  const entries = await page.evaluate(() => history.length);
  await page.click("#share");
  const preview = page.frameLocator("#share-preview iframe");
  await eventually(async () => assert.equal(await preview.locator("#discrepancy").textContent(), "1.721160"));
  assert.equal(await page.locator("#share-dialog [type=checkbox]:visible").count(), 1, "the ticks wait for a request");
  await page.click("#share-for-frame");
  await page.click("#share-choices summary");
  await page.check("#share-parts [value=alpha]");
  await preview.locator("#alpha").waitFor({ state: "hidden" });
  assert.ok(await preview.locator("#k").isVisible());

  await page.click("#share-picture");
  await page.check("#share-loop");
  await preview.locator("#play[data-playing]").waitFor();
  assert.equal(await preview.locator(".card:visible").count(), 1);
  const snippet = new RegExp(
    `^<iframe src="http[^"]+&amp;loop=1&amp;embed=1&amp;hide=[a-z,]+" title="Checkpoint Lab: Linear, k = 5" width="100%" height="480" style="border:0" data-external="1"></iframe>\n<p><a href="[^"]+k=5">`,
  );
  await eventually(async () => assert.match(await page.inputValue("#share-snippet"), snippet));
  assert.equal(await page.evaluate(() => history.length), entries);
  await page.keyboard.press("Escape");
  await page.locator("#share-preview iframe").waitFor({ state: "detached" });
});
