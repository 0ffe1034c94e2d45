// Runs wasm/app, as the page or as a worker, or wasm/marker.
import "wasm_exec";

/**
 * Returns the function that starts the program. Its promise settles if the program ever stops.
 * @param {WebAssembly.Module} module
 * @param {() => Promise<Zones>} loadZones
 */
export async function prepare(module, loadZones) {
  const go = new Go();
  // The heap is small, so collecting garbage a third as often costs only a few megabytes.
  go.env = { GOGC: "300" };
  self.checkpointLabZones = async () => {
    const zones = await loadZones();
    if (typeof zones === "string") return zones;
    self.useZones(zones);
    return "";
  };
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return () => go.run(instance);
}
