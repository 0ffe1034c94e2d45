import assert from "node:assert/strict";
import { get } from "node:http";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { gap, host, iframe } from "./hosts.js";
import {
  ACCENT,
  assertFits,
  click,
  countPixels,
  differingPixels,
  eventually,
  go,
  goToEnd,
  nextFrame,
  painted,
  painter,
  painters,
  pixels,
  plot,
  pressTab,
  resize,
  serve,
  settled,
  sizes,
  solve,
  startLab,
  text,
  type,
} from "./support.js";
import { PNG } from "pngjs";

const lab = await startLab();

/** Opens a course page on a second origin, with the site in a sub-folder of a third. */
async function course(t, body, options = undefined) {
  const folder = "/courses/cs101/lab/";
  const sitePort = await serve(t, (request, response) => {
    if (!request.url.startsWith(folder)) return response.writeHead(404).end();
    get(lab.url + request.url.slice(folder.length), (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
  });
  const page = await lab.newPage(options);
  await page.goto(
    await host(
      t,
      body((...rest) => iframe(`http://127.0.0.1:${sitePort}${folder}`, ...rest)),
    ),
  );
  const frames = await Promise.all((await page.$$("iframe")).map((element) => element.contentFrame()));
  return { page, frames };
}

const heard = (page, subject) => page.evaluate((wanted) => window.heard.filter((m) => m.subject === wanted), subject);

test("an embed starts and paints in a browser that never finishes compiling a stream", async (t) => {
  const page = await lab.newPage();
  await page.addInitScript(() => (WebAssembly.compileStreaming = () => new Promise(() => {})));
  await page.goto(await host(t, iframe(lab.url, "k=5")));
  const frame = await (await page.$("iframe")).contentFrame();
  await painted(frame);
  assert.equal(await text(frame, "discrepancy"), solve("k=5").discrepancy.toFixed(6));
});

for (const attributes of ["", 'sandbox="allow-scripts"']) {
  test(`an embed behaves in its host ${attributes}`, async (t) => {
    const {
      page,
      frames: [frame],
    } = await course(
      t,
      (embed) => `<input id="before" autofocus>${embed("k=5", attributes)}<input id="after">${gap(3000)}`,
    );
    await painted(frame);
    const outside = () =>
      page.evaluate(() => ({ focus: document.activeElement.id, scroll: scrollY, entries: history.length }));
    await eventually(async () => assert.equal((await outside()).focus, "before"));
    const start = await outside();
    assert.equal(start.scroll, 0);
    await eventually(async () => {
      const clip = await frame.locator(plot("curve")).boundingBox();
      assertOrder(countPixels(PNG.sync.read(await page.screenshot({ clip })), ACCENT), ">", 50);
    });
    await eventually(async () => {
      const { height } = (await heard(page, "lti.frameResize")).at(-1);
      assert.ok(height > 400 && height <= 480, `it asks for ${height}`);
    });

    for (let tabs = 0; (await outside()).focus !== "after"; tabs++) {
      assert.ok(tabs < 60, "Tab is trapped");
      await pressTab(page);
    }

    const address = frame.url();
    await type(frame, "pattern", "3,1");
    assert.equal(await text(frame, "discrepancy"), "1.470734");
    assert.match(await frame.getAttribute("#open-full", "href"), /\/courses\/cs101\/lab\/#v=1&alg=lp&k=5&pattern=3,1$/);
    await click(frame, "#reset");
    assert.equal(await text(frame, "discrepancy"), "1.721160");
    assert.deepEqual([frame.url(), (await outside()).entries, (await outside()).scroll], [address, start.entries, 0]);

    await frame.locator(plot("timeline")).hover();
    await page.mouse.wheel(0, 200);
    await eventually(async () => assert.ok((await outside()).scroll > 0));
  });
}

test("an embed fills any frame from 620×480 to a whole slide, and the pictures take the room", async () => {
  const page = await lab.openInSVG("embed=1");
  const sizes = [
    [620, 480],
    [900, 477],
    [1200, 480],
    [620, 1080],
    [960, 620],
    [1920, 1080],
  ];
  for (const link of [
    "k=12",
    "alg=best&k=40&layout=lifelines",
    "view=search&k=5&evaluations=500",
    "view=compare&k=12&a.k=5&b.k=9",
    "view=plan",
    "view=play&k=32",
    "view=proof&k=12",
    ...Array.from({ length: 12 }, (_, i) => `tour=${i + 1}`),
  ]) {
    await goToEnd(page, `embed=1&${link}`);
    for (const [width, height] of link.startsWith("tour") ? sizes.slice(0, 1) : sizes) {
      await resize(page, { width, height });
      await assertFits(page, `${link} at ${width}×${height}`);
      const last = await page.locator("#lab .card:visible, .notes:visible").last().boundingBox();
      assert.ok(last.y + last.height > height - 32, `${link} leaves room at ${width}×${height}`);
    }
  }
  await go(page, "embed=1&view=proof");
  await page.locator("summary", { hasText: "The argument" }).press("Enter");
  assert.ok(await page.getByText("fill the time up to 1").isVisible());
});

test("on a phone whose host keeps the height, the number, the timeline and a slider come first", async () => {
  for (const width of [320, 390]) {
    const page = await lab.openInSVG("embed=1", { ...sizes.phone, viewport: { width, height: 477 } });
    for (const selector of ["#discrepancy", plot("timeline"), "#k-slider"]) {
      const { y, height } = await page.locator(selector).boundingBox();
      assert.ok(y >= 0 && y + height <= 477, `${selector} at ${width}`);
    }
  }
});

test("a finger scrolls the host over every picture, at 320 px, and changes nothing", async (t) => {
  const narrow = { ...sizes.phone, viewport: { width: 320, height: 640 } };
  const {
    page,
    frames: [frame],
  } = await course(t, (embed) => embed("k=5&hide=controls").replace("480", "1100") + gap(3000), narrow);
  await settled(frame);
  assert.ok(await frame.evaluate(() => document.documentElement.scrollWidth <= 320));
  const touch = await page.context().newCDPSession(page);
  for (const part of ["timeline", "curve"]) {
    await page.evaluate(() => scrollTo(0, 0));
    await Promise.all([nextFrame(page), nextFrame(frame)]);
    const { x, y, width, height } = await frame.locator(plot(part)).boundingBox();
    const at = (rise) => [{ x: x + width / 2, y: y + height / 2 - rise }];
    // The events carry their own times, so that a slow machine does not make the finger seem to rest.
    const start = Date.now() / 1000;
    for (let rise = 0; rise <= 100; rise += 10) {
      const type = rise === 0 ? "touchStart" : "touchMove";
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: at(rise), timestamp: start + rise / 400 });
    }
    await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 30, part));
    // Lifting the finger could fling the page on into the next round.
    await touch.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
  }
  await settled(frame);
  assert.match(await frame.getAttribute("#open-full", "href"), /#v=1&alg=linear&k=5$/);
});

