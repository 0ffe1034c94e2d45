/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** The scripts run from the head, so that the downloads start early. */
export const documentReady = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

/** Resolves once what was just drawn is likely to be on screen. */
export function afterNextPaint() {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
