// What a page costs while it stands: idle CPU and memory. It reads /proc, so it needs Linux.
import { readFileSync } from "node:fs";
import { launch, painted, sizes } from "../test/harness.js";
import { slide } from "./dragging.js";
import { beside, printTable } from "./report.js";

const IDLE_SECONDS = 20;

/**
 * @template T
 * @param {import("./page.js").Sites} sites
 * @param {(url: string) => Promise<T>} measure
 */
async function inTurn(sites, measure) {
  const results = [];
  for (const url of sites) results.push(await measure(url));
  return results;
}

/**
 * Returns the page's CPU seconds, and the megabytes (proportional set size) of the renderers and the GPU process.
 * @param {import("playwright-core").Browser} browser
 */
export async function usage(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  /** @param {string} type */
  const ofType = (type) => processInfo.filter((info) => info.type === type);
  /** @param {string} type */
  const megabytes = (type) =>
    ofType(type).reduce(
      (sum, { id }) =>
        sum + Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1]) / 1024,
      0,
    );
  // The page's renderer is by far the busiest; the others draw the browser's own interface.
  const cpu = Math.max(...ofType("renderer").map((info) => info.cpuTime)) + ofType("GPU")[0].cpuTime;
  return { cpu, renderer: megabytes("renderer"), GPU: megabytes("GPU") };
}

/** @param {string} url */
async function idle(url) {
  const browser = await launch();
  const page = await browser.newPage(sizes.desktop);
  await page.addInitScript(() => {
    // A frame is a bitmap from the painter's worker, or in a baseline a draw call in the page.
    for (const [prototype, name] of /** @type {[any, string][]} */ ([
      [ImageBitmapRenderingContext.prototype, "transferFromImageBitmap"],
      [WebGL2RenderingContext.prototype, "drawElements"],
    ])) {
      const original = prototype[name];
      prototype[name] = function (/** @type {unknown[]} */ ...args) {
        performance.mark("draw");
        original.apply(this, args);
      };
    }
  });
  await page.goto(`${url}#v=1`);
  await painted(page);
  await page.waitForTimeout(15_000); // the browser goes on optimising the wasm for a while
  const draws = () => page.evaluate(() => performance.getEntriesByName("draw").length);
  const [drawn, before] = [await draws(), await usage(browser)];
  if (drawn === 0) throw new Error("the draw calls are not being counted");
  await page.waitForTimeout(1000 * IDLE_SECONDS);
  const share = ((await usage(browser)).cpu - before.cpu) / IDLE_SECONDS;
  const figures = [(await draws()) - drawn, 100 * share];
  await browser.close();
  return figures;
}

/** @param {import("./page.js").Sites} sites */
export async function measureIdle(sites) {
  const bySite = await inTurn(sites, idle);
  printTable(
    `Idle for ${IDLE_SECONDS} s`,
    ["Frames", "Share of a core (%)"],
    [bySite[0].map((_, i) => beside(bySite.map((figures) => figures[i])))],
  );
}

/**
 * Opens a page of which DevTools keeps no record. It would hold a copy of every download, 6 MB for each embed.
 * Playwright has no public way to turn that off.
 * @param {import("playwright-core").Browser} browser
 */
export async function newUnrecordedPage(browser) {
  const page = await browser.newPage(sizes.desktop);
  const { delegate } = /** @type {any} */ (page)._connection.toImpl(page);
  await delegate._mainFrameSession._client.send("Network.disable");
  return page;
}

/** @param {string} url */
async function memory(url) {
  const rows = [];
  /**
   * @param {string} name
   * @param {import("playwright-core").Page} page
   */
  const row = async (name, page) => {
    await page.requestGC();
    await page.waitForTimeout(3000);
    const { renderer, GPU } = await usage(/** @type {import("playwright-core").Browser} */ (page.context().browser()));
    return { name, renderer, GPU };
  };

  for (const embeds of [0, 1, 12]) {
    const browser = await launch();
    const page = await newUnrecordedPage(browser);
    await page.goto(`${url}licences.txt`);
    const section = `<iframe src="${url}#embed=1" width="700" height="480"></iframe><div style="height:500px"></div>`;
    await page.setContent(section.repeat(embeds));
    for (const element of await page.$$("iframe")) {
      await element.scrollIntoViewIfNeeded();
      await painted(/** @type {import("playwright-core").Frame} */ (await element.contentFrame()));
    }
    if (embeds > 1) await page.waitForTimeout(11_000); // the reader stays on the last one
    rows.push(await row(`A page with ${embeds} of the embeds, scrolled through`, page));
    await browser.close();
  }

  const browser = await launch();
  const page = await newUnrecordedPage(browser);
  await page.goto(`${url}#v=1`);
  await painted(page);
  await slide(page, { id: "k-slider", from: 26, to: 40, moves: 300 });
  rows.push(await row("The full page after 300 slider moves", page));
  await browser.close();
  return rows;
}

/** @param {import("./page.js").Sites} sites */
export async function measureMemory(sites) {
  const bySite = await inTurn(sites, memory);
  /** @param {{renderer: number, GPU: number}} row */
  const total = ({ renderer, GPU }) => renderer + GPU;
  printTable(
    "Memory",
    ["Case", "Renderers (MB)", "Software GL process (MB)", "Both (MB)", "Above the page with no embed (MB)"],
    bySite[0].map(({ name }, i) => [
      name,
      beside(bySite.map((rows) => rows[i].renderer)),
      beside(bySite.map((rows) => rows[i].GPU)),
      beside(bySite.map((rows) => total(rows[i]))),
      beside(bySite.map((rows) => total(rows[i]) - total(rows[0]))),
    ]),
  );
}