test("six embeds each start when scrolled to, and animate only in view", async (t) => {
  const links = [3, 4, 5, 6, 7, 8].map((k) => `alg=best&k=${k}&loop=1`);
  const { frames } = await course(t, (embed) => links.map((link) => gap(900) + embed(link)).join(""));
  const started = (frame) =>
    frame.evaluate(async () => {
      // The page's own observer is older, so it has heard by then whether it is in view.
      await new Promise((resolve) => new IntersectionObserver(resolve).observe(document.body));
      return performance.getEntriesByType("resource").some(({ name }) => name.includes(".wasm"));
    });
  for (const [i, frame] of frames.entries()) {
    assert.equal(await started(frame), false);
    await (await frame.frameElement()).scrollIntoViewIfNeeded();
    await settled(frame);
    assert.equal(await text(frame, "discrepancy"), solve(links[i]).discrepancy.toFixed(6));
    await painted(frame);
  }
  const moments = () => Promise.all(frames.map((frame) => frame.getAttribute("#open-full", "href")));
  // The last one is the clock. The one before it may take a moment to learn that it is out of view.
  await eventually(async () => {
    const before = await moments();
    for (let ticks = 0; ticks < 3; ticks++) {
      const last = (await moments())[5];
      await eventually(async () => assert.notEqual((await moments())[5], last));
    }
    assert.deepEqual((await moments()).slice(0, 5), before.slice(0, 5));
  });
});

test("an embed that stays out of sight gives its painter back, and takes one again on its return", async (t) => {
  const { page, frames } = await course(t, (embed) => embed("k=5") + gap(3000));
  const [frame] = frames;
  await painted(frame);
  await type(frame, "pattern", "3,1");
  const clip = await frame.locator(plot("timeline")).boundingBox();
  const look = async () => PNG.sync.read(await page.screenshot({ clip }));
  const [picture, number] = [await look(), await text(frame, "discrepancy")];
  const scrollTo = async (top) => {
    await page.evaluate((y) => window.scrollTo(0, y), top);
    const isInSight = () =>
      new Promise((resolve) =>
        new IntersectionObserver(([seen]) => resolve(seen.isIntersecting)).observe(document.body),
      );
    await eventually(async () => assert.equal(await frame.evaluate(isInSight), top === 0));
  };

  const [first] = await painters(page);
  await frame.evaluate(() => (window.firstCanvas = new WeakRef(document.querySelector("canvas"))));
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(1e9); // or a slow test would count as a long time out of sight
  await scrollTo(2500);
  await scrollTo(0);
  await page.clock.fastForward(11_000);
  assert.deepEqual(await painters(page), [first], "a glance away costs no painter");
  await page.clock.resume();

  await scrollTo(2500);
  await page.clock.fastForward(11_000);
  await eventually(async () => assert.deepEqual([await painter(frame), await painters(page)], ["svg", []]));
  assert.equal(await frame.locator("canvas").count(), 0);
  await eventually(async () => {
    await page.requestGC();
    assert.ok(await frame.evaluate(() => !window.firstCanvas.deref()), "something still holds the canvas");
  });
  await scrollTo(0);
  await nextFrame(frame);
  assertOrder(differingPixels(await look(), picture), "<", 0.03 * clip.width * clip.height);
  await painted(frame);
  assert.deepEqual([await painter(frame), await text(frame, "discrepancy")], ["canvas", number]);
  assertOrder(differingPixels(await look(), picture), "<", 0.01 * clip.width * clip.height);
});

