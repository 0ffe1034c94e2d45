// The large files are stored compressed and unpacked here, so that they are small from any server.
import { framed } from "./frame.js";
import { carried, isOneFile } from "./onefile.js";

/** The milliseconds without a byte after which a download counts as stalled. */
export const STALL = 15_000;

/** The server sent all that it meant to, but that is not the file. */
export class Damage extends Error {}

/**
 * @typedef {object} Wishes
 * @property {RequestCache} [cache]
 * @property {AbortSignal} [signal]
 * @property {(bytes: number) => void} [count] hears of each piece that arrives
 */

/**
 * Throws an error whose cause is the status, if the server refuses.
 * @param {string} url
 * @param {Wishes} wishes
 */
export async function get(url, { cache, signal }) {
  const response = await fetch(url, { cache, signal });
  if (!response.ok) throw new Error(`the server answered ${response.status}`, { cause: response.status });
  return response;
}

const BROTLI = /** @type {CompressionFormat} */ ("brotli");

function knowsBrotli() {
  try {
    return Boolean(new DecompressionStream(BROTLI));
  } catch {
    return false;
  }
}

/** Some servers, such as IIS, hand out only the kinds of file that they know. */
let isBrotliRefused = false;

/**
 * Returns the smallest file of an asset that this browser can unpack.
 * @param {keyof typeof ASSETS} name
 */
export function fileOf(name) {
  return (!isBrotliRefused && knowsBrotli() && ASSETS[name].brotli) || ASSETS[name];
}

/**
 * Hands the content of a packed asset to a reader as it arrives, and returns what that makes of it.
 * @template T
 * @param {keyof typeof ASSETS | "page"} name Only the one file has the asset "page".
 * @param {Wishes} wishes
 * @param {(content: ReadableStream) => Promise<T>} read
 * @returns {Promise<T>}
 */
export async function unpack(name, wishes, read) {
  if (isOneFile || name === "page") return unpackResponse(await carried(name), wishes, read);
  const { url } = fileOf(name);
  if (!url.endsWith(".br")) return unpackResponse(await get(url, wishes), wishes, read);
  const response = await fetch(url, wishes);
  if (response.ok) return unpackResponse(response, wishes, read, BROTLI);
  isBrotliRefused = true;
  return unpack(name, wishes, read);
}

/**
 * Does what {@link unpack} does, for a file that has been asked for already.
 * @template T
 * @param {Response} response
 * @param {Wishes} wishes
 * @param {(content: ReadableStream) => Promise<T>} read
 * @param {CompressionFormat} [format]
 */
export async function unpackResponse(response, wishes, read, format = "gzip") {
  const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ (response.body).getReader();
  const first = await reader.read();
  /** @type {ReadableStreamReadResult<Uint8Array<ArrayBuffer>> | undefined} */
  let waiting = first;
  /** @type {unknown} */
  let lostConnection;
  reader.closed.catch((error) => (lostConnection = error));
  const stream = new ReadableStream({
    async pull(controller) {
      const { value } = waiting ?? (await reader.read());
      waiting = undefined;
      if (!value) return controller.close();
      wishes.count?.(value.length);
      controller.enqueue(value);
    },
  });
  // Some servers label a file so that the browser has unpacked it already. Brotli has no mark
  // of its own, but only programs come as Brotli, and its first byte is never theirs.
  const FIRST_BYTE = { gzip: 0x1f, wasm: 0 };
  const byte = first.value?.[0];
  const isPacked = format === BROTLI ? byte !== FIRST_BYTE.wasm : byte === FIRST_BYTE.gzip;
  try {
    return await read(isPacked ? stream.pipeThrough(new DecompressionStream(format)) : stream);
  } catch {
    throw lostConnection ?? new Damage("it arrived damaged");
  }
}

/**
 * Compiles a Go program.
 * @param {"app" | "painter" | "marker"} name
 * @param {Wishes} wishes
 */
export function compile(name, wishes) {
  return unpack(name, wishes, framed ? compileWhole : compileWhileArriving);
}

/** @param {ReadableStream} content */
function compileWhileArriving(content) {
  return WebAssembly.compileStreaming(new Response(content, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * In a frame, Firefox now and then never finishes compiling a stream that has arrived whole.
 * @param {ReadableStream} content
 */
async function compileWhole(content) {
  return WebAssembly.compile(await new Response(content).arrayBuffer());
}

/**
 * Assets are cached for a year, and so is a bad copy of one. This replaces it if a download fails.
 * @template T
 * @param {(cache: RequestCache) => Promise<T>} download
 */
export function orPastTheCache(download) {
  return download("default").catch(() => download("reload"));
}

/**
 * Tells whether the last answer to a request is known to have come from the server, and not from the cache.
 * @param {string} url
 */
export function cameFromServer(url) {
  const loads = performance.getEntriesByName(new URL(url, location.href).href);
  return /** @type {PerformanceResourceTiming[]} */ (loads).some(({ transferSize }) => transferSize > 0);
}
