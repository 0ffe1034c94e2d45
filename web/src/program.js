// Runs wasm/app, as the page or as a worker.
import "wasm_exec";
import { ZONE_FILE, offerZones } from "./zones.js";

/**
 * Returns the function that starts the program. Its promise settles if the program ever stops.
 * @param {WebAssembly.Module} module
 * @param {string} zones the whole address of the time zones
 */
export async function prepare(module, zones) {
  const go = new Go();
  // The heap is small, so collecting garbage a third as often costs only a few megabytes.
  go.env = { GOGC: "300", ZONEINFO: ZONE_FILE };
  Object.assign(globalThis, { checkpointLabZones: offerZones(zones) });
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return () => go.run(instance);
}