test("the host sets links and hears of results; messages are checked like links", async (t) => {
  const {
    page,
    frames: [frame],
  } = await course(t, (embed) => embed("k=5&hide=curve", 'sandbox="allow-scripts"'));
  const post = (message) => page.evaluate((data) => window.frames[0].postMessage(data, "*"), message);
  const last = async (subject) => (await heard(page, `checkpointLab.${subject}`)).at(-1);

  await post({ subject: "checkpointLab.set", link: "K=5&pattern=(3, 1)" }); // before it has loaded
  const { discrepancy, gamma } = solve("k=5&pattern=3,1");
  const link = "v=1&alg=lp&k=5&pattern=3,1&embed=1&hide=curve";
  const result = {
    subject: "checkpointLab.result",
    settled: true,
    link,
    view: "explore",
    alg: "lp",
    k: 5,
    pattern: [3, 1],
    gamma,
    discrepancy,
  };
  await eventually(async () => assert.deepEqual(await last("result"), result));

  for (const junk of [null, "text", { subject: "other", link: "k=9" }]) await post(junk);
  for (const [bad, message] of [
    ["k=1", /^k: /],
    [{ k: 5 }, /^link: .*string/],
    [10n, /^link: /],
    ["x".repeat(70_000), /64 KiB/],
  ]) {
    const count = (await heard(page, "checkpointLab.error")).length;
    await post({ subject: "checkpointLab.set", link: bad });
    await eventually(async () => assert.equal((await heard(page, "checkpointLab.error")).length, count + 1));
    assert.match((await last("error")).message, message);
  }
  assert.equal(await text(frame, "discrepancy"), "1.470734");
});

test("a picture-only embed has a picture and nothing else", async () => {
  const page = await lab.open("embed=1&hide=controls,result,timeline,history,footer", sizes.embed);
  assert.equal(await page.locator(".card:visible").count(), 1);
  const picture = await pixels(page, "curve");
  assertOrder(picture.width, ">", 650);
  assertOrder(countPixels(picture, ACCENT), ">", 200);
});

test("an embed that is cut to one picture and a control or two fills any frame with that picture", async () => {
  const page = await lab.openInSVG("embed=1");
  for (const hide of [
    "controls,result,playback,curve,history,footer",
    "alg,k,gamma,pattern,result,playback,curve,history",
    "alg,alpha,pattern,timeline,history,footer",
    "alg,k,alpha,gamma,playback,curve,history,footer",
    "alg,k,alpha,gamma,pattern,curve,history",
  ]) {
    await go(page, `embed=1&hide=${hide}`);
    for (const [width, height] of [
      [700, 480],
      [620, 360],
      [1920, 1080],
      [360, 480],
      [390, 700],
    ]) {
      const name = `${hide} at ${width}×${height}`;
      await resize(page, { width, height });
      await assertFits(page, name);
      const picture = await page.locator(".figure:visible").boundingBox();
      assert.ok(picture.width > 0.96 * width && picture.height > 0.45 * height, name);
      const cards = await page.locator(".card:visible").all();
      const bottoms = await Promise.all(cards.map((card) => card.evaluate((e) => e.getBoundingClientRect().bottom)));
      assert.ok(Math.max(...bottoms) > 0.91 * height, `${name} leaves room`);
    }
  }
});

test("in a low frame, every picture of the lower bound and of a proof can be reached", async () => {
  for (const height of [480, 560]) {
    for (const link of ["view=proof", "view=search&method=proof&k=6&bound=1.498"]) {
      const page = await lab.openInSVG(`embed=1&${link}`, { viewport: { width: 700, height } });
      await goToEnd(page, `embed=1&${link}`);
      for (const place of [2, 1]) {
        await click(page, `#tab-${place}`);
        await page.locator(`#plot-${place} svg`).waitFor();
        await assertFits(page, `picture ${place} of ${link} at ${height}`);
      }
      await go(page, `embed=1&${link}&hide=controls`);
      for (const place of [1, 2]) await page.locator(`#plot-${place} svg`).waitFor();
    }
  }
});

test('with the footer hidden, "see why" has a way back to the visitor\'s work', async (t) => {
  const { frames } = await course(t, (embed) => embed("k=5&pattern=2,1&hide=footer,curve"));
  const [frame] = frames;
  await settled(frame);
  await type(frame, "pattern", "3,1");
  await click(frame, "#improve");
  assert.equal(await frame.getAttribute("html", "data-view"), "proof");
  await click(frame, "#return");
  assert.equal(await text(frame, "discrepancy"), "1.470734");
  assert.equal(await frame.locator(".frame-bar:visible, [data-part=curve]:visible").count(), 0);
});
