// A lecturer's and a reader's part in the tests of figures.
import assert from "node:assert/strict";
import { click, download, eventually, go, press, settled } from "./support.js";

/** Returns what Share gives for each link: the figure as HTML and as Markdown, and the picture's file. */
export async function share(lab, ...links) {
  const page = await lab.openInSVG();
  await page.route(lab.url, () => {}); // the preview would only slow the test down
  const figures = [];
  for (const link of links) {
    await go(page, link);
    await click(page, "#share");
    await click(page, "#share-for-page");
    const html = await page.inputValue("#share-snippet");
    await click(page, "#share-for-markdown");
    const markdown = await page.inputValue("#share-snippet");
    figures.push({ html, markdown, picture: await download(page, "#share-save-picture") });
    await press(page, "Escape");
  }
  await page.context().close();
  return figures;
}

/** Scrolls to a figure's picture, waits until it is live, and returns its frame. */
export async function reach(picture) {
  const element = picture.locator("xpath=../following-sibling::*[1]/iframe[not(@inert)]");
  // A site's own script may still be setting the page's position.
  await eventually(async () => {
    await picture.evaluate((image) => image.scrollIntoView({ block: "start", behavior: "instant" }));
    assert.equal(await element.count(), 1, "the figure is not live");
  });
  const frame = await (await element.elementHandle()).contentFrame();
  await settled(frame);
  return frame;
}

/** Runs in a page before its own scripts, and adds up its layout shifts. */
export function countShifts() {
  window.shifts = 0;
  const add = (list) => list.getEntries().forEach(({ value }) => (window.shifts += value));
  if (window === top) new PerformanceObserver(add).observe({ type: "layout-shift", buffered: true });
}

export const isDark = (frame) =>
  frame.evaluate(() => getComputedStyle(document.body).backgroundColor === "rgb(23, 28, 36)");

/** Returns by how many pixels a frame's content is higher than the frame. */
export const cutOff = (frame) => frame.evaluate(() => document.documentElement.scrollHeight - innerHeight);
