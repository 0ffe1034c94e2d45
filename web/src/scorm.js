// Connects a SCORM 1.2 package to the course platform around it. The program decides what to report, and when.

const isPackage = document.querySelector('meta[name="checkpointlab-scorm"]') !== null;

/**
 * Returns the API of the nearest window above one that has it. Some platforms make a window its own opener.
 * @param {Window | null} start
 * @param {Window[]} seen
 * @returns {ScormAPI | undefined}
 */
function apiAbove(start, seen = []) {
  if (!start || seen.includes(start)) return undefined;
  try {
    if (start.API) return start.API;
  } catch {
    // A window of another origin has nothing that this page may call.
  }
  return apiAbove(start.parent === start ? start.opener : start.parent, [...seen, start]);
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

let report = () => {};

/** @param {() => void} reportWork is called whenever the page may be about to end */
export function watchLeaving(reportWork) {
  report = reportWork;
}

// The session has begun, so it has to be finished even if the program never starts.
if (api) {
  // A phone may end a hidden page without another event, so the program reports then too.
  document.addEventListener("visibilitychange", () => document.hidden && api && report());
  addEventListener("pagehide", () => {
    report();
    succeeds(() => api?.LMSFinish(""));
    api = undefined;
  });
  // A session that has finished cannot go on, so a page that Back brings out of the browser's memory starts anew.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
