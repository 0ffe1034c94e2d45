// Gets what the page needs to start, however many tries that takes.
import { STALLED, UNSTYLED, explain } from "./causes.js";
import { deferred } from "./deferred.js";
import { documentReady } from "./dom.js";
import { STALL, cameFromServer, compile, compileWhole } from "./download.js";
import { askToRetry, showProgress } from "./loading.js";
import { isOneFile } from "./onefile.js";

/** Returns the page's program. It says why a download fails, and goes on when Retry is pressed. */
export async function loadProgram() {
  for (let isFirst = true; ; isFirst = false) {
    try {
      const module = await download(isFirst ? "default" : "reload");
      if (module) return module;
    } catch (error) {
      const failure = /** @type {Error} */ (error);
      const advice = await explain(failure);
      // A bad copy from an earlier visit is no reason to trouble the visitor.
      if (isFirst && !isOneFile && advice.mayBeCached && !cameFromServer(ASSETS.app.url)) continue;
      await askToRetry(advice.text);
      // A page from before the last release asks for files that are gone.
      if (isOneFile || failure.cause === 404) location.reload();
    }
  }
}

/**
 * Offers Retry whenever the download stalls, but goes on waiting. Returns nothing if Retry is pressed.
 * @param {RequestCache} cache
 */
async function download(cache) {
  const request = new AbortController();
  /** @type {import("./deferred.js").Deferred<void>} */
  const retried = deferred();
  /** @type {import("./deferred.js").Deferred<void>} */
  const arrived = deferred();
  let received = 0;
  let stopWatching = () => {};
  const watch = () => {
    stopWatching();
    const offer = new AbortController();
    const timer = setTimeout(() => askToRetry(STALLED, offer.signal).then(retried.resolve), STALL);
    stopWatching = () => {
      clearTimeout(timer);
      offer.abort();
    };
  };
  /** @param {number} bytes */
  const count = (bytes) => {
    if (request.signal.aborted) return;
    received += bytes;
    if (received >= ASSETS.app.size) arrived.resolve();
    showProgress(received / ASSETS.app.size);
    watch();
  };
  if (!isOneFile) watch();
  // In a frame, Firefox now and then never finishes compiling a stream that has arrived whole, so a second try
  // compiles without one. The count stops if the stream is no longer read, so the browser's own record is heard too.
  const loads = new PerformanceObserver((list) => {
    const entries = /** @type {PerformanceResourceTiming[]} */ (list.getEntries());
    const isWhole = entries.some(
      (load) => load.name.endsWith(ASSETS.app.url) && load.encodedBodySize >= ASSETS.app.size,
    );
    if (isWhole) arrived.resolve();
  });
  if (!isOneFile) loads.observe({ type: "resource" });
  const SECOND_TRY = 4000;
  const secondTry = arrived.promise
    .then(() => new Promise((resolve) => setTimeout(resolve, SECOND_TRY)))
    .then(() => (request.signal.aborted ? undefined : compileWhole("app", { signal: request.signal })));
  try {
    return await Promise.race([compile("app", { cache, signal: request.signal, count }), secondTry, retried.promise]);
  } finally {
    stopWatching();
    loads.disconnect();
    request.abort();
  }
}

/** Resolves if the styles are there. Without them the pictures have no size. */
export async function requireStyles() {
  await documentReady;
  // visibility.css sets this, at the end of the written styles.
  if (getComputedStyle(document.documentElement).getPropertyValue("--styled")) return;
  await askToRetry(UNSTYLED);
  const sheet = document.querySelector("link[rel=stylesheet]")?.getAttribute("href");
  if (sheet) await Promise.allSettled([fetch(sheet, { cache: "reload" }).then((response) => response.blob())]);
  location.reload();
}
