// Following a proof in the page: the ways to it, and choosing its words.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFits, click, download, eventually, press, sizes, solvers, startLab, text, value } from "./support.js";

const lab = await startLab();
const proved = (page) => eventually(async () => assert.match(await text(page, "meaning"), /^Proved: /));
const sentence = (page) => page.getAttribute("#plot-2", "aria-label");

test("Lower bound leads to the proof that the paper's 1.498 is impossible", async () => {
  const page = await lab.openInSVG("view=proof&k=12");
  assert.match(
    await text(page, "plot-2"),
    /2 − ln 2 ≈ 1\.307: impossible, since the gaps leave a hole.*1\.418: the gaps just meet/s,
  );
  await click(page, "#see-proof");
  await proved(page);
  assert.equal(await text(page, "discrepancy"), "1.498000");
  assert.match(await sentence(page), /they end [\d.]+% short\.$/);
  assert.match(await text(page, "proof-claim"), /^Proof that no schedule with 6 checkpoints .* 1\.498 or less$/);
  assert.ok(await page.isVisible("#how-to-read"));
  await click(page, "#rules-notes summary");
  assert.equal(await page.locator("#rules-notes li:visible svg").count(), 5);
});

test("the badge leads to the proof, whose words the keyboard and the pointer choose", async () => {
  const page = await lab.openInSVG("alg=best&k=6");
  await click(page, "#improve:has-text('Optimal')");
  await proved(page);

  const link = page.locator("#list tr:has-text('dead end') a").first();
  const word = await link.textContent();
  await link.press("Enter");
  await eventually(async () => assert.ok((await text(page, "figure-title-2")).startsWith(`Word ${word}: dead end`)));
  assert.ok(await link.evaluate((e) => e === document.activeElement));
  await click(page, "#data-2");
  assert.equal(await page.locator("#data-table tbody a").count(), 5);
  await press(page, "Escape");

  const label = await page.locator("#plot-1 text", { hasText: /^1$/ }).boundingBox();
  await page.mouse.click(label.x + label.width / 2, label.y + label.height / 2);
  await eventually(async () => assert.equal(await value(page, "word"), "1"));
  assert.match(await sentence(page), /^Nothing rules this word out by itself/);
});

test("the longest word fits at every size, and a phone goes to the word that is chosen", async () => {
  const link = "view=search&method=proof&k=7";
  for (const size of ["desktop", "projector", "embed"]) {
    const page = await lab.openInSVG(`${link}${size === "embed" ? "&embed=1" : ""}`, sizes[size]);
    await proved(page);
    if (size === "embed") await click(page, "#tab-2");
    await click(page, "#list a >> nth=-1");
    await assertFits(page, size);
  }
  const phone = await lab.openInSVG(link, sizes.phone);
  await proved(phone);
  await click(phone, "#tab-4");
  await click(phone, "#list a >> nth=0");
  assert.ok(await phone.isVisible("#plot-2"));
});

test("Next word goes through every word that falls, at a reader's pace or in a hurry, and says when none is left", async () => {
  const page = await lab.openInSVG("view=search&method=proof&k=4");
  await proved(page);
  const step = (n) => eventually(async () => assert.match(await text(page, "figure-title-2"), RegExp(`${n} of 5`)));
  await step(1);
  await page.click("#next-word", { delay: 150 });
  await step(2);
  await page.dblclick("#next-word", { delay: 40 });
  await step(4);
  assert.doesNotMatch(await sentence(page), /none is left/);
  await page.keyboard.press("Enter");
  await step(5);
  assert.match(await sentence(page), /none is left, so no schedule reaches 1\.539892\.$/);
});

test("Enter in Bound starts its own proof, and that is the one that is saved", async () => {
  const page = await lab.openInSVG("view=search&method=proof&k=6&bound=1.49");
  await proved(page);
  await page.fill("#bound", "1.498");
  await eventually(async () => assert.ok(await page.isHidden("#save-proof")));
  await page.press("#bound", "Enter");
  await proved(page);
  const whole = await download(page, "#save-proof");
  assert.match(whole.name, /^checkpointlab-proof-k6-bound1\.498-whole-.*\.html$/);
  await click(page, "#data-1");
  const picture = await download(page, "#export-svg");
  assert.match(picture.name, /^checkpointlab-proof-k6-bound1\.498-/);
  assert.match(String(picture.content), /<desc>Proved: [^<]*bound=1\.498<\/desc>/);

  await page.goto("about:blank");
  await page.setContent(String(whole.content));
  assert.equal(await page.title(), "No schedule with 6 checkpoints reaches 1.498");
  assert.equal(await page.locator("section svg").count(), 36);
  assert.match(await page.getAttribute("a", "href"), /bound=1\.498$/);
});

test("a proof that would take minutes gives the stored bound and the command, and Back ends one under way", async () => {
  const page = await lab.openInSVG("alg=best&k=19");
  await click(page, "#improve:has-text('Optimal')");
  await eventually(async () =>
    assert.match(await text(page, "meaning"), /^Proved beforehand: .* -k 19 -bound 1\.433869$/),
  );
  assert.ok(await page.isHidden("#save-proof"));

  const other = await lab.openInSVG("alg=best&k=16");
  await other.evaluate(() => (location.hash = "view=search&method=proof&k=16&bound=1.445"));
  await eventually(async () => assert.equal(await text(other, "proof-start"), "Stop"));
  await eventually(async () => assert.ok((await solvers(other)).length > 0));
  await other.goBack();
  await eventually(async () => assert.equal((await solvers(other)).length, 0));
});
