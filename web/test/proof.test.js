// Following a proof in the page: the ways to it, and choosing its words.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFits, click, eventually, sizes, startLab, text, value } from "./support.js";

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
  assert.match(await sentence(page), /the marked gaps end [\d.]+% short of the last save\.$/);
  assert.equal(await page.locator("#rules-notes li:visible svg").count(), 5);
});

test("the badge leads to the proof, whose words the keyboard and the pointer choose", async () => {
  const page = await lab.openInSVG("alg=best&k=6");
  await click(page, "#improve:has-text('Optimal')");
  await proved(page);

  const link = page.locator("#list tr:has-text('dead end') a").first();
  const word = await link.textContent();
  await link.press("Enter");
  await eventually(async () => assert.equal(await text(page, "figure-title-2"), `The word ${word}: dead end`));
  assert.ok(await link.evaluate((e) => e === document.activeElement));
  await click(page, "#data-2");
  assert.equal(await page.locator("#data-table tbody a").count(), 5);
  await page.keyboard.press("Escape");

  await page.locator("#plot-1").click({ position: { x: 57, y: 8 } });
  await eventually(async () => assert.equal(await value(page, "word"), "1"));
  assert.match(await sentence(page), /^Nothing rules this word out yet/);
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
