// Runs wasm/painter in a worker. Ebitengine assumes that it owns a page: it restyles it, takes the keys and
// polls for gamepads. A worker has no page, so this gives the worker's own globals a stand-in for one.
// Upstream does not support workers (ebiten issue 1064), so go.mod pins the version. Each part names, in brackets,
// the function under Ebitengine's internal/ that needs it. web/test/ebitengine.test.js fails if one of those
// is gone, or if Ebitengine reads anything new that a worker lacks.
import "wasm_exec";
import { deferred } from "./deferred.js";

const IDLE_WAKE_UP = 2000; // milliseconds
const LARGEST_SIDE = 8192; // more is not worth the memory

/**
 * Asks the page for the painter's program, starts it, and answers each frame with a bitmap.
 * web/src/painter.js is the other end.
 */
export async function servePainter() {
  const giveUp = () => postMessage("stopped");
  const canvas = new OffscreenCanvas(1, 1);
  // The sprites have smooth edges already, so multisampling would only take four times the memory.
  const gl = canvas.getContext("webgl2", { antialias: false, depth: false, stencil: true });
  if (!gl) return giveUp();
  canvas.addEventListener("webglcontextlost", giveUp);

  // Ebitengine asks for frames for ever [ui.loopGame].
  // Holding each request until there is something new leaves an idle page idle.
  /** @type {import("./deferred.js").Deferred<FrameRequestCallback>} */
  let request = deferred();
  let isHeld = false;
  const host = standIn(canvas, gl, (callback) => {
    isHeld = true;
    request.resolve(callback);
  });
  // Ebitengine polls for audio ten times a second [ui.loopGame], which alone costs over 1% of a core.
  const { setTimeout } = globalThis;
  Object.assign(globalThis, {
    setTimeout: (/** @type {() => void} */ wake, /** @type {number} */ delay) =>
      setTimeout(wake, isHeld ? Math.max(delay, IDLE_WAKE_UP) : delay),
  });

  /** @param {{frame: Uint8Array, width: number, height: number}} message */
  const paint = async ({ frame, width, height }) => {
    const runFrame = await request.promise;
    request = deferred();
    isHeld = false;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    host.show(frame);
    runFrame(performance.now());
    await request.promise; // it asks for the next frame once this one is drawn
    if (gl.isContextLost()) return giveUp();
    const bitmap = canvas.transferToImageBitmap();
    postMessage(bitmap, { transfer: [bitmap] });
  };

  postMessage("program");
  /** @type {MessageEvent<WebAssembly.Module>} */
  const { data: module } = await new Promise((resolve) => (onmessage = resolve));
  onmessage = ({ data }) => paint(data).catch(giveUp);

  const go = new Go();
  go.env.GOGC = "300"; // as in program.js
  go.run(await WebAssembly.instantiate(module, go.importObject)).finally(giveUp);
  postMessage({ largestSide: Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), LARGEST_SIDE) });
}

/**
 * Defines what Ebitengine takes for a page. Only the WebGL context and the size are real.
 * It returns what wasm/painter uses itself, whose show that program replaces.
 * @param {OffscreenCanvas} canvas
 * @param {WebGL2RenderingContext} gl
 * @param {(callback: FrameRequestCallback) => void} requestAnimationFrame
 */
function standIn(canvas, gl, requestAnimationFrame) {
  const ignore = () => {};
  // Ebitengine flushes several times a frame [opengl.End], which takes a tenth of the painting.
  // Taking the bitmap flushes once.
  gl.flush = ignore;
  // Ebitengine styles the page and adds its canvas [ui.init], and listens to that [ui.setCanvasEventHandlers].
  const element = () => ({ style: {}, appendChild: ignore, setAttribute: ignore, addEventListener: ignore });
  // The body's size is the screen's [ui.outsideSize] [ui.updateScreenSize].
  const body = Object.defineProperties(element(), {
    clientWidth: { get: () => canvas.width },
    clientHeight: { get: () => canvas.height },
  });
  const painterHost = {
    newCanvas: () => new OffscreenCanvas(1, 1),
    show: /** @type {(frame: Uint8Array) => void} */ (ignore),
  };
  // Without this function, Ebitengine warns in the console [gamepad.update].
  Object.assign(navigator, { getGamepads: () => null });
  Object.assign(globalThis, {
    painterHost,
    requestAnimationFrame,
    // Ebitengine listens to the window [ui.setWindowEventHandlers].
    window: element(),
    // Ebitengine draws only while the page has the focus and is not hidden [ui.isFocused].
    Document: { prototype: Object.defineProperty({}, "hidden", { get: () => false }) },
    document: {
      ...element(),
      body,
      head: element(),
      documentElement: element(),
      hasFocus: () => true,
      // Ebitengine takes its context from the canvas that it has made [opengl.NewGraphics].
      createElement: () => ({ ...element(), getContext: () => gl }),
    },
  });
  return painterHost;
}
