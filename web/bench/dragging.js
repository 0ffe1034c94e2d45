// CPU time from a slider's input to the drawn scene, from a trace.
import { launch, painted, sizes } from "../test/harness.js";
import { beside, printTable, quantile } from "./report.js";

/** @typedef {{name: string, ph: string, pid: number, tid: number, ts: number, tts: number, tdur?: number, args: {name?: string}}} TraceEvent */

/**
 * Moves a slider to and fro between two values, each time waiting for the whole answer.
 * With the id "handle" it drags the selected step's ring, between two distances in pixels.
 * @param {import("playwright-core").Page} page
 * @param {{id: string, from: number, to: number, moves: number}} drag
 */
export function slide(page, drag) {
  return page.evaluate(async ({ id, from, to, moves }) => {
    const slider = /** @type {HTMLInputElement} */ (document.getElementById(id));
    const root = document.documentElement;
    const answered = () =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => root.hasAttribute("data-busy") || resolve(observer.disconnect()));
        observer.observe(root, { attributes: true });
      });
    const number = /** @type {Node} */ (document.getElementById("discrepancy"));
    const drawn = new MutationObserver(() => console.timeStamp("drawn"));
    drawn.observe(number, { childList: true, characterData: true, subtree: true });
    // The painter's bitmap comes in a later task. A baseline that paints in the page has none.
    const { transferFromImageBitmap } = ImageBitmapRenderingContext.prototype;
    ImageBitmapRenderingContext.prototype.transferFromImageBitmap = function (bitmap) {
      console.timeStamp("shown");
      transferFromImageBitmap.call(this, bitmap);
    };
    const stops = 14;
    const box = slider.getBoundingClientRect();
    // Among a hundred steps a ring has only a few pixels between its neighbours.
    const isFine = /** @type {HTMLInputElement} */ (document.getElementById("k")).value === "100";
    /** @type {(type: string, moved: number) => void} */
    const point = (type, moved) => {
      const at = { clientX: box.x + box.width / 2 + moved, clientY: box.y + box.height / 2 };
      document
        .getElementById("plot-1")
        ?.dispatchEvent(new PointerEvent(type, { ...at, pointerType: "mouse", shiftKey: isFine }));
    };
    const isDot = id === "handle";
    if (isDot) point("pointerdown", 0);
    for (let i = 0; i < moves; i++) {
      await new Promise((resolve) => setTimeout(resolve));
      const before = slider.value;
      slider.value = `${from + ((to - from) * Math.abs((i % (2 * stops)) - stops)) / stops}`;
      if (slider.value === before) continue;
      console.timeStamp("input");
      if (isDot) point("pointermove", Number(slider.value));
      else slider.dispatchEvent(new Event("input"));
      await answered();
    }
    if (isDot) point("pointerup", 0);
    else slider.dispatchEvent(new Event("change"));
    drawn.disconnect();
    Object.assign(ImageBitmapRenderingContext.prototype, { transferFromImageBitmap });
  }, drag);
}

