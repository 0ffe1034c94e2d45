// Ebitengine assumes that it owns the page: it restyles it, takes the keys, polls for
// gamepads and reloads when WebGL is lost. So its program is given a stand-in for the
// browser's globals, and never sees the real page. Upstream does not support this:
// go.mod pins the versions of Ebitengine and Go, and the browser tests cover it.
import "wasm_exec";
import { isCanvasReadable } from "./canvas.js";
import { compile, orPastTheCache } from "./download.js";

const IDLE_WAKE_UP = 2000; // milliseconds
const LARGEST_SIDE = 8192; // more is not worth the memory

/**
 * Downloads and starts the painter. If anything fails, then or later, the page simply has none.
 * @param {HTMLElement} stage where the canvas goes
 * @param {(painter: Painter | null) => void} onChange
 */
export async function startPainter(stage, onChange) {
  // The painter reads its letters from a canvas, so its labels would be noise.
  if (!isCanvasReadable()) return;
  const canvas = document.createElement("canvas");
  canvas.setAttribute("aria-hidden", "true");
  // The sprites have smooth edges already, so multisampling would only take four times the memory.
  const gl = canvas.getContext("webgl2", { antialias: false, depth: false, stencil: true });
  if (!gl) return;
  const go = new Go();
  go.env.GOGC = "300"; // as in program.js
  let stopped = false;
  const stop = () => {
    stopped = true;
    canvas.remove();
    queueMicrotask(() => onChange(null)); // the page may be in the middle of a call to paint
  };
  canvas.addEventListener("webglcontextlost", stop);

  // It asks for frames for ever. Holding each request until there is something new leaves an idle page idle.
  /** @type {FrameRequestCallback | undefined} */
  let heldFrame;
  let frameWanted = false;
  const runFrame = () => {
    const frame = heldFrame;
    [heldFrame, frameWanted] = [undefined, !frame];
    if (!stopped) frame?.(performance.now());
  };
  const globals = standIn(canvas, gl, (callback) => {
    heldFrame = callback;
    if (frameWanted) requestAnimationFrame(runFrame);
  });
  replaceGlobals(go, globals);
  // It polls for audio ten times a second, which alone costs over 1% of a core.
  replaceTimers(go, (wake, delay) => {
    const wait = heldFrame ? Math.max(delay, IDLE_WAKE_UP) : delay;
    return [() => stopped || wake(), wait];
  });

  try {
    const module = await orPastTheCache((cache) => compile("painter", { cache }));
    const instance = await WebAssembly.instantiate(module, go.importObject);
    go.run(instance).then(stop, stop);
    await new Promise((resolve) => setTimeout(resolve)); // input gets a turn after the start
  } catch {
    stop();
  }
  if (stopped) return;
  stage.append(canvas);
  let placement = "";
  onChange({
    largestSide: Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), LARGEST_SIDE),
    paint(frame, width, height, left, top, shownWidth, shownHeight) {
      const next = `left:${left}px;top:${top}px;width:${shownWidth}px;height:${shownHeight}px`;
      if (next !== placement) canvas.style.cssText = placement = next;
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      try {
        globals.painterHost.show(frame);
        runFrame();
      } catch {
        stop();
      }
      if (go.exited) stop();
      return !stopped;
    },
  });
}

/**
 * Returns what Ebitengine takes for the browser. Only the WebGL context and the size are real.
 * @param {HTMLCanvasElement} canvas
 * @param {WebGL2RenderingContext} gl
 * @param {(callback: FrameRequestCallback) => void} requestAnimationFrame
 */
function standIn(canvas, gl, requestAnimationFrame) {
  const ignore = () => {};
  // It flushes several times a frame, which takes a tenth of the painting. The browser does so when it paints.
  gl.flush = ignore;
  const element = () => ({ style: {}, appendChild: ignore, setAttribute: ignore, addEventListener: ignore });
  const body = Object.defineProperties(element(), {
    clientWidth: { get: () => canvas.width },
    clientHeight: { get: () => canvas.height },
  });
  return {
    /** What wasm/painter uses itself. It replaces show. */
    painterHost: {
      newCanvas: () => document.createElement("canvas"),
      show: /** @type {(frame: Uint8Array) => void} */ (ignore),
    },
    requestAnimationFrame,
    window: element(),
    navigator: { getGamepads: () => null },
    ResizeObserver: undefined,
    Document: { prototype: Object.defineProperty({}, "hidden", { get: () => false }) },
    document: {
      ...element(),
      body,
      head: element(),
      documentElement: element(),
      hasFocus: () => true,
      createElement: () => ({ ...element(), getContext: () => gl }),
    },
  };
}

/**
 * Go finds the global object in a table that wasm_exec.js makes as the program starts.
 * @param {Go} go
 * @param {object} globals take the place of the real ones of the same names
 */
function replaceGlobals(go, globals) {
  const global = new Proxy(globals, { get: (own, name) => Reflect.get(name in own ? own : globalThis, name) });
  Object.defineProperty(go, "_values", {
    configurable: true,
    set(/** @type {unknown[]} */ table) {
      table[table.indexOf(globalThis)] = global;
      Object.defineProperty(go, "_values", { value: table, writable: true });
    },
  });
}

/**
 * Go sets its timers through one import, which calls the global setTimeout.
 * @param {Go} go
 * @param {(wake: () => void, delay: number) => [() => void, number]} change
 */
function replaceTimers({ importObject: { gojs } }, change) {
  const schedule = /** @type {(stack: number) => void} */ (gojs["runtime.scheduleTimeoutEvent"]);
  const { setTimeout } = window;
  /** @type {(wake: () => void, delay: number) => unknown} */
  const changed = (wake, delay) => setTimeout(...change(wake, delay));
  gojs["runtime.scheduleTimeoutEvent"] = (/** @type {number} */ stack) => {
    Object.assign(window, { setTimeout: changed });
    schedule(stack);
    Object.assign(window, { setTimeout });
  };
}
