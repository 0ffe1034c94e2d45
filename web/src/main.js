// Loads the two Go programs and connects them to the page.
import "wasm_exec";
import { pixelRatio, watchDisplay } from "./display.js";
import { afterFirstPaint, byId, deferred, documentReady, guessLayout } from "./dom.js";
import { download } from "./download.js";
import { hostEbitengine, probeGraphics } from "./ebitengine.js";
import { copy, save, savePNG } from "./files.js";
import { framed, listenToHost, postHeight, watchVisibility } from "./frame.js";

/** @type {import("./dom.js").Deferred<App>} */
const app = deferred();
/** @type {import("./dom.js").Deferred<void>} */
const drawn = deferred();
/** @type {import("./dom.js").Deferred<void>} */
const wanted = deferred();

window.checkpointLab = {
  ready: drawn.promise,
  async solve(link) {
    if (typeof link !== "string") throw new Error('link: solve needs a string, such as "k=5&pattern=3,1"');
    wanted.resolve();
    const { solve } = await app.promise;
    return new Promise((resolve, reject) => solve(link, resolve, reject));
  },
};

guessLayout();
listenToHost((link) => app.promise.then(({ receive }) => receive(link)));
// An embed costs its page nothing more until someone scrolls to it.
if (!framed) wanted.resolve();
documentReady.then(() => {
  setInert(true);
  // Even if the app never arrives, this link keeps the state.
  byId("open-full").setAttribute("href", location.href.replace(/(?<=[#?&;])(embed|hide)=[^&#]*/gi, ""));
  postHeight();
  watchVisibility((visible) => {
    if (visible) wanted.resolve();
    app.promise.then(({ setVisible }) => setVisible(visible));
  });
  for (const button of document.querySelectorAll("[data-close]")) {
    button.addEventListener("click", () => button.closest("dialog")?.close());
  }
});
wanted.promise.then(start).catch((error) => fail(`Checkpoint Lab could not start: ${error.message}.`).then(reload));

function reload() {
  location.reload();
}

/** @param {boolean} inert */
function setInert(inert) {
  for (const part of document.querySelectorAll("[data-needs-app]")) part.toggleAttribute("inert", inert);
}

/**
 * Shows a failure, and resolves when Retry is pressed.
 * @param {string} text
 */
async function fail(text) {
  await documentReady;
  const [panel, line, bar, retry] = ["loading", "loading-text", "loading-progress", "retry"].map(byId);
  const usual = line.textContent;
  [panel.hidden, line.textContent, bar.hidden, retry.hidden] = [false, text, true, false];
  await new Promise((resolve) => retry.addEventListener("click", resolve, { once: true }));
  [line.textContent, bar.hidden, retry.hidden] = [usual, false, true];
}

/** @returns {ReturnType<typeof download>} */
async function downloadUntilItWorks() {
  try {
    return await download((share) => document.getElementById("loading-progress")?.setAttribute("value", `${share}`));
  } catch (error) {
    await fail(`The download failed (${/** @type {Error} */ (error).message}). Check the connection and try again.`);
    // A page from before the last release asks for files that are gone.
    if (/** @type {Error} */ (error).cause === 404) reload();
    return downloadUntilItWorks();
  }
}

async function start() {
  if (typeof WebAssembly !== "object") throw new Error("this browser has WebAssembly turned off");
  const [files, largestSide] = await Promise.all([downloadUntilItWorks(), afterFirstPaint().then(probeGraphics)]);
  const go = new Go();
  const canvas = hostEbitengine(byId("lab"), () => app.promise.then(({ contextLost }) => contextLost()));
  canvas.slowTimers(go.importObject);
  const instance = await WebAssembly.instantiate(files.app, go.importObject);

  window.checkpointLabHost = {
    canvas,
    largestSide,
    startWorker: files.startWorker,
    pixelRatio,
    watchDisplay,
    copy,
    save,
    savePNG,
    connect: app.resolve,
    drawn() {
      byId("loading").hidden = true;
      drawn.resolve();
    },
    /**
     * @param {"pushState" | "replaceState"} method
     * @param {string} url
     */
    writeAddress(method, url) {
      try {
        history[method](null, "", url);
        return true;
      } catch {
        return false; // Safari and Firefox throw when it comes too often
      }
    },
  };
  const exited = canvas.start(() => go.run(instance));
  delete window.checkpointLabHost;
  setInert(false);
  await exited;
  throw new Error("the program stopped, but the address still holds your settings");
}
