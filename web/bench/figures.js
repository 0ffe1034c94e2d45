// A course page with a lecturer's own figures: as Share makes them for HTML and for Markdown, and in a baseline as plain frames.
import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { launch, settled, sizes } from "../test/harness.js";
import { throughLine } from "./line.js";
import { BROADBAND, PHONE_SLOWING, SLOW_LINE } from "./loading.js";
import { beside, median, printTable } from "./report.js";
import { newUnrecordedPage, usage } from "./resources.js";

const ROUNDS = 3;
/** None of these has a poster. */
const linkOf = (/** @type {number} */ i) => `v=1&alg=linear&k=${9 + i}`;

/**
 * Saves each figure's picture from Share.
 * @param {string} site
 * @param {number} count
 */
async function savePictures(site, count) {
  const browser = await launch();
  const pictures = [];
  for (let i = 0; i < count; i++) {
    const page = await browser.newPage();
    await page.goto(`${site}#${linkOf(i)}`);
    await settled(page);
    await page.click("#share");
    await page.click("#share-for-markdown");
    const [file] = await Promise.all([page.waitForEvent("download"), page.click("#share-save-picture")]);
    pictures.push(Buffer.concat(await (await file.createReadStream()).toArray()));
    await page.close();
  }
  await browser.close();
  return pictures;
}

/**
 * Serves the course page at /course, its pictures, and the playground beside them, so that all share one line.
 * @param {string} site
 * @param {number} count
 * @param {Buffer[]} [pictures] without them the figures are plain frames
 * @param {boolean} [isInline] puts the pictures inside the page
 */
async function serveCourse(site, count, pictures, isInline) {
  /** @param {number} i */
  const sourceOf = (i) => (isInline ? `data:image/svg+xml;base64,${pictures?.[i].toString("base64")}` : `figure-${i}`);
  /** @param {number} i */
  const figure = (i) =>
    pictures
      ? `<a href="./#${linkOf(i)}"><img src="${sourceOf(i)}" alt="" width="680" height="480" elementtiming="${i}"></a>`
      : `<iframe src="./#${linkOf(i)}&embed=1" width="680" height="480" style="border:0"></iframe>`;
  const parts = Array.from(
    { length: count },
    (_, i) => `<p class="figure">${figure(i)}</p><p style="height:300px">Words`,
  );
  const head = `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
    <style>img, iframe { max-width: 100% }</style>${pictures ? '<script src="embed.js" defer></script>' : ""}`;
  const server = createServer(async ({ url = "" }, response) => {
    /** @type {(type: string, content: string | Buffer) => void} */
    const send = (type, content) =>
      void response.writeHead(200, { "Content-Type": type, "Content-Encoding": "gzip" }).end(gzipSync(content));
    if (url === "/course") return send("text/html", head + parts.join(""));
    if (pictures && url.startsWith("/figure-")) return send("image/svg+xml", pictures[Number(url.split("-")[1])]);
    const answer = await fetch(new URL(url, site));
    const [type, content] = [answer.headers.get("Content-Type") ?? "", Buffer.from(await answer.arrayBuffer())];
    response.setHeader("Cache-Control", answer.headers.get("Cache-Control") ?? "no-cache");
    if (/\.(gz|br)$/.test(url)) response.writeHead(200, { "Content-Type": type }).end(content);
    else send(type, content);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}

/** Runs in the course page, and resolves to the moment at which its first figure was painted. */
async function firstPicture() {
  /** @type {number | undefined} */
  let painted;
  new PerformanceObserver((list) => {
    const entry = list.getEntries().find((e) => /** @type {any} */ (e).identifier === "0");
    painted ??= entry?.startTime;
  }).observe({ type: "element", buffered: true });
  /** @returns {HTMLIFrameElement | null} */
  const plainFrame = () => document.querySelector(".figure > iframe");
  while (!painted && !plainFrame()?.contentDocument?.querySelector(".plot svg")) {
    await new Promise(requestAnimationFrame);
  }
  return painted ?? performance.now();
}

/**
 * @param {string} course
 * @param {typeof BROADBAND} speed
 * @param {object} size
 * @param {number} slowing
 */
async function timeToFirstPicture(course, speed, size, slowing) {
  const [browser, line] = await Promise.all([launch(), throughLine(course, speed)]);
  const page = await browser.newPage(size);
  await page.waitForTimeout(1500); // the browser's own start is not the page's
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: slowing });
  await page.goto(`${line.url}course`, { waitUntil: "commit" });
  const time = await page.evaluate(firstPicture);
  await browser.close();
  line.close();
  return time;
}

/**
 * Returns the most megabytes above an empty page, while a reader spends two seconds on each figure.
 * @param {string} course
 */
async function peakMemory(course) {
  const browser = await launch();
  const page = await newUnrecordedPage(browser);
  const megabytes = async () => {
    const { renderer, GPU } = await usage(browser);
    return renderer + GPU;
  };
  await page.goto(`${course}licences.txt`);
  await page.waitForTimeout(1500);
  const empty = await megabytes();
  let peak = 0;
  await page.goto(`${course}course`);
  for (const figure of await page.$$(".figure")) {
    await figure.evaluate((element) => element.scrollIntoView({ block: "center" }));
    for (let look = 0; look < 4; look++) {
      await page.waitForTimeout(500);
      peak = Math.max(peak, (await megabytes()) - empty);
    }
  }
  await browser.close();
  return peak;
}

/** @param {import("./page.js").Sites} sites */
export async function measureFigures(sites) {
  const pictures = await savePictures(sites[0], 30);
  const courses = await Promise.all([
    serveCourse(sites[0], 12, pictures, true),
    serveCourse(sites[0], 12, pictures),
    ...sites.slice(1).map((site) => serveCourse(site, 12)),
  ]);
  const long = await serveCourse(sites[0], 30, pictures, true);
  /** @type {number[][][]} */
  const [quick, slow] = [courses.map(() => []), courses.map(() => [])];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, { url }] of courses.entries()) {
      quick[i].push(await timeToFirstPicture(url, BROADBAND, sizes.desktop, 1));
      slow[i].push(await timeToFirstPicture(url, SLOW_LINE, sizes.phone, PHONE_SLOWING));
    }
  }
  const peaks = [];
  for (const { url } of [courses[0], ...courses.slice(2)]) peaks.push(await peakMemory(url));
  const longPeak = await peakMemory(long.url);
  for (const course of [...courses, long]) course.close();
  /** @param {number} form */
  const times = (form) => [quick, slow].map((runs) => beside([runs[form], ...runs.slice(2)].map(median)));
  printTable(
    "The first picture of twelve figures, in ms",
    ["Form", "At 10 Mbit/s", "On the slow phone"],
    [
      ["HTML, with the pictures inside", ...times(0)],
      ["Markdown, with the pictures as files", ...times(1)],
    ],
  );
  printTable("Peak memory while scrolling through, in MB", ["Twelve figures", "Thirty"], [[beside(peaks), longPeak]]);
}
