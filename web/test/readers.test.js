// Visitors who change the colours, the font size, or have only a keyboard.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { assertOrder } from "./assertions.js";
import { root } from "./harness.js";
import { host, iframe } from "./hosts.js";
import {
  click,
  countPixels,
  eventually,
  goToEnd,
  nextFrame,
  painted,
  pixels,
  press,
  pressTab,
  resize,
  settled,
  sizes,
  startLab,
} from "./support.js";

const lab = await startLab();

const VIEWS = [
  "k=12",
  "k=5&pattern=3,1&layout=lifelines",
  "view=play&k=5",
  "view=search&k=5&evaluations=500",
  "view=search&method=proof&k=5",
  "view=compare&a.k=5",
  "view=proof",
  "view=plan",
  "tour=1",
  "tour=7",
];

const shot = async (page, locator) => PNG.sync.read(await page.screenshot({ clip: await locator.boundingBox() }));

/** Counts the pixels whose contrast with the picture's most common colour is at least 3:1, as WCAG asks of graphics. */
function standingOut({ data }) {
  const linear = (value) => ((value / 255 + 0.055) / 1.055) ** 2.4;
  const counts = new Map();
  for (let i = 0; i < data.length; i += 4) {
    const light = 0.05 + 0.2126 * linear(data[i]) + 0.7152 * linear(data[i + 1]) + 0.0722 * linear(data[i + 2]);
    counts.set(light, (counts.get(light) ?? 0) + 1);
  }
  const [[ground]] = [...counts].sort((a, b) => b[1] - a[1]);
  const clear = [...counts].filter(([light]) => Math.max(light / ground, ground / light) >= 3);
  return clear.reduce((sum, [, count]) => sum + count, 0);
}

const INK = { light: [0x1b, 0x24, 0x30], dark: [0xe6, 0xea, 0xf0] };
const PAPER = { light: [0xff, 0xff, 0xff], dark: [0x17, 0x1c, 0x24] };

/** Checks that the timeline's dots stand on the paper of their own theme. */
async function assertInkOnPaper(page, theme) {
  const picture = await pixels(page);
  const [ink, paper] = [countPixels(picture, INK[theme]), countPixels(picture, PAPER[theme])];
  assert.ok(ink > 1000 && paper > 0.7 * picture.width * picture.height, `${theme}: ${ink} on ${paper}`);
}

for (const colorScheme of ["dark", "light"]) {
  test(`in ${colorScheme} forced colours every slider, picture and choice can be seen`, async () => {
    const page = await lab.openInSVG("", { ...sizes.desktop, forcedColors: "active", colorScheme });
    for (const link of VIEWS) {
      await goToEnd(page, link);
      const screen = PNG.sync.read(await page.screenshot());
      for (const element of await page.locator(":is([type=range], .plot, #scale .track):visible").all()) {
        const [x, y, width, height] = Object.values(await element.boundingBox()).map(Math.floor);
        const part = new PNG({ width, height });
        PNG.bitblt(screen, part, x, y, width, height);
        assert.ok(standingOut(part) > Math.min(0.5 * width, 100), `${await element.getAttribute("id")} in ${link}`);
      }
    }
    await goToEnd(page, "k=8");
    const underlined = await page
      .locator("nav a")
      .evaluateAll((all) =>
        all
          .filter((a) => getComputedStyle(a).borderBottomColor !== getComputedStyle(document.body).backgroundColor)
          .map((a) => a.id),
      );
    assert.deepEqual(underlined, ["menu-explore"]);
    const [chosen, other] = [await shot(page, page.locator("#rows-1")), await shot(page, page.locator("#lifelines-1"))];
    const ground = colorScheme === "dark" ? [0, 0, 0] : [255, 255, 255];
    const plain = (button) => countPixels(button, ground) / (button.width * button.height);
    assertOrder(plain(chosen), "<", 0.3);
    assertOrder(plain(other), ">", 0.5);

    page.releasePainter();
    await painted(page);
    for (const theme of ["light", "dark"]) {
      await goToEnd(page, `theme=${theme}`);
      await assertInkOnPaper(page, theme);
    }
  });
}

test("Dark Reader leaves the pictures readable", async () => {
  const page = await lab.open("", { ...sizes.desktop, bypassCSP: true }); // as an extension does
  await page.evaluate(readFileSync(join(root, "web/node_modules/darkreader/darkreader.js"), "utf8"));
  const enable = () => page.evaluate(() => window.DarkReader.enable({}));
  await enable();
  await nextFrame(page);
  assert.equal(await page.getAttribute("html", "data-darkreader-scheme"), null);
  await assertInkOnPaper(page, "light");

  // It does work here, where nothing tells it that the page has a dark theme of its own.
  await page.evaluate(() => document.querySelector("[name=darkreader-lock]").remove());
  await enable();
  await page.locator("html[data-darkreader-scheme]").waitFor();
});

test("Chromium's automatic dark mode leaves the pictures readable", async () => {
  const page = await lab.open("theme=light", { ...sizes.desktop, colorScheme: "dark" });
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setAutoDarkModeOverride", { enabled: true });
  await nextFrame(page);
  await assertInkOnPaper(page, "light");
  await goToEnd(page, "theme=dark");
  await assertInkOnPaper(page, "dark");
});

/** Changes the default font of a page or a frame, as the browser's settings do. */
async function setFont(target, size) {
  const browser = await (target.page?.() ?? target).context().newCDPSession(target);
  await browser.send("Page.setFontSizes", { fontSizes: { standard: size, fixed: size } });
}

