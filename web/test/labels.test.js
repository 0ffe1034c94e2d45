// The labels of every picture, as a real browser sets them at the sizes that people use.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { click, goToEnd, settled, sizes, startLab } from "./support.js";

const lab = await startLab();

const LINKS = [
  "v=1",
  "k=3",
  "k=2&pattern=1",
  "alg=best&k=8",
  "k=5&pattern=3,1&gamma=1.6&rewind=0.4",
  "alg=binary&k=64&layout=lifelines",
  "alg=doubling&k=30&layout=now&step=5&rewind=0.3",
  "k=300",
  "k=6&removal=i&step=40&zoom=2",
  "view=proof",
  "view=proof&alg=best&k=100",
  "view=search&k=7&evaluations=500",
  "view=search&method=proof&k=6&bound=1.498",
  "view=search&method=proof&k=6&bound=1.498&word=4,4",
  "view=search&method=proof&k=8",
  "view=search&method=proof&k=12",
  "view=compare",
  "view=compare&a.k=5&b.alg=best&b.k=12",
  "view=play",
  "view=play&k=8&moves=1.2:1,1.5:3,1.7:2,2.1:1&now=2.3",
  "view=plan",
  "view=plan&k=40&every=10m&until=2028-01-01",
];

const SCREENS = {
  "small phone": sizes.smallPhone,
  phone: sizes.phone,
  "phone held sideways": sizes.sideways,
  "short laptop": sizes.shortLaptop,
  laptop: sizes.laptop,
  projector: sizes.projector,
};

/** Returns what is wrong with the labels in sight. A label's box is that of its ink, from the browser's own font. */
async function labelFaults(page, leastSize = 0) {
  await settled(page);
  return page.evaluate((leastSize) => {
    const SLACK = 0.5;
    const ruler = document.createElement("canvas").getContext("2d");
    const inkOf = (label) => {
      const { fontWeight, fontSize, fontFamily } = getComputedStyle(label);
      ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
      const { actualBoundingBoxAscent: up, actualBoundingBoxDescent: down } = ruler.measureText(label.textContent);
      const matrix = label.getScreenCTM();
      const [{ left, right }, { y }] = [label.getBoundingClientRect(), label.getStartPositionOfChar(0)];
      const [top, bottom] = [y - up, y + down].map((height) => new DOMPoint(0, height).matrixTransform(matrix).y);
      return { text: label.textContent, size: parseFloat(fontSize) * matrix.a, left, right, top, bottom };
    };
    const shared = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]);
    const faults = [];
    for (const plot of [...document.querySelectorAll(".plot")].filter((one) => one.checkVisibility())) {
      const frame = plot.getBoundingClientRect();
      const labels = [...plot.querySelectorAll("text")].filter((label) => label.textContent.trim()).map(inkOf);
      labels.forEach((a, i) => {
        const say = (fault) => faults.push(`in ${plot.id}, “${a.text}” ${fault}`);
        const beyond = [frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom];
        if (Math.max(...beyond) > SLACK) say("is cut off");
        if (a.size < leastSize) say(`is ${Math.floor(a.size + 0.01)} px`);
        for (const b of labels.slice(0, i)) {
          if (Math.min(shared(a, b, "left", "right"), shared(a, b, "top", "bottom")) > SLACK)
            say(`overlaps “${b.text}”`);
        }
      });
    }
    return faults;
  }, leastSize);
}

/** Returns the faults of each picture of the page, turning to those that are behind a tab. */
async function faultsOfEachPicture(page) {
  const faults = await labelFaults(page);
  for (const tab of await page.locator("#tabs button:visible, #turns button:visible").all()) {
    if ((await tab.getAttribute("aria-pressed")) === "true") continue;
    await click(page, `#${await tab.getAttribute("id")}`);
    faults.push(...(await labelFaults(page)));
  }
  return faults;
}

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`no label overlaps another or is cut off: ${name}`, async () => {
    const page = await lab.openInSVG("v=1", screen);
    const lessons = Array.from({ length: 12 }, (_, i) => `tour=${i + 1}`);
    const faults = [];
    for (const link of [...LINKS, ...lessons]) {
      await goToEnd(page, link);
      assertOrder(await page.locator(".plot text:visible").count(), ">", 0);
      faults.push(...(await faultsOfEachPicture(page)).map((fault) => `${link}: ${fault}`));
    }
    assert.deepEqual([...new Set(faults)], []);
  });
}

test("an enlarged picture fills a projector's screen, with whole labels of at least 24 px", async () => {
  const page = await lab.openInSVG("v=1", sizes.projector);
  const faults = [];
  for (const link of LINKS) {
    await goToEnd(page, link);
    for (const place of [1, 2, 3]) {
      if (await page.isVisible(`#turn-${place}`)) await click(page, `#turn-${place}`);
      if (!(await page.isVisible(`#enlarge-${place}`))) continue;
      await click(page, `#enlarge-${place}`);
      const { width, height } = await page.locator(`#figure-${place}`).boundingBox();
      if (width * height < 0.66 * 1920 * 1080) faults.push(`${link}: picture ${place} is ${width} by ${height}`);
      faults.push(...(await labelFaults(page, 24)).map((fault) => `${link}: ${fault}`));
      await click(page, `#enlarge-${place}`);
    }
  }
  assert.deepEqual(faults, []);
});

test("labels that overlap, are cut off or are too small are found", async () => {
  const page = await lab.openInSVG();
  await page.evaluate(() => {
    const [first, second, third] = document.querySelectorAll("#plot-1 text");
    for (const name of ["x", "y"]) second.setAttribute(name, first.getAttribute(name));
    third.setAttribute("y", "2");
  });
  const faults = (await labelFaults(page, 24)).join("\n");
  for (const fault of [/overlaps/, /is cut off/, /is 11 px/]) assert.match(faults, fault);
});
