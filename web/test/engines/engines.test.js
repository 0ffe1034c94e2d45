// The main path in the two other engines, under the headers that the site ships with.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { after, afterEach, beforeEach, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertOrder } from "../assertions.js";
import { oneFile, root, serveSite } from "../harness.js";
import { gap, host, iframe, readPDF } from "../hosts.js";
import { ACCENT, countPixels, eventually, solve } from "../support.js";
import { firefox, webkit } from "./drivers.js";

const site = await serveSite();
after(site.close);

const readPage = () => ({
  number: document.getElementById("discrepancy").textContent,
  painter: document.documentElement.dataset.painter,
  link: document.documentElement.dataset.embed ? document.getElementById("open-full").href : location.href,
  isBusy: document.documentElement.hasAttribute("data-busy"),
  styled: getComputedStyle(document.getElementById("lab")).position === "relative",
  pictures: document.querySelectorAll(".plot svg, #lab > canvas").length,
});

/** Returns how many pixels Ebitengine has painted, and a checksum of their places. */
const readCanvas = () => {
  const canvas = document.querySelector("#lab > canvas");
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
  const ink = { count: 0, checksum: 0 };
  for (let alpha = 3; alpha < data.length; alpha += 4) {
    if (data[alpha] <= 128) continue;
    ink.count++;
    ink.checksum += alpha;
  }
  return ink;
};

/** Does the same for the timeline as SVG, from the areas and places of its shapes. */
const readSVG = () => {
  const ink = { count: 0, checksum: 0 };
  for (const shape of document.querySelectorAll("#plot-1 svg > *")) {
    const { x, width, height } = shape.getBoundingClientRect();
    ink.count += width * height;
    ink.checksum += x;
  }
  return ink;
};

