// Runs after main.js, and speaks up if that has not run. Its syntax has to be ES5, so that any browser can parse it.
import { isTooOld } from "./browser.js";

speakUp(/** @type {HTMLElement} */ (document.getElementById("no-script")));

/** @param {HTMLElement} notice shows until main.js has run */
function speakUp(notice) {
  if (isTooOld()) {
    notice.textContent = "This browser is too old. Checkpoint Lab needs " + OLDEST_BROWSERS + ".";
  } else if (!("checkpointLab" in window)) {
    notice.append(Object.assign(document.createElement("button"), { textContent: "Retry", onclick: retry }));
  }
}

/** An ordinary reload would take a bad copy of an asset, or its 404, from the cache again. */
function retry() {
  Promise.allSettled(Array.from(document.querySelectorAll("script[src], link[href]"), refresh)).then(function () {
    location.reload();
  });
}

/** @param {Element} tag */
function refresh(tag) {
  return fetch(String(tag.getAttribute("src") || tag.getAttribute("href")), { cache: "reload" }).then(
    function (response) {
      return response.blob();
    },
  );
}
