// Gets what the page needs to start, however many tries that takes.
import { STALLED, UNSTYLED, explain } from "./causes.js";
import { deferred } from "./deferred.js";
import { documentReady } from "./dom.js";
import { STALL, cameFromServer, compile, fileOf } from "./download.js";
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
      if (isFirst && !isOneFile && advice.mayBeCached && !cameFromServer(fileOf("app").url)) continue;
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
  const { signal } = request;
  /** @type {import("./deferred.js").Deferred<void>} */
  const retried = deferred();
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
    if (signal.aborted) return;
    received += bytes;
    showProgress(received / fileOf("app").size);
    watch();
  };
  if (!isOneFile) watch();
  try {
    return await Promise.race([compile("app", { cache, signal, count }), retried.promise]);
  } finally {
    stopWatching();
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
