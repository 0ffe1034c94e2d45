// Marking a class in the page, as a lecturer would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { command, oneFile } from "./harness.js";
import { click, download, settled, startLab, text, type } from "./support.js";

const lab = await startLab();
const TASK = "v=1&alg=lp&k=5&pattern=1&goal=1.5&free=pattern&ask=Why";

/** Drops some files, each a name and a content, or pastes a text. */
function offer(page, kind, offered) {
  const files = kind === "drop" ? offered.map(([name, content]) => [name, [...Buffer.from(content)]]) : [];
  return page.evaluate(
    ([kind, files, text]) => {
      const data = new DataTransfer();
      for (const [name, bytes] of files) data.items.add(new File([Uint8Array.from(bytes)], name));
      if (kind === "paste") data.setData("text/plain", text);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.activeElement.dispatchEvent(
        kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent(kind, options),
      );
    },
    [kind, files, kind === "paste" ? offered : ""],
  );
}

async function choose(page, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#choose-answers")]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
}

/** Works as two students would, and returns their addresses. */
async function answersFrom(page) {
  const answers = [];
  for (const pattern of ["3,1", "2,1"]) {
    await type(page, "pattern", pattern);
    answers.push(page.url());
  }
  await click(page, "#start-again");
  return answers;
}

const mark = (input, ...flags) => execFileSync(command, ["mark", TASK, ...flags], { input });
const column = (page, selector) => page.locator(`#marks-table ${selector}`).allTextContents();

test("the page marks a sheet as the command does, sorts it, and a row opens its answer", async () => {
  const page = await lab.openInSVG(TASK);
  const [right, wrong] = await answersFrom(page);
  const rows = [
    ["Homework 3"],
    ["Name", "Answer"],
    ['<img src=x onerror="alert(1)">', `${right} since a<b and <i>so`],
    ["=Zoë", wrong],
    ["Cy", right.slice(0, -2)],
    ["Di", "no idea"],
  ];
  const cells = rows.map((row) => row.join("\t")).join("\r\n");
  const file = Buffer.from(`\ufeff${cells}`, "utf16le");
  await offer(page, "drop", [["class.txt", file]]);
  await page.getByText("4 rows: 1 met, 1 not met, 1 missing, 1 unreadable. The answers are from “Answer”.").waitFor();
  assert.equal(await page.locator("#marks-table :is(img, i)").count(), 0);
  assert.deepEqual(await column(page, ".words"), ["since a<b and <i>so", "", right.slice(0, -2), "no idea"]);
  assert.deepEqual((await download(page, "#save-marks")).content, mark(file));

  await page.check("#marks-sort");
  await page.locator("#marks-table tbody tr:first-child", { hasText: "unreadable" }).waitFor();
  await click(page, "#marks-table tbody tr:last-child");
  assert.deepEqual([await text(page, "discrepancy"), await text(page, "verdict")], ["1.470734", "✓ Met"]);
  assert.match(await text(page, "author"), /^Row 1 · <img/);

  // Cells are pasted while a field still has the focus.
  await page.focus("#pattern");
  await offer(page, "paste", cells.split("\r\n").slice(2, 4).join("\n"));
  await page.getByText("2 rows: 1 met, 1 not met.").waitFor();
  await offer(page, "drop", [
    ["Ann.html", `<p><a href="${right}">mine</a></p>`],
    ["Bo.txt", ""],
  ]);
  await page.getByText("2 rows: 1 met, 1 missing.").waitFor();
});

test("from the one file, Moodle's worksheet goes from the file chooser to the upload", async () => {
  const page = await lab.newPage();
  await page.goto(`${pathToFileURL(oneFile)}#${TASK}`);
  await settled(page);
  const [right, wrong] = await answersFrom(page);
  await click(page, "#open-marks");
  await choose(page, "class.csv", "%PDF-1.4");
  await page.locator("#marks-problem", { hasText: "save the sheet as .xlsx" }).waitFor();

  const sheet =
    "\ufeffIdentifier,Full name,Grade,Maximum grade,Online text,Feedback comments\n" +
    `Participant 1,Zoë,,10.00,"<p>${right.replaceAll("&", "&amp;")}</p>",\nParticipant 2,Bo,,10.00,,"Try ${wrong}"\n`;
  await choose(page, "class.csv", sheet);
  await page.getByText("Which one has those").waitFor();
  assert.equal(await page.isVisible("#save-grades"), false);
  await page.selectOption("#marks-column", { label: "Online text" });
  await page.getByText("2 rows: 1 met, 1 missing.").waitFor();
  const flags = ["-column", "Online text", "-points", "10", "-grade", "Grade", "-feedback", "Feedback comments"];
  assert.deepEqual((await download(page, "#save-grades")).content, mark(sheet, ...flags));
});

test("if the marker cannot be fetched the dialog says so, and the next try works", async () => {
  lab.allowErrors(/Failed to load resource/);
  const page = await lab.openInSVG(TASK);
  await page.route("**/marker.*", (route) => route.abort());
  await offer(page, "paste", "k=5&pattern=3,1");
  await page.locator("#marks-problem", { hasText: "could not be downloaded" }).waitFor();
  await page.unroute("**/marker.*");
  await offer(page, "paste", "k=5&pattern=3,1");
  await page.getByText("1 row: 1 met.").waitFor();
  assert.equal(await text(page, "marks-problem"), "");
});
