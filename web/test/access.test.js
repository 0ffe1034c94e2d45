import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { assertOrder } from "./assertions.js";
import {
  click,
  countPixels,
  eventually,
  go,
  goToEnd,
  hash,
  pixels,
  plot,
  press,
  pressTab,
  settled,
  sizes,
  startLab,
  text,
  value,
} from "./support.js";

const lab = await startLab();

const VIEWS = [
  "k=8",
  "k=40&pattern=1-40",
  "view=proof",
  "view=search&k=5&evaluations=500",
  "view=compare&a.k=5",
  "view=play",
  "view=plan&format=%F",
  "tour=2",
  "tour=5",
  "view=search&method=proof&k=4",
  "k=5&pattern=3,1",
  "k=1",
  "k=5&enlarge=2",
  "k=5&pattern=3,1&goal=1.5&free=times",
];

async function violations(page) {
  const results = await page.evaluate(() =>
    window.axe.run({ iframes: false, preload: false, rules: { "target-size": { enabled: true } } }),
  );
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(" | ")}`);
}

for (const [size, options, suffix] of [
  ["desktop, light", sizes.desktop, ""],
  ["desktop, dark", { ...sizes.desktop, colorScheme: "dark" }, ""],
  ["small phone, light", sizes.smallPhone, ""],
  ["phone, dark", { ...sizes.phone, colorScheme: "dark" }, ""],
  ["embed", sizes.embed, "&embed=1"],
]) {
  test(`axe finds no violation and nothing overflows: ${size}`, async () => {
    const page = await lab.openInSVG(suffix, options);
    await page.evaluate(axe.source);
    for (const view of VIEWS) {
      await goToEnd(page, view + suffix);
      assert.deepEqual(await violations(page), [], view);
      assert.ok(
        await page.evaluate(() => document.documentElement.scrollWidth <= document.documentElement.clientWidth),
        view,
      );
    }
    await go(page, `hide=controls,result,footer${suffix}`);
    assert.deepEqual(await violations(page), [], "with parts hidden");
    for (const opener of [".first .data", ...(suffix ? [] : ["#share"])]) {
      await click(page, opener);
      assert.deepEqual(await violations(page), [], opener);
      await press(page, "Escape");
    }
  });
}

test("axe finds no violation on the course page", async () => {
  const page = await lab.newPage();
  await page.goto(`${lab.url}course.html`);
  await page.evaluate(axe.source);
  assert.deepEqual(await violations(page), []);
});

test("the keyboard reaches and works every control, and results are announced", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1");
  const worked = [];
  for (let tabs = 0; !worked.includes("rewind-slider"); tabs++) {
    assertOrder(tabs, "<", 50);
    await pressTab(page);
    const { id, type } = await page.evaluate(() => ({
      id: document.activeElement.id,
      type: document.activeElement.type,
    }));
    if (type !== "range") continue;
    const before = await hash(page);
    await press(page, "ArrowRight");
    if ((await hash(page)) !== before) worked.push(id);
  }
  assert.deepEqual(
    [...new Set(worked)],
    ["k-slider", "gamma-slider", "step-slider-1", "period-slider", "time-slider", "step-slider", "rewind-slider"],
  );
  await eventually(async () =>
    assert.equal(await text(page, "announcement"), `Discrepancy: ${await text(page, "discrepancy")}`),
  );
});

test("a term explains itself to a mouse, a finger and the keyboard", async () => {
  const [page, phone] = [await lab.openInSVG("k=5&pattern=3,1"), await lab.openInSVG("", sizes.phone)];
  const term = (name) => `.term[aria-describedby=term-${name}]`;
  for (const name of ["discrepancy", "gamma", "period", "lp", "binds"]) {
    await page.hover(term(name));
    assert.ok(await page.isVisible(`#term-${name}`), name);
    await press(page, "Escape");
    assert.equal(await page.locator("[role=tooltip]:visible").count(), 0);
    await page.focus(term(name));
    assert.ok(await page.isVisible(`#term-${name}`), name);
  }
  // A scroll closes the explanation, so it has to be over before the tap.
  await phone.locator(term("alpha")).evaluate((button) => button.scrollIntoView());
  await settled(phone);
  await phone.tap(term("alpha"));
  await eventually(async () => assert.ok(await phone.isVisible("#term-alpha")));
});

test("each picture has a summary and a data table", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1");
  for (const [part, rows] of [
    ["timeline", 3],
    ["curve", 200],
    ["history", 10],
  ]) {
    if (part === "history") await click(page, "#turn-3");
    assert.match(await page.getAttribute(plot(part), "aria-label"), /1\.470734/);
    await page.locator(`[data-part=${part}] .data`).press("Enter");
    await settled(page);
    assertOrder(await page.locator("#data-table tbody tr").count(), ">=", rows);
    assert.match(await text(page, "data-table"), /1\.470734/);
    await press(page, "Escape");
  }
});

test("a finger taps and drags", async () => {
  const page = await lab.open("k=5&pattern=3,1", sizes.phone);
  await page.locator(plot("timeline")).tap({ position: { x: 150, y: 32 } });
  await eventually(async () => assert.ok((await value(page, "rewind")) > 0));
  await page.locator("#tip").waitFor();

  const { x, y } = await page.locator(plot("curve")).boundingBox();
  const touch = await page.context().newCDPSession(page);
  for (const [type, dx] of [["touchStart", 150], ["touchMove", 200], ["touchMove", 280], ["touchEnd"]]) {
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: dx ? [{ x: x + dx, y: y + 80 }] : [] });
  }
  await eventually(async () => assert.ok((await value(page, "gamma")) > 1.9));
});

test("reduced motion: a loop waits, and plays in whole steps", async () => {
  const page = await lab.openInSVG("k=5&loop=1", { ...sizes.desktop, reducedMotion: "reduce" });
  assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
  await page.click("#play");
  await eventually(async () => assert.ok((await value(page, "step")) > 0));
  await click(page, "#play");
  assert.equal(await value(page, "phase"), null);
});

test("the canvas follows the system's theme and the zoom", async () => {
  const page = await lab.open();
  const lightInk = [0xe6, 0xea, 0xf0];
  await page.emulateMedia({ colorScheme: "dark" });
  await eventually(async () => {
    const count = countPixels(await pixels(page), lightInk);
    assertOrder(count, ">", 1000);
    assertOrder(count, "<", 20_000);
  });
  const device = await page.context().newCDPSession(page);
  for (const [ratio, width] of [
    [1.5, 854],
    [3, 427],
  ]) {
    await device.send("Emulation.setDeviceMetricsOverride", {
      width,
      height: 600,
      deviceScaleFactor: ratio,
      mobile: false,
    });
    await eventually(async () => {
      const actual = await page
        .locator("#lab > canvas")
        .evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width);
      assert.ok(Math.abs(actual - ratio) < 0.001, `${actual}`);
    });
  }
});
