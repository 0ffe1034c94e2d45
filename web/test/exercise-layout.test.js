// An exercise shows its whole question, its buttons and its pictures, in any frame or window.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { host, iframe } from "./hosts.js";
import { eventually, go, nextFrame, resize, settled, startLab } from "./support.js";

const lab = await startLab();

const words = (length) => "Find a good schedule, and say why no other one is better. ".repeat(20).slice(0, length);
const QUESTIONS = ["", words(240), words(1000).replaceAll("better. ", "better.\n")];

/** The exercises of the lecturers' guide, without their questions. */
const TASKS = [...readFileSync(join(root, "docs/lecturers.md"), "utf8").matchAll(/^\[\w+\]: \S+#(\S+)&ask=/gm)].map(
  ([, link]) => link,
);
assert.ok(TASKS.length >= 7, "the guide's exercises were not found");
const MANY_CONTROLS = "v=1&alg=lp&k=5&pattern=3,1&goal=1.5&free=alg,k,gamma,pattern";
TASKS.push(MANY_CONTROLS);

/** Gives each task one of the questions. Another `turn` gives it another. */
const exercises = (turn) =>
  TASKS.map((task, i) => `${task}&ask=${encodeURIComponent(QUESTIONS[(i + turn) % QUESTIONS.length])}`);

/** Runs in the page. The page itself may scroll down, unless it has to fit. */
function layoutFaults(mustFit) {
  const html = document.documentElement;
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
  const box = (e) => e.getBoundingClientRect();
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const rem = parseFloat(getComputedStyle(html).fontSize);
  const parts = shown("main .card:not(#loading, .card .card), .frame-bar > *, .credits");
  const faults = {
    "is not drawn": shown(".plot").filter((e) => !e.querySelector("svg > *")),
    "is too low": shown(".plot").filter((e) => e.clientHeight < (e.id === "plot-1" ? 8.7 : 5.7) * rem),
    "is cut off": shown("#question, #exercise, #controls, .figure").filter((e) => e.scrollHeight > e.clientHeight + 1),
    "sticks out": shown("#exercise :is(p, button), .card").filter((e) => box(e).right > innerWidth),
    "is covered": parts.filter((a) => parts.some((b) => a !== b && overlap(box(a), box(b)))),
    scrolls: mustFit && html.scrollHeight > innerHeight ? [html] : [],
    "has no picture": shown(".plot").length ? [] : [html],
  };
  return Object.entries(faults).flatMap(([fault, all]) => all.map((e) => `${e.id || e.localName} ${fault}`));
}

async function assertReadable(page, name, mustFit = false) {
  await nextFrame(page);
  await settled(page);
  assert.deepEqual(await page.evaluate(layoutFaults, mustFit), [], name);
}

const FRAMES = [
  { width: 320, heights: [300] },
  { width: 360, heights: [384, 560] },
  { width: 620, heights: [300] },
  { width: 1920, heights: [384] },
];

for (const [turn, { width, heights }] of FRAMES.entries()) {
  test(`an embed ${width} px wide is whole in a low frame, and asks for a height that holds it`, async (t) => {
    const page = await lab.newPage({ viewport: { width, height: 1000 } });
    await page.route("**/painter.*", () => {}); // the pictures stay SVG, which the test can look into
    await page.goto(await host(t, iframe(lab.url, TASKS[0]).replace('"700"', '"100%"')));
    const frame = page.frames()[1];
    await settled(frame);
    const setHeight = async (height) => {
      await page.evaluate((height) => (document.querySelector("iframe").height = height), height);
      await eventually(async () => assert.equal(await frame.evaluate(() => innerHeight), height));
    };
    // Messages arrive in order, so every height has arrived once a later message has.
    const asked = async () => {
      await frame.evaluate(() => parent.postMessage("last", "*"));
      await eventually(async () => assert.equal(await page.evaluate(() => window.heard.includes("last")), true));
      return page.evaluate(() => {
        window.heard = window.heard.filter((message) => message.subject === "lti.frameResize");
        return window.heard.at(-1).height;
      });
    };
    for (const link of exercises(turn)) {
      const name = link.slice(0, 90);
      await go(frame, `embed=1&${link}`);
      for (const height of heights) {
        await setHeight(height);
        await assertReadable(frame, `${name} at ${height}`);
      }
      let wanted = await asked();
      await setHeight(wanted);
      if (link.includes(MANY_CONTROLS)) {
        // A column of controls is laid out more tightly in a low frame, so the first height may need one correction.
        await settled(frame);
        await nextFrame(frame);
        await setHeight((wanted = await asked()));
      }
      await assertReadable(frame, `${name} at the ${wanted} that it asks for`, true);
      assert.equal(await asked(), wanted, `${name} asks again`);
    }
  });
}

test("the full page is whole from a small phone to a projector, with every line of the card", async () => {
  const page = await lab.openInSVG(TASKS[0]);
  for (const [turn, [width, height]] of [
    [375, 553],
    [900, 500],
    [1920, 1080],
  ].entries()) {
    await resize(page, { width, height });
    for (const link of exercises(turn)) {
      await go(page, link);
      await page.evaluate(() => {
        document.getElementById("earlier").hidden = false;
        document.getElementById("recording").textContent = "No course platform was found, so nothing is recorded.";
      });
      await assertReadable(page, `${link.slice(0, 90)} at ${width}×${height}`);
    }
  }
});
