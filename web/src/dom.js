/**
 * @template T
 * @typedef {{promise: Promise<T>, resolve: (value: T) => void}} Deferred
 */

/**
 * @template T
 * @returns {Deferred<T>}
 */
export function deferred() {
  /** @type {(value: T) => void} */
  let resolve = () => {};
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** The scripts run from the head, so that the downloads start early. */
export const documentReady = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

/** Resolves once the text and the controls are likely to be on screen. A hidden tab paints nothing, so it does not wait for that. */
export async function afterFirstPaint() {
  await documentReady;
  await new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 500);
  });
}

/**
 * Lays out the first paint as the link will want it. Only the app parses links
 * properly, and it corrects this guess.
 */
export function guessLayout() {
  const root = document.documentElement;
  const text = (location.search + location.hash).toLowerCase().replace(/%2c/g, ",");
  /** @param {string} key */
  const value = (key) => new RegExp(`[#?&;]${key}=([\\w,]+)`).exec(text)?.[1] ?? "";
  if (/^(1|true)/.test(value("embed"))) root.dataset.embed = "true";
  if (/^(proof|search|compare|play|plan)$/.test(value("view"))) root.dataset.view = value("view");
  if (value("theme")) root.dataset.theme = value("theme");
  if (value("hide")) root.dataset.hide = value("hide").replaceAll(",", " ");
}
