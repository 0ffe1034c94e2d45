// Ebitengine assumes that it owns the page. This file makes it one layer of a
// normal page. Upstream does not support that, so go.mod pins its version and the
// browser tests cover each point below.

const IDLE_WAKE_UP = 2000; // milliseconds

/**
 * Returns the longest side that a canvas may have. Asking also starts the browser's
 * graphics driver, which is best done while the download is still running.
 */
export function probeGraphics() {
  const gl = document.createElement("canvas").getContext("webgl2");
  const largest = gl?.getParameter(gl.MAX_TEXTURE_SIZE) ?? 2048;
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
  return Math.min(largest, 8192); // more is not worth the memory
}

/**
 * @param {HTMLElement} stage where the canvas goes
 * @param {() => void} onContextLost
 */
export function hostEbitengine(stage, onContextLost) {
  const size = { width: 1, height: 1 };
  /** @type {HTMLCanvasElement} */
  let canvas;
  /** @type {FrameRequestCallback | undefined} */
  let heldFrame;
  let frameWanted = false;
  let placement = "";

  // It sizes its canvas from the body.
  Object.defineProperty(document.body, "clientWidth", { get: () => size.width });
  Object.defineProperty(document.body, "clientHeight", { get: () => size.height });

  // It reloads the document when the context is lost, which would lose an embed's state.
  addEventListener(
    "webglcontextlost",
    (event) => {
      event.stopPropagation();
      onContextLost();
    },
    true,
  );

  const originals = { requestAnimationFrame, addEventListener, ResizeObserver };

  /**
   * It asks for frames for ever. Holding each request until the scene changes
   * leaves an idle page idle.
   * @param {FrameRequestCallback} callback
   */
  function holdFrame(callback) {
    if (frameWanted) requestAnimationFrame(callback);
    else heldFrame = callback;
    frameWanted = false;
    return 0;
  }

  return {
    /**
     * It polls for audio ten times a second, which alone costs over 1% of a core. The
     * app has no Go timers of its own, so between frames Go's wake-ups can wait.
     * @param {WebAssembly.Imports} imports Go's, before they are used
     */
    slowTimers({ gojs }) {
      const schedule = /** @type {(stack: number) => void} */ (gojs["runtime.scheduleTimeoutEvent"]);
      const { setTimeout } = window;
      /** @type {(wake: () => void, delay: number) => unknown} */
      const slowed = (wake, delay) => setTimeout(wake, heldFrame ? Math.max(delay, IDLE_WAKE_UP) : delay);
      gojs["runtime.scheduleTimeoutEvent"] = (/** @type {number} */ stack) => {
        Object.assign(window, { setTimeout: slowed });
        schedule(stack);
        Object.assign(window, { setTimeout });
      };
    },

    /**
     * @template T
     * @param {() => T} run starts the Go program
     */
    start(run) {
      // It keeps the function that it finds as it starts. Its resize handlers would
      // only clear and redraw the canvas for nothing, so it gets to add none.
      Object.assign(window, { requestAnimationFrame: holdFrame, addEventListener() {}, ResizeObserver: undefined });
      const result = run();
      for (const element of [document.documentElement, document.body]) element.style.cssText = "";
      return result;
    },

    /** The app calls this first, once Ebitengine has initialised. */
    reclaimPage() {
      Object.assign(window, originals);
      canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("body > canvas"));
      // With a tabindex it would take the focus and swallow Tab. The style sheet lets
      // the pointer through, so that it cannot cancel scrolling either.
      for (const name of ["tabindex", "style"]) canvas.removeAttribute(name);
      canvas.setAttribute("aria-hidden", "true");
      stage.append(canvas);
      // The first caller decides a context's attributes. The sprites have smooth edges
      // already, so multisampling would only take four times the memory.
      canvas.getContext("webgl2", { antialias: false, depth: false, stencil: true });
      [...document.querySelectorAll('meta[name="viewport"]')].pop()?.remove();
    },

    /**
     * Puts the canvas at a place on the stage, with a size in device pixels.
     * @param {number} left
     * @param {number} top
     * @param {number} width
     * @param {number} height
     * @param {number} scale
     */
    place(left, top, width, height, scale) {
      const next = `left:${left}px;top:${top}px;width:${width / scale}px;height:${height / scale}px`;
      if (next !== placement) canvas.style.cssText = placement = next;
      if (canvas.width !== width || canvas.height !== height)
        Object.assign(canvas, Object.assign(size, { width, height }));
    },

    /** Lets Ebitengine draw one frame, now. */
    wake() {
      const frame = heldFrame;
      heldFrame = undefined;
      frameWanted = !frame;
      if (frame) frame(performance.now());
    },

    remove() {
      canvas.remove();
    },
  };
}
