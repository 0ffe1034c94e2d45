// Figures in a host's page, with embed.js.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { PNG } from "pngjs";
import { assertOrder } from "./assertions.js";
import { countShifts, cutOff, isDark, reach, share } from "./figures.js";
import { root } from "./harness.js";
import { gap, host, iframe, readPDF } from "./hosts.js";
import {
  click,
  countPixels,
  eventually,
  nextFrame,
  pressTab,
  settled,
  sizes,
  startLab,
  text,
  type,
} from "./support.js";

const lab = await startLab();
const SCRIPT = `<script src="${lab.url}embed.js" defer></script>`;
const EXERCISE = "k=5&pattern=1&free=pattern&goal=1.5&ask=Find%20a%20better%20pattern";

/** A figure with any picture, as a lecturer might write it by hand. */
const figure = (link, site = lab.url) =>
  `<p><a href="${site}#${link}"><img src="${lab.url}course-7.svg" alt="${link}" width="680" height="480"></a></p>`;

async function open(t, body, size = sizes.laptop, headers = {}) {
  const page = await lab.newPage(size);
  await page.route("**/painter.*", () => {}); // a painter would only slow the test down
  await page.addInitScript(countShifts);
  // A host on the same site, since Chromium denies storage to the frames of others.
  await page.goto((await host(t, body, headers)).replace("localhost", "127.0.0.1"));
  return page;
}

const pictureAt = (page, index = 0) => page.locator("img").nth(index);
const hasFrames = (page, count) => eventually(async () => assert.equal(await page.locator("iframe").count(), count));

async function scrollAway(page) {
  await page.evaluate(() => (document.activeElement.blur(), scrollTo(0, 1e5)));
  await hasFrames(page, 0);
}

test("embed.js is at most 5 kB, gzipped", () => {
  assertOrder(gzipSync(readFileSync(join(root, "dist/embed.js"))).length, "<", 5000);
});

test("Share's figures go live in their pictures' places, and nothing on the page moves", async (t) => {
  const docs = readFileSync(join(root, "docs/lecturers.md"), "utf8");
  const exercises = [...docs.matchAll(/^\[\w+\]: \S+#(\S+)$/gm)].map(([, link]) => link);
  assert.equal(exercises.length, 7);
  const long = `${EXERCISE}${"%20Say%20WHY%20it%20works.".repeat(11)}`;
  const links = ["k=5&pattern=3,1", "hide=controls,result,curve,history", "view=plan", long, ...exercises];
  const body = (await share(lab, ...links)).map(({ html }) => `${html}<p>After</p>${gap(800)}`).join("");
  const page = await open(t, `<main style="margin:auto;width:800px;text-align:center">${body}</main>`);
  for (const [i, link] of links.entries()) {
    const frame = await reach(pictureAt(page, i));
    const box = await (await frame.frameElement()).boundingBox();
    assert.deepEqual(box, await pictureAt(page, i).boundingBox(), link);
    assert.deepEqual([await page.evaluate(() => window.shifts), await cutOff(frame)], [0, 0], link);
    assert.equal(await pictureAt(page, i).isVisible(), false);
  }
});

test("only a picture that is all of a link to this playground is touched", async (t) => {
  const picture = `<img src="${lab.url}course-1.svg" alt="" height="40">`;
  const others = [
    `<a href="${lab.url}#k=5">${picture} and words</a>`,
    `<a href="${lab.url}#k=5">${picture}${picture}</a>`,
    `<a href="${lab.url}#k=5">words</a>`,
    `<a href="${lab.url}course.html#k=5">${picture}</a>`,
    `<a href="${lab.url}other/#k=5">${picture}</a>`,
    `<a href="./#k=5">${picture}</a>`,
  ].join("");
  const own = figure("k=6", `${lab.url}index.html?embed=0`);
  const page = await open(t, `${SCRIPT}${SCRIPT}<div>${others}</div>${own}`);
  const frame = await reach(page.locator("p img"));
  assert.deepEqual([await frame.inputValue("#k"), await frame.locator(".top").isVisible()], ["6", false]);
  assert.equal(await page.locator("div").innerHTML(), others);
  await hasFrames(page, 1);
});

test("a figure out of view gives up its frame, unless it has the focus, and returns as the reader left it", async (t) => {
  const page = await open(t, SCRIPT + figure("k=5&pattern=2,1") + gap(3000) + figure("k=6") + gap(3000), sizes.phone);
  let frame = await reach(pictureAt(page));
  await eventually(async () => assert.equal(await cutOff(frame), 0));
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390));
  await type(frame, "pattern", "3,1");
  await frame.locator("#forward").tap();
  await settled(frame);
  const state = await frame.getAttribute("#open-full", "href");
  await frame.locator("#pattern").focus();

  const second = await reach(pictureAt(page, 1));
  await hasFrames(page, 2);
  const height = await page.evaluate(() => document.body.offsetHeight);
  await second.locator("#k").focus();
  await hasFrames(page, 1);
  assert.equal(await page.evaluate(() => document.body.offsetHeight), height, "the figure keeps its room");

  frame = await reach(pictureAt(page));
  assert.equal(await frame.getAttribute("#open-full", "href"), state);
  await click(frame, "#reset");
  assert.equal(await frame.inputValue("#pattern"), "2,1");
  assert.equal(await page.evaluate(() => history.length), 2);
});

