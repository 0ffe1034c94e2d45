// Setting, doing and marking an exercise, as a lecturer and a student would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { mouseOn, ringsIn } from "./hands.js";
import { command } from "./harness.js";
import { host, iframe, scratch } from "./hosts.js";
import { assertFits, click, download, eventually, go, settled, sizes, startLab, text, type } from "./support.js";

const lab = await startLab();
const QUESTION = 'Is <b>k+1</b> "enough" at 50%? See https://example.org/#v=1&k=5';
const TASK = "v=1&alg=lp&k=5&pattern=1&goal=1.5&free=pattern&ask=Why";

/** Drops a file or pastes a text on the page. */
function offer(page, kind, content, name) {
  return page.evaluate(
    ([kind, bytes, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([Uint8Array.from(bytes)], name));
      else data.setData("text/plain", new TextDecoder().decode(Uint8Array.from(bytes)));
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.activeElement.dispatchEvent(
        kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent(kind, options),
      );
    },
    [kind, [...Buffer.from(content)], name],
  );
}

test("a lecturer sets an exercise, and a student solves it from the one file", async (t) => {
  const page = await lab.openInSVG("k=5&pattern=3,1&times=1.15,1.7");
  await click(page, "#share");
  await page.check("#share-exercise");
  await page.locator("#share-link").waitFor({ state: "hidden" });
  await page.locator("#exercise-ask").pressSequentially(QUESTION, { delay: 15 });
  await page.uncheck("#free-pattern");
  for (const [goal, warning] of [
    ["2", /met already/],
    ["1,4", /proved unreachable/],
    ["1.5x", /^Goal: /],
    ["1.5", /^$/],
  ]) {
    await page.fill("#exercise-goal", "");
    await page.locator("#exercise-goal").pressSequentially(goal, { delay: 150 });
    assert.match(await text(page, "exercise-warning"), warning);
  }
  const preview = page.frameLocator("#share-preview iframe");
  await preview.getByText("Goal: a discrepancy below 1.5").waitFor();
  assert.equal(await preview.locator("#question").textContent(), QUESTION);

  const path = join(scratch(t), "homework.html");
  writeFileSync(path, (await download(page, "#share-file")).content);
  const student = await lab.newPage({ ...sizes.laptop, permissions: ["clipboard-read", "clipboard-write"] });
  await student.goto(pathToFileURL(path).href);
  await settled(student);
  assert.equal(await student.locator("#question > *, nav a:visible, #k:visible, #pattern:visible").count(), 0);
  await student.locator("#times").fill("1.32");
  await click(student, "#copy-answer");
  assert.match(await text(student, "message"), /^times: /);
  assert.equal(await text(student, "copied-answer"), "");
  await student.locator("#times").fill("1.32, 1.75");
  await student.click("#copy-answer"); // at once, with the text not yet entered
  await student.getByText("Copied.").waitFor();
  const answer = await student.evaluate(() => navigator.clipboard.readText());
  const marks = execFileSync(command, ["mark", await page.inputValue("#share-link")], { input: answer });
  assert.match(String(marks), /,1\.477\d+,met,\n$/);
  await student.reload();
  await settled(student);
  assert.equal(await text(student, "verdict"), "✓ Met");
  await click(student, "#start-again");
  assert.equal(await text(student, "verdict"), "Not met yet");
});

test("a ring that is fixed stays put, and one that is free moves without shifting the picture", async () => {
  for (const [free, moves] of [
    ["alpha", false],
    ["times", true],
  ]) {
    const page = await lab.openInSVG(`k=4&alpha=1&goal=1.99&free=${free}`, sizes.laptop);
    const [before, box] = [page.url(), await page.locator("#plot-1").boundingBox()];
    const mouse = mouseOn(page);
    await mouse.down((await ringsIn(page))[0]);
    await mouse.moveBy(30, 0);
    await mouse.up();
    assert.equal(page.url() !== before, moves);
    assert.equal(await text(page, "verdict"), moves ? "✓ Met" : "Not met yet");
    assert.deepEqual(await page.locator("#plot-1").boundingBox(), box);
  }
});

