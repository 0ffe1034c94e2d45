// Connects a SCORM 1.2 package to the course platform around it. The program decides what to report, and when.

const isPackage = document.querySelector('meta[name="checkpointlab-scorm"]') !== null;

/**
 * Returns the API of the nearest window above one that has it.
 * @param {Window | null} start
 * @returns {ScormAPI | undefined}
 */
function apiAbove(start) {
  if (!start) return undefined;
  try {
    if (start.API) return start.API;
  } catch {
    // A window of another origin has nothing that this page may call.
  }
  return apiAbove(start.parent === start ? start.opener : start.parent);
}

/**
 * Some platforms answer with a boolean, and a broken one throws.
 * @param {() => unknown} call
 */
function succeeds(call) {
  try {
    return String(call()) === "true";
  } catch {
    return false;
  }
}

const found = isPackage ? apiAbove(window) : undefined;
let api = found && succeeds(() => found.LMSInitialize("")) ? found : undefined;

/** Returns what the platform has from the last visit. */
export function readPlatform() {
  const get = (/** @type {string} */ key) => String(api?.LMSGetValue(key) ?? "");
  return { isPackage, isConnected: !!api, status: get("cmi.core.lesson_status"), data: get("cmi.suspend_data") };
}

/**
 * Sets values and commits them, and returns whether the platform took them. It need not know the extras.
 * @param {[string, string][]} values
 * @param {[string, string][]} extras
 */
export function record(values, extras) {
  const set = (/** @type {[string, string]} */ [key, value]) => succeeds(() => api?.LMSSetValue(key, value));
  extras.forEach(set);
  const areSet = values.map(set).every(Boolean);
  return succeeds(() => api?.LMSCommit("")) && areSet;
}

/**
 * A phone may end a hidden page without another event, so the program reports then too.
 * @param {() => void} report
 */
export function watchLeaving(report) {
  if (!api) return;
  document.addEventListener("visibilitychange", () => document.hidden && api && report());
  addEventListener("pagehide", () => {
    report();
    succeeds(() => api?.LMSFinish(""));
    api = undefined;
  });
  // A session that has finished cannot go on, so a page that Back brings out of the browser's memory starts anew.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
