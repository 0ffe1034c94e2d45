import { compile, orPastTheCache } from "./download.js";
import { loadZones } from "./zones.js";

// How long a worker may take to acknowledge a request, in milliseconds: its first, and later ones.
const BOOT_PATIENCE = 20_000;
const PATIENCE = 600;

/** @type {string | undefined} */
let scriptURL;

/**
 * Some browsers throw where a policy forbids workers, and others send an error event. This makes them alike.
 * @param {object} firstMessage
 * @returns {Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror">}
 */
export function spawn(firstMessage) {
  try {
    // A sandboxed frame may start a worker only from a blob.
    scriptURL ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
    const worker = new Worker(scriptURL);
    worker.postMessage(firstMessage);
    return worker;
  } catch {
    /** @type {any} */
    const broken = { postMessage() {}, terminate() {} };
    setTimeout(() => broken.onerror?.(new ErrorEvent("error")));
    return broken;
  }
}

/**
 * Returns the function with which the page starts a worker.
 * @param {WebAssembly.Module} module
 */
export function workerStarter(module) {
  let everStarted = false;

  /**
   * @param {(reply: Uint8Array) => void} onReply
   * @param {(forbidden: boolean) => void} onLost called if it crashes, is deep in work that nobody wants, or may not start
   */
  return (onReply, onLost) => {
    const worker = spawn({ module });
    let patience = BOOT_PATIENCE;
    let unacknowledged = 0;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let watchdog;

    const stop = () => {
      clearTimeout(watchdog);
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    };
    const lose = () => {
      stop();
      onLost(!everStarted);
    };
    const watch = () => {
      clearTimeout(watchdog);
      // The second wait lets in an answer that was only stuck behind a long task here.
      if (unacknowledged > 0) watchdog = setTimeout(() => (watchdog = setTimeout(lose, 100)), patience);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      lose();
    };
    worker.onmessage = ({ data }) => {
      if (data === "exited") return lose();
      if (data === "zones") {
        loadZones().then((zones) => worker.postMessage({ zones }));
        // The page needs them too, to know the date in a plan's zone.
        window.checkpointLabZones();
      }
      if (data === "acknowledged") [patience, unacknowledged, everStarted] = [PATIENCE, unacknowledged - 1, true];
      watch();
      if (data instanceof Uint8Array) onReply(data);
    };
    return {
      stop,
      /** @param {Uint8Array} request */
      post(request) {
        worker.postMessage(request);
        if (++unacknowledged === 1) watch();
      },
    };
  };
}

/** The milliseconds that the marker's download may take. */
const MARKER_PATIENCE = 120_000;

/**
 * Fetches wasm/marker and starts it as a worker, which takes requests at once.
 * @param {(reply: Uint8Array) => void} onReply
 * @param {(forbidden: boolean) => void} onLost
 */
export function startMarker(onReply, onLost) {
  // Its failure says nothing about the other workers, so it is never reported as a policy against them all.
  const lose = () => onLost(false);
  const download = orPastTheCache((cache) =>
    compile("marker", { cache, signal: AbortSignal.timeout(MARKER_PATIENCE) }),
  );
  const started = download.then((module) => workerStarter(module)(onReply, lose), lose);
  return {
    stop: () => void started.then((worker) => worker?.stop()),
    post: (/** @type {Uint8Array} */ request) => void started.then((worker) => worker?.post(request)),
  };
}