test("an exercise keeps its work out of view and across a reload, but only offers it to the next visit", async (t) => {
  const page = await open(t, SCRIPT + gap(1500) + figure(EXERCISE) + gap(1500) + figure(EXERCISE) + gap(3000));
  const read = async (index) => {
    const frame = await reach(pictureAt(page, index));
    return [await frame.inputValue("#pattern"), await frame.locator("#earlier").isVisible()];
  };
  await type(await reach(pictureAt(page)), "pattern", "3,1");
  await scrollAway(page);
  assert.deepEqual(await read(1), ["1", false]);
  assert.deepEqual(await read(0), ["3,1", false]);
  await scrollAway(page);
  await page.reload();
  assert.deepEqual(await read(0), ["3,1", false]);
  const address = page.url();
  await page.goto("about:blank");
  await page.goto(address);
  await page.reload();
  assert.deepEqual(await read(0), ["1", true]);
});

test("on a phone, a figure that grows just above a heading leaves that heading where it is", async (t) => {
  const body = `${SCRIPT}${gap(2000)}${figure("k=5")}<h2>Here</h2>${gap(3000)}`;
  const page = await open(t, body, sizes.phone);
  await page.locator("h2").evaluate((heading) => scrollTo(0, heading.offsetTop - 120));
  const { y } = await page.locator("h2").boundingBox();
  await page.locator("iframe:not([inert])").waitFor();
  await eventually(async () => assert.equal(await cutOff(page.frames()[1]), 0));
  assertOrder(Math.abs((await page.locator("h2").boundingBox()).y - y), "<", 2);
});

test("the keyboard goes from a figure's link into its frame", async (t) => {
  const page = await open(t, `${SCRIPT}<button>Before</button>${gap(3000)}${figure("k=5")}`);
  await page.locator("button").focus();
  await pressTab(page);
  const frame = await reach(pictureAt(page));
  assert.equal(await page.evaluate(() => document.activeElement.title), "k=5");
  await pressTab(page);
  assert.notEqual(await frame.evaluate(() => document.activeElement.localName), "body");
});

test("the picture and the link stay if the playground cannot load, or the link is bad", async (t) => {
  lab.allowErrors(/Failed to load|ERR_FAILED/);
  const page = await open(t, SCRIPT + figure("k=1") + gap(3000) + figure("k=5"));
  await page.waitForFunction(() => window.heard.some(({ subject }) => subject === "checkpointLab.error"));
  await settled(page.frames()[1]);
  await nextFrame(page);
  assert.ok(await pictureAt(page).isVisible());

  await page.route("**/app.*", (route) => route.abort());
  await pictureAt(page, 1).scrollIntoViewIfNeeded();
  await page.frameLocator("iframe[title='k=5']").locator("#retry:not([hidden])").waitFor({ state: "attached" });
  await pictureAt(page, 1).click();
  await page.waitForURL(`${lab.url}#k=5`);
});

