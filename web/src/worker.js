// Runs wasm/app as a worker. The first message brings its compiled module; the rest are requests.
import "wasm_exec";
import { ZONE_FILE, offerZones } from "./zones.js";

/** @type {Promise<void> | undefined} */
let booted;

/** @param {{module: WebAssembly.Module, zones: string}} start */
async function boot({ module, zones }) {
  const go = new Go();
  go.env.ZONEINFO = ZONE_FILE;
  Object.assign(self, { loadZones: offerZones(zones) });
  go.run(await WebAssembly.instantiate(module, go.importObject)).finally(() => postMessage("exited"));
}

onmessage = async ({ data }) => {
  if (!booted) {
    booted = boot(data);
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
