// The page's end of the painter, which runs Ebitengine in a worker and sends back each frame as a bitmap.
// If anything fails, at the start or later, the page simply has no painter, and draws SVG.
import { isCanvasReadable } from "./canvas.js";
import { watchVisibility } from "./display.js";
import { compile, orPastTheCache } from "./download.js";
import { framed } from "./frame.js";
import { spawn } from "./workers.js";

// These are in milliseconds. A frame that takes longer than PATIENCE means that the worker hangs.
const PATIENCE = 30_000;
const OUT_OF_SIGHT = 10_000;

const paintNothing = () => false;

/**
 * Gives the page a painter. An embed has one only while it is in sight, or was a short while ago.
 * @param {HTMLElement} stage where the canvas goes
 * @param {App} app
 */
export function providePainter(stage, app) {
  // The painter reads its letters from a canvas, so its labels would be noise.
  if (!isCanvasReadable()) return;
  if (!framed) return startPainter(stage, app, new AbortController());
  /** @type {AbortController | undefined} */
  let tenure;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let countdown;
  const giveBack = () => {
    tenure?.abort();
    tenure = countdown = undefined;
  };
  watchVisibility((isInSight) => {
    if (!isInSight) {
      countdown ??= setTimeout(giveBack, OUT_OF_SIGHT);
      return;
    }
    clearTimeout(countdown);
    countdown = undefined;
    if (!tenure) startPainter(stage, app, (tenure = new AbortController()));
  });
}

/**
 * @param {HTMLElement} stage
 * @param {App} app
 * @param {AbortController} tenure ends the painter, and is ended by any failure
 */
function startPainter(stage, app, tenure) {
  const { signal } = tenure;
  const canvas = document.createElement("canvas");
  const screen = canvas.getContext("bitmaprenderer");
  if (!screen) return;
  canvas.setAttribute("aria-hidden", "true");
  const worker = spawn({ isPainter: true });
  // The worker asks for the program once it has WebGL, so a browser that refuses either is spared the download.
  const sendProgram = () =>
    orPastTheCache((cache) => compile("painter", { cache, signal }))
      .then((module) => worker.postMessage(module))
      .catch(() => tenure.abort());

  /** @typedef {{frame: Uint8Array, width: number, height: number, placement: string}} Frame */
  /** One frame is with the worker at a time. Of those that come meanwhile, only the newest waits. */
  let /** @type {Frame | undefined} */ inFlight, /** @type {Frame | undefined} */ waiting;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let watchdog;
  const sendNext = () => {
    clearTimeout(watchdog);
    inFlight = waiting;
    waiting = undefined;
    if (!inFlight) return app.painterCaughtUp();
    worker.postMessage(inFlight, [inFlight.frame.buffer]);
    watchdog = setTimeout(() => tenure.abort(), PATIENCE);
  };

  /** @type {Painter} */
  const painter = {
    largestSide: 0,
    paint(frame, width, height, left, top, shownWidth, shownHeight) {
      const placement = `left:${left}px;top:${top}px;width:${shownWidth}px;height:${shownHeight}px`;
      waiting = { frame, width, height, placement };
      if (!inFlight) sendNext();
      return canvas.isConnected;
    },
  };

  let placed = "";
  /** A bitmap and its place change together, so the canvas never shows a stretched picture. */
  const show = (/** @type {ImageBitmap} */ bitmap, /** @type {Frame} */ { width, height, placement }) => {
    if (placement !== placed) canvas.style.cssText = placed = placement;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    screen.transferFromImageBitmap(bitmap);
    // Only now that the canvas has a picture may the SVG go.
    if (!canvas.isConnected) {
      stage.append(canvas);
      app.painterChanged(painter);
    }
    sendNext();
  };

  worker.onerror = (event) => {
    event.preventDefault();
    tenure.abort();
  };
  worker.onmessage = ({ data }) => {
    if (data instanceof ImageBitmap && inFlight) return show(data, inFlight);
    if (data === "program") return sendProgram();
    if (data === "stopped") return tenure.abort();
    painter.largestSide = data.largestSide;
    app.painterChanged(painter);
  };
  const stop = () => {
    clearTimeout(watchdog);
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    app.painterChanged(null);
    screen.transferFromImageBitmap(null);
    canvas.remove();
    // The program holds this object until its next collection, which in an idle page never comes.
    // Through it the canvas would stay, and the canvas's buffers with it.
    painter.paint = paintNothing;
  };
  signal.addEventListener("abort", stop, { once: true });
}
