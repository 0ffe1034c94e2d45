// Downloads the time zones, once for the page and all its workers. They come from the site
// and not from the browser, so that a link means the same instants everywhere.
import { refusal } from "./causes.js";
import { Damage, STALL, orPastTheCache, unpack } from "./download.js";
import { isOneFile } from "./onefile.js";

/** @type {Promise<Zones> | undefined} */
let loading;

/** A failure is not kept: the next call tries again. */
export function loadZones() {
  loading ??= orPastTheCache(download).catch((error) => {
    loading = undefined;
    return advise(error);
  });
  return loading;
}

/** @param {RequestCache} cache */
async function download(cache) {
  const request = new AbortController();
  let timer = 0;
  const watch = () => {
    clearTimeout(timer);
    timer = setTimeout(() => request.abort(), STALL);
  };
  watch();
  try {
    return await unpack("zones", { cache, signal: request.signal, count: watch }, readDatabase);
  } finally {
    clearTimeout(timer);
  }
}

/** @param {ReadableStream} content */
async function readDatabase(content) {
  const database = new Uint8Array(await new Response(content).arrayBuffer());
  if (database.length !== ASSETS.zones.unpacked) throw new Error("not the whole database");
  return database;
}

/** @param {Error} error */
function advise(error) {
  if (isOneFile) return "this file is damaged. Download or copy it again";
  if (error.cause) return refusal(Number(error.cause));
  if (error instanceof Damage) return "they arrived damaged. Change a setting to try again";
  const cause = error.name === "AbortError" ? "the download has stalled" : error.message;
  return `${cause}. Check the connection, and change a setting to try again`;
}
