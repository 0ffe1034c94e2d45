// Runs wasm/app as a worker. The first message brings its compiled module; the rest are requests.
import { prepare } from "./program.js";

/** @type {Promise<void> | undefined} */
let booted;

/** @param {{module: WebAssembly.Module, zones: string}} start */
async function boot({ module, zones }) {
  const run = await prepare(module, zones);
  run().finally(() => postMessage("exited"));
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