for (const start of [firefox, webkit]) {
  describe(start.name, () => {
    let browser;
    // Each test has its own browser. On two cores, Firefox may hold up a frame's program
    // for minutes if the same process has just run the site's programs in another page.
    beforeEach(async () => (browser = await start()));
    afterEach(() => browser.close());

    const shows = (link) =>
      eventually(async () => {
        const page = await browser.run(readPage);
        assert.deepEqual(
          [page.number, page.styled, page.pictures > 0, page.isBusy],
          [solve(link ?? page.link).discrepancy.toFixed(6), true, true, false],
        );
        return page;
      });

    async function mainPath(address, inFrame) {
      await browser.open(address, inFrame);
      await shows("k=5&pattern=3,1");
      // WebKitGTK gives a worker no WebGL, though Safari does. The pictures then have to be right as SVG.
      const canPaint = await browser.run(() => Boolean(new OffscreenCanvas(1, 1).getContext("webgl2")));
      assert.ok(canPaint || start === webkit);
      const [painter, readInk] = canPaint ? ["canvas", readCanvas] : ["svg", readSVG];
      await eventually(async () => assert.equal((await browser.run(readPage)).painter, painter));
      await shows("k=5&pattern=3,1");
      const before = await browser.run(readInk);
      await browser.click("#k-slider");
      await eventually(async () => assert.ok(solve((await browser.run(readPage)).link).k > 20));
      const { link } = await shows();
      await eventually(async () => {
        const { count, checksum } = await browser.run(readInk);
        assertOrder(count, ">", 2000);
        assert.ok(checksum !== before.checksum);
      });
      return link;
    }

    test("the first picture, the painter, a slider and its permalink", async () => {
      const link = await mainPath(`${site.url}#k=5&pattern=3,1`);
      await browser.open(link);
      await shows(link);
    });

    for (const attributes of ["", `sandbox="allow-scripts" allow="gamepad 'none'"`]) {
      test(`an embed ${attributes}`, async (t) => {
        await mainPath(await host(t, iframe(site.url, "k=5&pattern=3,1", attributes)), true);
      });
    }

    test("embed.js makes a figure live in its picture's place, in its host's theme, and takes the frame back", async (t) => {
      const figure = `<a href="${site.url}#k=5&pattern=3,1"><img src="${site.url}course-7.svg" alt="A figure"></a>`;
      const body = `<style>body{background:#111;color:#eee}</style><script src="${site.url}embed.js"></script>`;
      const address = await host(t, `${body}<p style="text-align:center">${figure}</p>${gap(4000)}`);
      const readFigure = () => {
        const [picture, frame] = ["img", "iframe:not([inert])"].map((part) => document.querySelector(part));
        const placeOf = (part) =>
          ["x", "y", "width", "height"].map((key) => Math.round(part.getBoundingClientRect()[key]));
        return {
          picture: placeOf(picture),
          frame: frame && placeOf(frame),
          shows: getComputedStyle(picture).visibility,
        };
      };
      await browser.open(address);
      await eventually(async () => {
        const { picture, frame, shows } = await browser.run(readFigure);
        assert.deepEqual([frame, shows], [picture, "hidden"]);
      });
      await browser.enterFrame();
      await shows("k=5&pattern=3,1");
      assert.equal(await browser.run(() => getComputedStyle(document.body).backgroundColor), "rgb(23, 28, 36)");
      await browser.leaveFrame();
      await browser.run(() => scrollTo(0, 3000));
      await eventually(async () =>
        assert.equal(await browser.run(() => document.querySelectorAll("iframe").length), 0),
      );
      assert.equal((await browser.run(readFigure)).shows, "visible");
    });

    test("a sandboxed embed gets its worker and its time zones", async (t) => {
      await browser.open(await host(t, iframe(site.url, "view=plan&tz=Asia/Tokyo", 'sandbox="allow-scripts"')), true);
      await eventually(async () =>
        assert.match(await browser.run(() => document.getElementById("list").textContent), /JST/),
      );
    });

    test("the one file runs from a disk, and saves a copy", async () => {
      const link = await mainPath(`${pathToFileURL(oneFile)}#k=5&pattern=3,1`);
      assert.ok(link.startsWith(`${pathToFileURL(oneFile)}#v=1&`), link);
      assert.ok(await browser.run(() => document.documentElement.scrollHeight <= innerHeight), "the page scrolls");

      // The copy is caught on its way to the browser's downloads.
      await browser.run(() => {
        URL.createObjectURL = (blob) => String((window.savedSize = blob.size));
        HTMLAnchorElement.prototype.click = () => {};
      });
      await browser.click("#share");
      await eventually(() => browser.click("#share-file"));
      const size = statSync(oneFile).size + link.split("#")[1].replaceAll("&", "&amp;").length;
      await eventually(async () => assert.equal(await browser.run(() => window.savedSize), size));
    });

    test("the one file gets its worker and its time zones", async () => {
      await browser.open(`${pathToFileURL(oneFile)}#k=5`);
      await shows("k=5");
      await browser.run(() => {
        window.Worker = class extends Worker {
          constructor(url) {
            super(url);
            this.addEventListener("message", ({ data }) => (window.workerAnswered ||= data instanceof Uint8Array));
          }
        };
        location.hash = "view=plan&k=500&tz=Asia/Tokyo";
      });
      await eventually(async () =>
        assert.match(await browser.run(() => document.getElementById("list").textContent), /JST/),
      );
      assert.ok(await browser.run(() => window.workerAnswered));
    });

    test("from a disk the site says what to do", async () => {
      await browser.open(`file://${root}dist/index.html`);
      await eventually(async () =>
        assert.match(await browser.run(() => document.body.innerText), /straight from a disk/),
      );
    });

    // WebKitGTK's driver cannot print.
    if (start === firefox) {
      test("the page and an embed print", async (t) => {
        for (const [address, inFrame] of [
          [`${site.url}#k=5&pattern=3,1&theme=dark`],
          [await host(t, iframe(site.url, "k=5&pattern=3,1")), true],
        ]) {
          await browser.open(address, inFrame);
          await shows("k=5&pattern=3,1");
          const { text, bitmaps, pixels } = readPDF(t, await browser.print());
          assert.match(text, /5 checkpoints.*1\.470734.*growth of time per period/);
          assert.equal(bitmaps, 0);
          assertOrder(countPixels(pixels, ACCENT), ">", 400);
        }
      });
    }
  });
}
