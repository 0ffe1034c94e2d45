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
  image.src = URL.createObjectURL(new Blob([svg], { type: TYPES.svg }));
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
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
