// The large files are stored gzipped and unpacked here, so that they are small from any server.

/** @param {string} url */
export async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`, { cause: response.status });
  return response;
}

/**
 * Returns the content of a .gz file as it arrives.
 * @param {string} url
 * @param {(bytes: number) => void} [count] hears of each piece
 */
export async function unpacked(url, count = () => {}) {
  const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ ((await get(url)).body).getReader();
  const first = await reader.read();
  /** @type {ReadableStreamReadResult<Uint8Array<ArrayBuffer>> | undefined} */
  let waiting = first;
  const stream = new ReadableStream({
    async pull(controller) {
      const { value } = waiting ?? (await reader.read());
      waiting = undefined;
      if (!value) return controller.close();
      count(value.length);
      controller.enqueue(value);
    },
  });
  // Some servers label a .gz file so that the browser has unpacked it already.
  const GZIP_FIRST_BYTE = 0x1f;
  return first.value?.[0] === GZIP_FIRST_BYTE ? stream.pipeThrough(new DecompressionStream("gzip")) : stream;
}

/**
 * Compiles a Go program while it arrives.
 * @param {Asset} asset
 * @param {(share: number) => void} [onProgress]
 */
export async function compile({ url, size }, onProgress = () => {}) {
  let received = 0;
  const stream = await unpacked(url, (bytes) => onProgress((received += bytes) / size));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}
