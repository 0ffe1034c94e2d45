// The visitor's own times: dragged, typed, pasted and dropped.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import {
  assertShowsItsLink,
  click,
  download,
  eventually,
  go,
  hash,
  settled,
  sizes,
  startLab,
  text,
  value,
} from "./support.js";

const lab = await startLab();
const LP = "v=1&alg=lp&k=5&pattern=3,1";

async function handle(page) {
  const box = await page.locator("#handle").boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

const times = async (page) => (await value(page, "times")).split(",").map(Number);

test("a mouse drags a save, the number follows, and Back undoes the whole drag", async () => {
  const page = await lab.openInSVG(LP);
  const { x, y } = await handle(page);
  await page.mouse.move(x, y);
  assert.equal(await page.getAttribute("#plot-1", "data-cursor"), "grab");
  await page.mouse.down();
  const numbers = new Set();
  for (const moved of [7, 14, 21]) {
    await page.mouse.move(x - moved, y);
    await settled(page);
    numbers.add(await text(page, "discrepancy"));
    assertOrder(Math.abs((await handle(page)).x - (x - moved)), "<", 1.5);
  }
  await page.mouse.up();
  await settled(page);
  assert.equal(numbers.size, 3);
  assert.match(await hash(page), /^v=1&alg=custom&k=5&pattern=3,1&times=1\.\d{1,4},1\.75487767$/);
  await assertShowsItsLink(page);
  assert.match(await page.locator("#plot-2").textContent(), /% above the LP/);

  await click(page, "#improve");
  assert.equal(await hash(page), LP);
  assertOrder(Math.abs((await handle(page)).x - x), "<", 0.2);
  await page.goBack();
  await page.goBack();
  await eventually(async () => assert.equal(await hash(page), LP));
});

test("a finger drags a save sideways, and scrolls the page from the same place", async () => {
  const page = await lab.openInSVG(LP, sizes.phone);
  const session = await page.context().newCDPSession(page);
  const swipe = async (right, down) => {
    const { x, y } = await handle(page);
    // The events carry their own times, so that a slow machine does not make the finger seem to rest.
    const start = Date.now() / 1000;
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }], timestamp: start });
    for (let share = 0.1; share <= 1; share += 0.1) {
      const touchPoints = [{ x: x + share * right, y: y + share * down }];
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints, timestamp: start + share / 4 });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await swipe(90, 0);
  await eventually(async () => assert.deepEqual(await times(page), [1.75487767, 1.75487767]));
  const link = await hash(page);
  await swipe(0, -150);
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 50));
  assert.equal(await hash(page), link);
});

test("the keyboard chooses a save and moves it", async () => {
  const page = await lab.openInSVG("k=5&pattern=3,1&times=1.3,1.75");
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight"]) {
    await page.locator("#time-slider").press(key);
    await settled(page);
  }
  const [first, second] = await times(page);
  assert.ok(first === 1.3 && second > 1.76 && second < 1.8, String([first, second]));
  assert.ok(await page.isVisible("#handle-keys"));
});

test("a pasted link opens, even in a field, and other text stays in its field", async () => {
  const page = await lab.openInSVG();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const paste = async (content) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), content);
    await page.keyboard.press("ControlOrMeta+v");
  };
  await paste("https://example.org/#v=1&alg=greedy&k=9");
  await eventually(async () => assert.equal(await hash(page), "v=1&alg=greedy&k=9"));
  await click(page, "#show-times");
  await page.locator("#times").selectText();
  await paste(`https://example.org/#${LP}`);
  await eventually(async () => assert.equal(await hash(page), LP));
  await settled(page);
  await page.locator("#times").selectText();
  await paste("1,25\n1,8\n");
  await eventually(async () => assert.deepEqual(await times(page), [1.25, 1.8]));
});

test("every file that the timeline exports opens when it is dropped", async () => {
  const link = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75";
  const page = await lab.openInSVG(link);
  await click(page, "#data-1");
  const files = [];
  for (const button of await page.locator("#data-dialog button[id^=export-]:visible").all()) {
    files.push(await download(page, `[id="${await button.getAttribute("id")}"]`));
  }
  assertOrder(files.length, ">=", 5);
  for (const { name, content } of files) {
    await go(page, "k=3");
    await page.evaluate(
      ([name, base64]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, content.toString("base64")],
    );
    await eventually(async () => assert.ok((await hash(page)) === link || (await text(page, "message"))));
    assert.equal(await text(page, "message"), "", name);
  }
});

test("one click gives the curve the whole area, and the link keeps that", async () => {
  const page = await lab.openInSVG("v=1", { viewport: { width: 1280, height: 720 } });
  await click(page, "#enlarge-2");
  await page.reload();
  await settled(page);
  assertOrder((await page.locator("#plot-2").boundingBox()).height, ">", 450);
  assert.equal(await page.locator(".plot:visible").count(), 1);
  await click(page, "#enlarge-2");
  assert.equal(await page.locator(".plot:visible").count(), 2);
});
