// Gets things out of the page: downloads and the clipboard.
import { isCanvasReadable } from "./canvas.js";
import { byId } from "./dom.js";
import { get, unpack } from "./download.js";
import { framed } from "./frame.js";
import { isOneFile, withBlocks, withLink } from "./onefile.js";

/** @type {Record<string, string>} */
const TYPES = {
  svg: "image/svg+xml",
  csv: "text/csv",
  json: "application/json",
  lp: "text/plain",
  html: "text/html",
  zip: "application/zip",
};

const NO_PNG =
  "This browser hides what a canvas holds, so a PNG would be noise. Save the SVG instead, " +
  "or allow canvas data for this site in the address bar and try again.";

/**
 * Downloads a file. The content of a PNG comes as SVG.
 * @param {BlobPart} content
 * @param {string} name
 */
export async function save(content, name) {
  const extension = name.slice(name.lastIndexOf(".") + 1);
  const isRefused = extension === "png" && !isCanvasReadable();
  byId("png-status").textContent = isRefused ? NO_PNG : "";
  if (isRefused) return;
  const href = URL.createObjectURL(
    extension === "png" ? await toPNG(content) : new Blob([content], { type: TYPES[extension] }),
  );
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Downloads the whole playground as one file that opens on a link, and says in Share how that went.
 * @param {string} link
 * @param {string} name
 * @param {App["oneFileMade"]} [pack] takes the file in place of the download, to make a SCORM package of it
 */
export async function saveAsOneFile(link, name, pack) {
  const status = byId(pack ? "fetching-package" : "saved-file");
  status.closest("dialog")?.addEventListener("close", () => (status.textContent = ""), { once: true });
  status.textContent = "Preparing…";
  try {
    const file = withLink(await (isOneFile ? ownText() : fetchOneFile()), link);
    if (pack) {
      status.textContent = "";
      return pack(link, name, new TextEncoder().encode(file));
    }
    await save(file, name);
    // A frame cannot find out whether its sandbox allows downloads.
    status.textContent = framed ? "If no download starts, open this page in a tab of its own." : "Downloaded.";
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    status.textContent = isOneFile
      ? "This file is damaged, so it cannot be copied. Download it again."
      : `The site’s checkpointlab.html could not be fetched (${message}). It has to stand beside index.html.`;
  }
}

async function ownText() {
  // Unpacking checks each part, so that damage is not passed on.
  for (const name of /** @type {const} */ (["zones", "painter", "marker"])) {
    await unpack(name, {}, (content) => content.pipeTo(new WritableStream()));
  }
  return withBlocks(await unpack("page", {}, (content) => new Response(content).text()));
}

async function fetchOneFile() {
  const response = await get("checkpointlab.html", { cache: "no-cache" });
  return response.text();
}

/** @param {BlobPart} svg */
async function toPNG(svg) {
  const image = new Image();
  const file = new Blob([svg], { type: TYPES.svg });
  image.src = URL.createObjectURL(file);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  URL.revokeObjectURL(image.src);
  return withSource(await canvas.convertToBlob(), addressIn(await file.text()));
}

/**
 * Returns the last word of a slide's description. A host that demands Trusted Types would refuse DOMParser.
 * @param {string} svg
 */
function addressIn(svg) {
  const end = svg.indexOf("</desc>");
  const address = svg.slice(svg.lastIndexOf(" ", end) + 1, end);
  return address.replaceAll("&#39;", "'").replaceAll("&amp;", "&");
}

/**
 * Adds the text chunk Source to a PNG, right after its header.
 * @param {Blob} png
 * @param {string} address in ASCII, as browsers write them
 */
function withSource(png, address) {
  const headerEnd = 33;
  const chunk = new TextEncoder().encode(`tEXtSource\0${address}`);
  /** @param {number} n */
  const bigEndian = (n) => Uint8Array.of(n >>> 24, n >>> 16, n >>> 8, n);
  const length = bigEndian(chunk.length - "tEXt".length);
  const parts = [png.slice(0, headerEnd), length, chunk, bigEndian(crc32(chunk)), png.slice(headerEnd)];
  return new Blob(parts, { type: png.type });
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  return ~crc;
}

/**
 * Copies a student's link. The note that says so goes once the work changes, and the copy is out of date.
 * @param {string} address
 */
export async function copyAnswer(address) {
  /** @type {HTMLInputElement} */ (byId("share-answer")).value = address;
  await copy("answer");
  const watcher = new MutationObserver(() => {
    byId("copied-answer").textContent = "";
    watcher.disconnect();
  });
  for (const id of ["discrepancy", "meaning", "verdict", "message"])
    watcher.observe(byId(id), { childList: true, characterData: true, subtree: true });
}

/**
 * Copies a field, or leaves its text selected where the clipboard is denied.
 * @param {string} name the end of the ids of the field and of its note
 */
export async function copy(name) {
  const field = /** @type {HTMLInputElement} */ (byId(`share-${name}`));
  const status = byId(`copied-${name}`);
  field.closest("dialog")?.addEventListener("close", () => (status.textContent = ""), { once: true });
  // Another site's frame is denied the clipboard unless its host allows it, but may still copy a selection.
  const isCopied = (!framed && (await copyText(field.value))) || copySelection(field);
  status.textContent = isCopied ? "Copied." : "Selected: press Ctrl+C or ⌘C to copy.";
}

/** @param {string} text */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Leaves the focus on the field only if its text has yet to be copied.
 * @param {HTMLInputElement} field
 */
function copySelection(field) {
  const focused = document.activeElement;
  field.focus({ preventScroll: true });
  field.select();
  const isCopied = document.execCommand("copy");
  if (isCopied && focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return isCopied;
}
