// The script of every worker. The first message says that it is the painter, or else brings wasm/app or wasm/marker.
// For those the rest are requests, or the time zones that it has asked the page for.
import { deferred } from "./deferred.js";
import { servePainter } from "./ebitengine.js";
import { prepare } from "./program.js";

/** @type {Promise<void> | undefined} */
let booted;

/** @type {import("./deferred.js").Deferred<Zones> | undefined} */
let zones;

function askForZones() {
  if (!zones) postMessage("zones");
  zones ??= deferred();
  return zones.promise;
}

/** @param {{module: WebAssembly.Module}} start */
async function boot({ module }) {
  const run = await prepare(module, askForZones);
  run().finally(() => postMessage("exited"));
}

onmessage = async ({ data }) => {
  if (data.isPainter) return servePainter().catch(() => postMessage("stopped"));
  if (!booted) {
    booted = boot(data);
    return;
  }
  if ("zones" in data) {
    zones?.resolve(data.zones);
    zones = undefined;
    return;
  }
  try {
    await booted;
    postMessage("acknowledged");
    answer(data);
  } catch {
    postMessage("exited");
  }
};
