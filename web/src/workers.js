// How long a worker may take to acknowledge a request, in milliseconds: its first, and later ones.
const BOOT_PATIENCE = 20_000;
const PATIENCE = 600;

/**
 * Returns the function with which the page starts a worker.
 * @param {string} script
 * @param {WebAssembly.Module} module
 */
export function workerStarter(script, module) {
  // A sandboxed frame may start a worker only from a blob.
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const zones = new URL(ASSETS.zones.url, location.href).href;

  /**
   * @param {(reply: Uint8Array) => void} onReply
   * @param {() => void} onLost called if it crashes, or is deep in work that nobody wants
   */
  return (onReply, onLost) => {
    const worker = new Worker(url);
    worker.postMessage({ module, zones });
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
      onLost();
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
      if (data === "acknowledged") [patience, unacknowledged] = [PATIENCE, unacknowledged - 1];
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
