// Loads the page's program, connects it to the browser, and then fetches the painter.
import { readAddress, readSaved, showSavedLink, writeAddress } from "./address.js";
import { isTooOld } from "./browser.js";
import { obstacle } from "./causes.js";
import { followScreen } from "./compact.js";
import { deferred } from "./deferred.js";
import {
  oversampling,
  pixelRatio,
  watchPrinting,
  watchLayout,
  watchSurroundings,
  watchVisibility,
  zoom,
} from "./display.js";
import { afterNextPaint, byId, documentReady } from "./dom.js";
import { forgetEarlyInput, recordEarlyInput, replayEarlyInput } from "./early.js";
import { briefing, followHostTheme, keepState } from "./figure.js";
import { copy, copyAnswer, save, saveAsOneFile } from "./files.js";
import { framed, isOnSlide, listenToHost, postHeight } from "./frame.js";
import { isForOwnClicker, shareKeys } from "./keys.js";
import { askToRetry, guessLayout, hideLoading, holdControls, releaseControls } from "./loading.js";
import { keepMessageOffItsField } from "./message.js";
import { acceptLinksAndFiles } from "./opening.js";
import { providePainter } from "./painter.js";
import { closeMenus, explainTerms, offerLicences } from "./popups.js";
import { dropPoster, endPoster, hasPoster, showPoster } from "./poster.js";
import { prepare } from "./program.js";
import { readPlatform, record, watchLeaving } from "./scorm.js";
import { loadProgram, requireStyles } from "./startup.js";
import { keepLessons, keepWork, readLessons, readWork } from "./storage.js";
import { startMarker, workerStarter } from "./workers.js";
import { write } from "./writing.js";
import { loadZones } from "./zones.js";

if (isTooOld()) throw new Error("This browser is too old."); // fallback.js tells the visitor

/** @type {import("./deferred.js").Deferred<App>} */
const app = deferred();
/** @type {import("./deferred.js").Deferred<void>} */
const drawn = deferred();
/** @type {import("./deferred.js").Deferred<void>} */
const wanted = deferred();
const painted = drawn.promise.then(afterNextPaint);
const firstUse = new Promise((resolve) => addEventListener("pointerdown", resolve, { capture: true, once: true }));
/** @type {Map<number, (json: string, failure: string) => void>} */
const solving = new Map();
let lastTicket = 0;
let isRunning = false;
let mayShowPoster = true;

window.checkpointLab = {
  ready: drawn.promise,
  async solve(link) {
    if (typeof link !== "string") throw new Error('link: solve needs a string, such as "k=5&pattern=3,1"');
    wanted.resolve();
    const { solve } = await app.promise;
    return new Promise((resolve, reject) => {
      solving.set(++lastTicket, (json, failure) => (failure ? reject(new Error(failure)) : resolve(JSON.parse(json))));
      solve(lastTicket, link);
    });
  },
};

// This cannot wait for the program, or a new visit that is reloaded before it starts would get the last one's work.
const kept = readWork();
followHostTheme();
guessLayout();
followScreen();
showSavedLink();
allowOwnMarkup();
listenToHost(async (link) => {
  leavePoster();
  (await app.promise).setLink(typeof link === "string" ? link : "", typeof link === "string");
});
shareKeys();
acceptLinksAndFiles(async (names, contents) => (await app.promise).open(names, contents));
// An embed costs its page nothing more until someone scrolls to it. A slide has to be ready before that,
// and a figure gets its frame only then.
if (!framed || isOnSlide() || briefing) wanted.resolve();
addEventListener("beforeprint", () => wanted.resolve());
documentReady.then(() => {
  holdControls();
  // The number is no longer that of the controls, and the visitor has to hear that there is a wait.
  recordEarlyInput(() => (document.documentElement.dataset.stale = "true"));
  showOwnPoster();
  explainTerms();
  closeMenus();
  keepMessageOffItsField();
  offerLicences();
  postHeight();
  watchVisibility((visible) => visible && wanted.resolve());
  for (const button of document.querySelectorAll("[data-close]")) {
    button.addEventListener("click", () => button.closest("dialog")?.close());
  }
  for (const button of document.querySelectorAll("[data-copies]")) {
    button.addEventListener("click", () => copy(button.getAttribute("data-copies") ?? ""));
  }
});
addEventListener("hashchange", () => documentReady.then(showOwnPoster));
wanted.promise
  .then(start)
  .catch((error) => askToRetry(`Checkpoint Lab could not start: ${error.message}.`).then(reload));
