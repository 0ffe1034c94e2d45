// Gets things out of the page: downloads and the clipboard.

/** @type {Record<string, string>} */
const TYPES = { svg: "image/svg+xml", png: "image/png", csv: "text/csv", json: "application/json", lp: "text/plain" };

/**
 * @param {BlobPart} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(new Blob([content], { type: TYPES[name.slice(name.lastIndexOf(".") + 1)] }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {string} svg
 * @param {string} name
 */
export async function savePNG(svg, name) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: TYPES.svg }));
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  URL.revokeObjectURL(image.src);
  save(await canvas.convertToBlob(), name);
}

/**
 * Copies a field, or leaves its text selected where the clipboard is denied.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {HTMLElement} status
 */
export async function copy(field, status) {
  try {
    await navigator.clipboard.writeText(field.value);
    status.textContent = "Copied.";
  } catch {
    field.focus();
    field.select();
    status.textContent = document.execCommand("copy") ? "Copied." : "Selected: press Ctrl+C or ⌘C to copy.";
  }
}
