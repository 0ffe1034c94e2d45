// Gets things out of the page: downloads and the clipboard.
import { byId } from "./dom.js";

/** @type {Record<string, string>} */
const TYPES = { svg: "image/svg+xml", csv: "text/csv", json: "application/json", lp: "text/plain" };

/**
 * Downloads a file. The content of a PNG comes as SVG.
 * @param {BlobPart} content
 * @param {string} name
 */
export async function save(content, name) {
  const extension = name.slice(name.lastIndexOf(".") + 1);
  const href = URL.createObjectURL(
    extension === "png" ? await toPNG(content) : new Blob([content], { type: TYPES[extension] }),
  );
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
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
 * Copies the field that a button names, or leaves its text selected where the clipboard is denied.
 * @param {Element} button
 */
export async function copy(button) {
  const name = button.getAttribute("data-copies");
  const field = /** @type {HTMLInputElement} */ (byId(`share-${name}`));
  const status = byId(`copied-${name}`);
  button.closest("dialog")?.addEventListener("close", () => (status.textContent = ""), { once: true });
  try {
    await navigator.clipboard.writeText(field.value);
    status.textContent = "Copied.";
  } catch {
    field.focus();
    field.select();
    status.textContent = document.execCommand("copy") ? "Copied." : "Selected: press Ctrl+C or ⌘C to copy.";
  }
}
