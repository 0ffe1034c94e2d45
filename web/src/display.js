/** Device pixels per CSS pixel, counting a pinch zoom in whole steps. */
export function pixelRatio() {
  return devicePixelRatio * Math.max(Math.round(visualViewport?.scale ?? 1), 1);
}

/**
 * Calls back when the theme or the pixel ratio changes.
 * @param {() => void} onChange
 */
export function watchDisplay(onChange) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => onChange());
  let ratio = pixelRatio();
  const check = () => {
    if (ratio !== pixelRatio()) onChange();
    ratio = pixelRatio();
  };
  visualViewport?.addEventListener("resize", check);
  const watchResolution = () => {
    check();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchResolution, { once: true });
  };
  watchResolution();
}