/** Names what is cut off at the side, what is blank, and the rows' labels that lie on one another. */
function layoutFaults() {
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility({ visibilityProperty: true }));
  const box = (element) => element.getBoundingClientRect();
  const sticksOut = (element) => {
    const card = box(element.parentElement.closest(".card, dialog") ?? document.body);
    return box(element).left < card.left - 1 || box(element).right > card.right + 1;
  };
  const onAnother = (label, i, all) =>
    all
      .slice(0, i)
      .some(
        (other) =>
          Math.abs(box(other).right - box(label).right) < 1 &&
          Math.abs(box(other).y - box(label).y) < 0.6 * box(label).height,
      );
  const root = document.documentElement;
  return [
    ...(root.scrollWidth > root.clientWidth ? ["the page scrolls sideways"] : []),
    ...shown("button, input, select, textarea, summary")
      .filter((e) => !e.closest(".scroller") && sticksOut(e))
      .map((e) => `${e.id} sticks out`),
    ...shown(".plot")
      .filter((plot) => !plot.querySelector("text"))
      .map((plot) => `${plot.id} is blank`),
    ...shown("[data-part=timeline] .plot text")
      .filter(onAnother)
      .map((label) => `${label.textContent} is covered`),
  ];
}

for (const font of [20, 24, 32]) {
  test(`at a font of ${font} px every view is drawn, and nothing is cut off or covered`, async () => {
    const page = await lab.newPage();
    await setFont(page, font);
    await page.route("**/painter.*", () => {});
    await page.goto(lab.url);
    await settled(page);
    assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).fontSize), `${font}px`);
    for (const [width, height, suffix] of [
      [1280, 800, ""],
      [390, 664, ""],
      [800, 480, "&embed=1"],
    ]) {
      await resize(page, { width, height });
      for (const link of VIEWS) {
        await goToEnd(page, link + suffix);
        assert.deepEqual(await page.evaluate(layoutFaults), [], `${link} at ${width}×${height}`);
      }
    }
    for (const height of [664, 844]) {
      await resize(page, { width: 390, height });
      await goToEnd(page, "k=8");
      for (const id of ["k-slider", "gamma-slider", "pattern"]) {
        await page.focus(`#${id}`);
        await eventually(async () => assert.equal(await page.evaluate(focusFault), "", `at a height of ${height}`));
      }
    }
    await goToEnd(page, "view=compare&a.k=5");
    for (const opener of ["#more summary", "#lines summary", "#data-1", "#share"]) {
      await click(page, opener);
      assert.deepEqual(await page.evaluate(layoutFaults), [], opener);
      const { x, width } = await page.locator("dialog[open], .menu[open] > .card").boundingBox();
      assert.ok(x >= 0 && x + width <= 390, opener);
      await press(page, "Escape");
    }
  });
}

test("with a large font, an embed asks its host for the height that it needs", async (t) => {
  const page = await lab.newPage();
  await page.goto(await host(t, iframe(lab.url, "k=5").replace('"700"', '"900"')));
  const frame = page.frames()[1];
  // The frame has a process of its own, and so a font of its own to set.
  await setFont(frame, 20);
  await eventually(async () => {
    const { height } = await page.evaluate(() => window.heard.findLast((m) => m.subject === "lti.frameResize"));
    assert.equal(height, 600);
  });
});

/** Says what is wrong with the element that has the focus, or "". */
function focusFault() {
  // An unseen control, such as the one that moves a dot, has its ring on the element around it.
  const focused = document.activeElement;
  const element = getComputedStyle(focused).opacity === "0" ? focused.parentElement : focused;
  const name = element.id || element.textContent.slice(0, 20);
  const { outlineStyle, outlineWidth } = getComputedStyle(element);
  if (outlineStyle === "none" || parseFloat(outlineWidth) < 2) return `${name} has no ring`;
  const { x, y, width, height } = element.getClientRects()[0];
  const onTop = document.elementFromPoint(x + width / 2, y + Math.min(height / 2, 10));
  const liesOnPicture = getComputedStyle(element).pointerEvents === "none" && onTop?.matches(".plot");
  return element.contains(onTop) || liesOnPicture ? "" : `${name} is covered`;
}

for (const [size, options] of Object.entries({
  desktop: sizes.desktop,
  "a narrow window": { viewport: sizes.phone.viewport },
})) {
  test(`in every view Tab reaches each control, in sight and with a ring: ${size}`, async () => {
    const page = await lab.openInSVG("", options);
    for (const link of VIEWS) {
      await goToEnd(page, link);
      await page.focus("#menu-explore");
      const isLast = () => document.activeElement.matches(".credits span a:last-child");
      await page.evaluate(() => (window.reached = new Set([document.activeElement])));
      for (let tabs = 0; !(await page.evaluate(isLast)); tabs++) {
        assert.ok(tabs < 150, `Tab is trapped in ${link}`);
        await pressTab(page);
        await eventually(async () => assert.equal(await page.evaluate(focusFault), "", link));
        await page.evaluate(() => window.reached.add(document.activeElement));
      }
      const missed = await page
        .locator(":is(a[href], button, input, select, textarea, summary):not(:disabled):visible")
        .evaluateAll((all) => all.filter((e) => !window.reached.has(e)).map((e) => e.id || e.textContent));
      assert.deepEqual(missed, [], link);
    }
  });
}