test("an embedded exercise tells its host, and keeps the work through the host's reload", async (t) => {
  const page = await lab.newPage();
  const address = await host(t, iframe(lab.url, TASK).replace('"480"', '"560"'));
  // The test's browser is a private one, which denies storage to a frame from another site.
  await page.goto(address.replace("localhost", "127.0.0.1"));
  const met = () => page.evaluate(() => window.heard.findLast((message) => "met" in message)?.met);
  await eventually(async () => assert.equal(await met(), false));
  await type(page.frames()[1], "pattern", "3,1");
  await eventually(async () => assert.equal(await met(), true));
  await page.reload();
  await eventually(async () => assert.equal(await met(), true));
  await click(page.frames()[1], "#reset");
  await eventually(async () => assert.equal(await met(), false));
});

test("in a sandbox, the answer can still be copied", async (t) => {
  const page = await lab.newPage();
  await page.goto(await host(t, iframe(lab.url, TASK, 'sandbox="allow-scripts"')));
  const frame = await (await page.$("iframe")).contentFrame();
  await settled(frame);
  assert.ok(await frame.getByText("a reload loses your work").isVisible());
  await type(frame, "pattern", "3,1");
  await click(frame, "#copy-answer");
  await frame.getByText(/Copied\.|Selected/).waitFor();
  assert.equal(await frame.inputValue("#share-answer"), `${lab.url}#${TASK.replace("pattern=1", "pattern=3,1")}`);
});

test("the page marks a sheet as the command does, and a row opens its answer", async () => {
  const rows = [
    ["Homework 3", ""],
    ["Name", "Answer"],
    ['<img src=x onerror="alert(1)">', `see ${lab.url}#v=1&amp;k=5&amp;pattern=3,1&amp;goal=1`],
    ["=Zoë", "#v=1&k=5&pattern=2,1&goal=9"],
    ["Cy", "#v=1&k=4096&pattern=1-4096"],
    ["Di", "no idea"],
  ];
  const cells = rows.map((row) => row.join("\t")).join("\r\n");
  const file = Buffer.from(`\ufeff${cells}`, "utf16le");
  const page = await lab.openInSVG(TASK);
  await offer(page, "drop", file, "class.txt");
  await page.getByText("4 rows: 1 met, 1 not met, 1 invalid, 1 unreadable.").waitFor();
  assert.equal(await page.locator("#marks-table img").count(), 0);
  const saved = await download(page, "#save-marks");
  assert.equal(String(saved.content), `\ufeff${execFileSync(command, ["mark", TASK], { input: file })}`);

  await click(page, "#marks-table tbody tr:nth-child(1)");
  assert.deepEqual([await text(page, "discrepancy"), await text(page, "verdict")], ["1.470734", "✓ Met"]);
  await click(page, "#open-marks");
  await click(page, "#marks-table tbody tr:nth-child(2)");
  assert.equal(await text(page, "verdict"), "Not met yet");

  // Cells are pasted while a field still has the focus.
  await page.focus("#pattern");
  await offer(page, "paste", cells.split("\r\n").slice(2, 4).join("\n"));
  await page.getByText("2 rows: 1 met, 1 not met.").waitFor();
});

test("every kind of exercise fits a laptop, a projector and its embed", async () => {
  for (const [size, embed] of [
    [sizes.laptop, ""],
    [sizes.projector, ""],
    [{ viewport: { width: 700, height: 560 } }, "&embed=1"],
  ]) {
    const page = await lab.openInSVG(TASK + embed, size);
    for (const link of ["k=5", "k=5&pattern=3,1", "k=5&free=times", "view=play&k=4", "view=proof&free=alg,k"]) {
      await go(page, `${link}${embed}&goal=1.6&ask=${"Find a good schedule, and say why it is good. ".repeat(2)}`);
      await assertFits(page, `${link}${embed} at ${size.viewport.width}`);
    }
  }
});
