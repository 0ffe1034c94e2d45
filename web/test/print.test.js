import assert from "node:assert/strict";
import { test } from "node:test";
import { assertOrder } from "./assertions.js";
import { gap, host, iframe, readPDF } from "./hosts.js";
import { ACCENT, countPixels, goToEnd, painted, sizes, startLab } from "./support.js";

const lab = await startLab();

const CONTROLS = /Share|Data & export|Rewind to [^\d]|Open in full|Reset|Restart|Loading/;

test("every view prints as a light handout with vector pictures, its settings and its link", async (t) => {
  const page = await lab.open("", { ...sizes.desktop, colorScheme: "dark" });
  for (const [link, words] of [
    [
      "k=5&pattern=3,1",
      /5 checkpoints, algorithm LP, pattern \(3,1\), γ = 1\.754878.*1\.470734.*step 2.*the growth of time per period.*q\(T\)/,
    ],
    ["view=proof&alg=binary&k=32", /32 checkpoints, algorithm Binary.*untouched.*fill the time up to 1/],
    ["view=compare&a.k=5", /k, log scale.*A: Linear, k = 5/],
    ["view=play&alg=best&k=4", /Play: 4 checkpoints.*finish/],
    ["view=search&k=5&evaluations=500", /evaluations 500.*this search.*Leaderboard/],
    ["view=plan&tz=Asia/Tokyo", /tz Asia\/Tokyo.*time in Asia\/Tokyo.*2027-01-27 21:00:00 JST save/],
  ]) {
    await goToEnd(page, link);
    const { text, bitmaps, pixels, pages } = readPDF(t, await page.pdf({ printBackground: true }));
    assert.match(text, words);
    assert.doesNotMatch(text, CONTROLS);
    assert.ok(text.includes(`${lab.url}#v=1&`), link);
    assert.deepEqual([bitmaps, pages === 1 || link.includes("plan")], [0, true], link);
    assert.ok(countPixels(pixels, ACCENT) > 400, link);
    assert.ok(countPixels(pixels, [255, 255, 255]) > 0.8 * pixels.width * pixels.height, link);
  }
});

test("embeds print too: with the picture once seen, and else with their link", async (t) => {
  const frames = [
    iframe(lab.url, "k=4&pattern=3,1&theme=dark", 'sandbox="allow-scripts"'),
    iframe(lab.url, "k=5&pattern=3,1"),
  ];
  const page = await lab.newPage();
  await page.goto(await host(t, frames.join(gap(1000))));
  await painted(page.frames()[1]);
  const { text, bitmaps, pixels } = readPDF(t, await page.pdf());
  assert.match(text, /4 checkpoints.*1\.539893.*step 2.*q\(T\).*(Checkpoint Lab|5 checkpoints).*#.*k=5&pattern=3,1/);
  assert.doesNotMatch(text, CONTROLS);
  assert.equal(bitmaps, 0);
  assertOrder(countPixels(pixels, ACCENT), ">", 400);
});
