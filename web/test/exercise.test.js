// Setting and doing an exercise, as a lecturer and a student would.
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

const RIGHT = `${TASK}&work=CKPT`;

test("a lecturer sets an exercise, and a student solves it from the one file", async (t) => {
  const page = await lab.openInSVG("k=5&pattern=3,1&times=1.15,1.7");
  await click(page, "#share");
  await page.check("#share-exercise");
  await page.locator("#share-offers[inert]").waitFor();
  assert.equal(await page.inputValue("#share-snippet"), "");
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
  assert.match(String(marks), /,1\.477\d+,met,,1\n$/);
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

/** Opens a host page. The test's browser is a private one, which denies storage to a frame from another site. */
async function hostWith(t, frames) {
  const page = await lab.newPage();
  const address = (await host(t, frames)).replace("localhost", "127.0.0.1");
  const arrive = async (going) => {
    await going;
    await Promise.all(page.frames().slice(1).map(settled));
    return Promise.all((await page.$$("iframe")).map((element) => element.contentFrame()));
  };
  return { page, visit: () => arrive(page.goto(address)), reload: () => arrive(page.reload()) };
}

const embedded = (link) => iframe(lab.url, link).replace('"480"', '"380"');

test("an embedded exercise tells its host, and its work outlasts a reload but not a new visit", async (t) => {
  const { page, visit, reload } = await hostWith(t, embedded(TASK));
  const heard = () => page.evaluate(() => window.heard.findLast((message) => "met" in message));
  let [frame] = await visit();
  await frame.locator("#pattern").selectText();
  await frame.locator("#pattern").pressSequentially("3,1", { delay: 450 });
  await eventually(async () => assert.deepEqual([(await heard()).met, (await heard()).settled], [true, true]));
  assert.ok((await heard()).answer.startsWith(`${lab.url}#${RIGHT}`));
  assert.ok(await page.evaluate(() => window.heard.some((message) => message.settled === false)));
  [frame] = await reload();
  assert.equal(await text(frame, "verdict"), "✓ Met");

  // The next student comes to the same tab, and reloads it too.
  await page.goto("about:blank");
  await visit();
  [frame] = await reload();
  assert.equal(await text(frame, "verdict"), "Not met yet");
  await click(frame, "#earlier-work");
  assert.equal(await text(frame, "verdict"), "✓ Met");
  await click(frame, "#reset");
  assert.equal(await text(frame, "verdict"), "Not met yet");
});

test("two frames with one exercise keep their work apart, and a full storage is said", async (t) => {
  const { visit, reload } = await hostWith(t, embedded(TASK).repeat(2));
  let frames = await visit();
  await type(frames[0], "pattern", "3,1");
  await type(frames[1], "pattern", "2,1");
  frames = await reload();
  assert.deepEqual(await Promise.all(frames.map((frame) => frame.inputValue("#pattern"))), ["3,1", "2,1"]);

  await frames[0].evaluate(() => {
    for (let size = 1 << 23, i = 0; size > 0; i++) {
      try {
        sessionStorage.setItem(`filler ${i}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  assert.equal(await frames[0].isVisible("#forgets"), false);
  await type(frames[0], "pattern", "3,1,3,1,3,1,3,1,3,1,3,1,3,1,3,1");
  assert.equal(await frames[0].isVisible("#forgets"), true);
});

test("an answer that is opened in full still has the lecturer's start, and a refusal takes “Copied.” away", async () => {
  const embed = await lab.openInSVG(`${TASK}&embed=1`, sizes.embed);
  await type(embed, "pattern", "3,1");
  const page = await lab.newPage({ ...sizes.laptop, permissions: ["clipboard-write"] });
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(await embed.getAttribute("#open-full", "href"));
  await click(page, "#copy-answer");
  await page.getByText("Copied.").waitFor();
  await type(page, "pattern", "3,2");
  await click(page, "#copy-answer");
  assert.equal(await text(page, "copied-answer"), "");
  await click(page, "#start-again");
  assert.equal(page.url(), `${lab.url}#${TASK}`);
  assert.deepEqual(
    requests.filter((url) => url.includes("marker")),
    [],
  );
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
  assert.ok((await frame.inputValue("#share-answer")).startsWith(`${lab.url}#${RIGHT}`));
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