// The painter is twice the size of all the rest, so it waits until there is something to look at.
drawn.promise.then(async () => {
  hideLoading();
  setTimeout(loadZones); // by the time that a plan wants them, the network or this release may be gone
  await painted;
  // Most figures are only looked at, and SVG does that for a fraction of a painter's memory.
  if (briefing) await firstUse;
  providePainter(byId("lab"), await app.promise);
});

/** Until the program runs, the page shows the poster of whatever its address is. */
function showOwnPoster() {
  if (isRunning || !mayShowPoster) return;
  forgetEarlyInput();
  holdControls();
  guessLayout();
  showPoster(releaseControls);
}

/** A host's link takes the place of the address, and so of the address's poster. */
function leavePoster() {
  mayShowPoster = false;
  if (isRunning) return;
  documentReady.then(() => {
    if (isRunning) return;
    forgetEarlyInput();
    dropPoster();
    holdControls();
  });
}

function reload() {
  location.reload();
}

async function start() {
  if (obstacle()) return askToRetry(obstacle()).then(reload);
  const module = await loadProgram();
  const [run] = await Promise.all([prepare(module, loadZones), requireStyles()]);
  isRunning = true;
  if (!hasPoster()) endPoster(); // one that is still on its way is too late
  window.checkpointLabLoader = {
    framed,
    zone: Intl.DateTimeFormat().resolvedOptions().timeZone?.replace("Etc/Unknown", "") ?? "",
    cores: navigator.hardwareConcurrency || 1,
    startWorker: workerStarter(module),
    startMarker,
    isForOwnClicker,
    pixelRatio,
    zoom,
    oversampling,
    save,
    /** @type {(link: string, name: string, forSCORM: boolean) => Promise<void>} */
    saveAsOneFile: async (link, name, forSCORM) =>
      saveAsOneFile(link, name, forSCORM ? (await app.promise).oneFileMade : undefined),
    readPlatform,
    record,
    readAddress,
    readSaved,
    isFigure: briefing !== undefined,
    readState: () => String(briefing?.state ?? ""),
    /** @param {string} state */
    keepState: (state) => painted.then(() => keepState(state)),
    kept,
    keepWork,
    readLessons,
    keepLessons,
    copyAnswer,
    writeAddress,
    write,
    hasPoster: hasPoster(),
    drawn() {
      endPoster();
      drawn.resolve();
    },
    /** @param {App} connected */
    connect(connected) {
      watchSurroundings(connected.setSurroundings);
      watchLayout(connected.layoutChanged);
      watchPrinting(connected.setPrinting);
      watchLeaving(connected.leave);
      app.resolve(connected);
    },
    /** @type {(ticket: number, json: string, failure: string) => void} */
    solved(ticket, json, failure) {
      solving.get(ticket)?.(json, failure);
      solving.delete(ticket);
    },
  };
  const exited = run();
  delete window.checkpointLabLoader;
  releaseControls();
  replayEarlyInput();
  await exited;
  throw new Error("the program stopped, but the address still holds your settings");
}

/** A host's policy may demand Trusted Types. The program escapes all text in the markup that it writes. */
function allowOwnMarkup() {
  /** @param {string} text */
  const asItIs = (text) => text;
  try {
    window.trustedTypes?.createPolicy("default", { createHTML: asItIs, createScriptURL: asItIs });
  } catch {
    // A policy that forbids this name leaves nothing to do.
  }
}
