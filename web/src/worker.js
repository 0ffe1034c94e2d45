// Runs wasm/worker. The first message is its compiled module; the rest are requests.
import "wasm_exec";

/** @type {Promise<void> | undefined} */
let booted;

/** @param {WebAssembly.Module} module */
async function boot(module) {
  const go = new Go();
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