test("figures, their pictures and plain frames follow the host's theme, whatever the system's is", async (t) => {
  const [{ html }] = await share(lab, "k=5&theme=dark&hide=controls,curve,history");
  const style = "<style>body{background:oklch(0.98 0 0)}.night{background:oklch(0.2 0 0);color:#eee}</style>";
  const plain = iframe(lab.url, "k=6").replace("480", "200");
  const body = style + plain + html + figure("k=7&theme=light") + gap(3000);
  const page = await open(t, body, { viewport: { width: 1280, height: 1500 }, colorScheme: "dark" });
  await reach(pictureAt(page, 1));
  await page.evaluate(() => scrollTo(0, 0));
  await eventually(async () => assert.equal(await page.locator("iframe:not([inert])").count(), 3));
  const frames = await Promise.all((await page.$$("iframe")).map((element) => element.contentFrame()));
  await eventually(async () => assert.deepEqual(await Promise.all(frames.map(isDark)), [false, false, false]));
  await eventually(async () => assert.equal(await cutOff(frames[0]), 0));
  await page.evaluate(() => (document.body.className = "night"));
  await eventually(async () => assert.deepEqual(await Promise.all(frames.map(isDark)), [true, true, false]));
  await eventually(async () => assert.ok(await frames[1].locator(".plot [fill='#6cb2ff']").count()));

  await page.route(`${lab.url}`, () => {}); // so that the picture stays
  await page.reload({ waitUntil: "domcontentloaded" });
  for (const [name, paper] of [
    ["", [255, 255, 255]],
    ["night", [0x17, 0x1c, 0x24]],
  ]) {
    await page.evaluate((theme) => (document.body.className = theme), name);
    await eventually(async () => {
      const pixels = PNG.sync.read(await page.screenshot({ clip: await pictureAt(page).boundingBox() }));
      assertOrder(countPixels(pixels, paper), ">", 0.7 * pixels.width * pixels.height);
    });
  }
});

test("it follows a host that changes its page without a reload, under a policy against inline styles", async (t) => {
  lab.allowErrors(/Applying inline style/); // the test's own page has some
  const page = await open(t, `${SCRIPT}<main>${figure("k=5")}</main>`, sizes.laptop, {
    "Content-Security-Policy": "style-src 'none'",
  });
  await type(await reach(pictureAt(page)), "k", "9");
  // Some sites use their elements again.
  await page.evaluate(() => (document.querySelector("a").hash = "k=6"));
  await eventually(async () => assert.equal(await page.frames()[1]?.inputValue("#k", { timeout: 500 }), "6"));
  const turnTo = (content) =>
    page.evaluate((next) => {
      history.pushState({}, "", `${history.length}`);
      document.querySelector("main").innerHTML = next;
    }, content);
  await turnTo("No figure");
  await hasFrames(page, 0);
  await turnTo(figure("k=5"));
  assert.equal(await (await reach(pictureAt(page))).inputValue("#k"), "5");
  assert.equal(await pictureAt(page).isVisible(), false);
});

test("a dark page prints its pictures in light colours, live or never seen, with the question and the goal", async (t) => {
  const figures = (await share(lab, "k=5&pattern=3,1", EXERCISE)).map(({ html }) => html);
  const style = "<style>@media screen{body{background:#111;color:#eee}div{height:3000px}}</style>";
  const page = await open(t, style + figures.join("<div></div>"), { ...sizes.laptop, colorScheme: "dark" });
  await reach(pictureAt(page));
  const { text: words, bitmaps, pixels } = readPDF(t, await page.pdf());
  assert.match(words, /1\.470734.*growth of time per period.*Find a better pattern.*Goal: a discrepancy below 1\.5/);
  assert.equal(bitmaps, 0);
  assertOrder(countPixels(pixels, [255, 255, 255]), ">", 0.85 * pixels.width * pixels.height);
  assert.equal(await text(page.frames()[1], "discrepancy"), "1.470734");
});