/** @param {(TraceEvent & {args: {data?: {message: string}}})[]} events */
function readTrace(events) {
  const stamps = events.filter(({ name }) => name === "TimeStamp").sort((a, b) => a.ts - b.ts);
  const painter = stamps.find(({ args }) => args.data?.message === "painter");
  const marks = stamps.filter((stamp) => stamp !== painter);
  const { pid, tid } = marks[0];
  const workers = events.filter((e) => e.pid === pid && e.args?.name === "DedicatedWorker thread").map((e) => e.tid);
  const tasks = events.filter(
    (e) => e.name === "RunTask" && e.pid === pid && (e.tid === tid || workers.includes(e.tid)),
  );
  /** @param {TraceEvent} mark */
  const taskOf = (mark) =>
    tasks.find((task) => task.tid === tid && task.tts <= mark.tts && mark.tts <= task.tts + (task.tdur ?? 0));
  const painting = tasks.filter((task) => task.tid === painter?.tid);
  const solvers = tasks.filter((task) => task.tid !== tid && task.tid !== painter?.tid);
  const [costs, lags, paintings] = /** @type {number[][]} */ ([[], [], []]);
  for (const [i, input] of marks.entries()) {
    const [drawn, shown] = marks.slice(i + 1, i + 3);
    const frame = drawn && taskOf(drawn);
    if (input.args.data?.message !== "input" || drawn?.args.data?.message !== "drawn" || !frame) continue;
    // The main thread's CPU clock to the end of the frame, with its layout and paint,
    // and every task that a solver's worker began before the number changed.
    const solving = solvers.filter((task) => task.ts >= input.ts && task.ts <= drawn.ts);
    let cost = solving.reduce((sum, task) => sum + (task.tdur ?? 0), frame.tts + (frame.tdur ?? 0) - input.tts);
    if (shown?.args.data?.message === "shown") {
      cost += taskOf(shown)?.tdur ?? 0;
      lags.push((shown.ts - drawn.ts) / 1000);
      const own = painting.filter((task) => task.ts >= input.ts && task.ts <= shown.ts);
      paintings.push(own.reduce((sum, task) => sum + (task.tdur ?? 0), 0) / 1000);
    }
    costs.push(cost / 1000);
  }
  if (costs.length < 20) throw new Error("the trace lacks the moves");
  return { costs, lags, paintings };
}

const DRAGS = /** @type {const} */ ([
  ["k from 3 to 17, Linear", "", "k-slider", 1, 15],
  ["k from 28 to 100, Linear", "", "k-slider", 26, 40],
  ["k from 28 to 100, best", "alg=best", "k-slider", 26, 40],
  ["α at k = 100", "k=100", "alpha-slider", 1, 1.7],
  ["a ring at k = 100", "k=100&step=31", "handle", 5, 50],
  ["α at k = 8", "k=8", "alpha-slider", 1, 1.7],
  ["a ring at k = 8", "k=8&step=3", "handle", 5, 50],
  ["γ at k = 100, LP", "alg=lp&k=100", "gamma-slider", 150, 360],
  ["α at k = 100, lifelines", "k=100&layout=lifelines", "alpha-slider", 1, 1.7],
  ["α at k = 1024", "k=1024", "alpha-slider", 1, 1.7],
  ["k from 72 to 1024, best", "alg=best", "k-slider", 37, 51],
]);

/** @param {import("./page.js").Sites} sites */
export async function measureDragging(sites) {
  const browser = await launch();
  const rows = [];
  for (const [name, link, id, from, to] of DRAGS) {
    if (!name.match(process.env.DRAGS ?? "")) continue;
    /** @type {ReturnType<typeof readTrace>[][]} */
    const traces = sites.map(() => []);
    // The sites take turns, there and back, so that a slow spell of the machine hits both alike.
    const there = [...sites.keys()];
    for (const site of [...there, ...there.reverse()]) {
      const page = await browser.newPage(sizes.desktop);
      await page.goto(`${sites[site]}#v=1&${link}`);
      await painted(page);
      await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
      // This mark tells the painter's thread from a solver's.
      for (const worker of page.workers()) {
        await worker.evaluate(() => "painterHost" in self && console.timeStamp("painter"));
      }
      await slide(page, { id, from, to, moves: 112 });
      traces[site].push(readTrace(JSON.parse(String(await browser.stopTracing())).traceEvents));
      await page.close();
    }
    /**
     * @param {"costs" | "lags" | "paintings"} key
     * @param {number} share
     */
    const both = (key, share) =>
      traces.map((runs) =>
        quantile(
          runs.flatMap((run) => run[key]),
          share,
        ),
      );
    const lags = [0.5, 0.95].map((share) => both("lags", share)[0]);
    rows.push([name, beside(both("costs", 0.5)), beside(both("costs", 0.95)), both("paintings", 0.5)[0], ...lags]);
  }
  await browser.close();
  const heads = [
    "Median (ms)",
    "95th percentile (ms)",
    "The painter's worker (ms)",
    "The canvas trails the number by (ms)",
    "95th percentile",
  ];
  printTable("CPU of a move, with its layout and paint", ["Drag", ...heads], rows);
}
