// Finds out whether the browser falsifies what a canvas holds, to keep sites from fingerprinting it.

/**
 * Firefox with privacy.resistFingerprinting returns noise in place of a canvas's pixels. Brave changes
 * only their lowest bits, which does no harm.
 */
export function isCanvasReadable() {
  const SIDE = 8;
  const COLOUR = [40, 120, 200, 255];
  const HARMLESS = 8;
  const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) return false;
  context.fillStyle = `rgb(${COLOUR.slice(0, 3)})`;
  context.fillRect(0, 0, SIDE, SIDE);
  try {
    const { data } = context.getImageData(0, 0, SIDE, SIDE);
    return data.every((value, i) => Math.abs(value - COLOUR[i % 4]) <= HARMLESS);
  } catch {
    return false;
  }
}
