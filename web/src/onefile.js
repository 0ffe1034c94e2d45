// The whole playground as one HTML file: what such a file carries, and how a copy of it is made.
// It has the same script as the site. web/site/onefile.go writes it.
import { documentReady } from "./dom.js";

const LINK_NAME = "checkpointlab-link";
const linkTag = document.querySelector(`meta[name="${LINK_NAME}"]`);

export const isOneFile = linkTag !== null;

/** The link that the file was saved with, or "". */
export const savedLink = linkTag?.getAttribute("content") ?? "";

/** The blocks of base64 that hold the file's assets. */
const blocks = () => [...document.querySelectorAll("script[data-asset]")];

/** @param {string} name */
export async function carried(name) {
  await documentReady;
  const block = blocks().find((block) => block.getAttribute("data-asset") === name);
  if (!block) throw new Error("a part of the file is missing");
  const text = atob(block.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(bytes);
}

/**
 * Puts the file together again, since a page may not read itself from a disk.
 * @param {string} page its markup without the blocks, as it was before anything ran
 */
export function withBlocks(page) {
  const end = page.lastIndexOf("</body>");
  const markup = blocks().map((block) => `${block.outerHTML}\n`);
  return page.slice(0, end) + markup.join("") + page.slice(end);
}

/**
 * Returns a copy of the file that opens on a link. Throws if the text is not such a file, or not all of it.
 * @param {string} file
 * @param {string} link
 */
export function withLink(file, link) {
  const tag = (content = "") => `<meta name="${LINK_NAME}" content="${content}">`;
  if (!file.includes(tag()) || !file.trimEnd().endsWith("</html>")) throw new Error("it arrived damaged");
  const escaped = link.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");
  // Reading the text took its byte order mark off.
  return `\ufeff${file.replace(tag(), () => tag(escaped))}`;
}
