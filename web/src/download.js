import { workerStarter } from "./workers.js";

/**
 * Fetches the app, the worker and its script side by side, compiling as they arrive.
 * @param {(share: number) => void} onProgress
 */
export async function download(onProgress) {
  const total = ASSETS.app.size + ASSETS.worker.size;
  let received = 0;
  /** @param {number} bytes */
  const count = (bytes) => onProgress((received += bytes) / total);
  const workerScript = get(ASSETS.workerScript.url).then((response) => response.text());
  // The worker is the smaller, and boots while the app is still on its way.
  const worker = Promise.all([workerScript, compile(ASSETS.worker.url, count)]).then((files) =>
    workerStarter(...files),
  );
  const [app, startWorker] = await Promise.all([compile(ASSETS.app.url, count), worker]);
  return { app, startWorker };
}

/** @param {string} url */
async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`, { cause: response.status });
  return response;
}

/**
 * @param {string} url
 * @param {(bytes: number) => void} count
 */
async function compile(url, count) {
  let response = await get(url);
  const counted = drain(response.clone(), count);
  // Browsers cache the machine code only for the response as it came.
  if (response.headers.get("Content-Type") !== "application/wasm") {
    response = new Response(response.body, { headers: { "Content-Type": "application/wasm" } });
  }
  const [module] = await Promise.all([WebAssembly.compileStreaming(response), counted]);
  return module;
}

/**
 * @param {Response} response
 * @param {(bytes: number) => void} count
 */
async function drain(response, count) {
  const reader = /** @type {ReadableStream<Uint8Array>} */ (response.body).getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) count(chunk.value.length);
}
