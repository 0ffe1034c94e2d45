// What the pictures have to know about the screen.
import { onHostTheme } from "./figure.js";
import { framed } from "./frame.js";

const dark = matchMedia("(prefers-color-scheme: dark)");
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Device pixels per CSS pixel, counting a pinch zoom in whole steps. */
export function pixelRatio() {
  return devicePixelRatio * Math.max(Math.round(visualViewport?.scale ?? 1), 1);
}

/**
 * A deck scales its slides up to the screen, and a frame cannot find out whether that is
 * happening. So a frame that could be scaled up gives its canvas two pixels for each of the screen's.
 */
export function oversampling() {
  const NEARLY_A_SCREEN = 1400;
  return framed && innerWidth < NEARLY_A_SCREEN && pixelRatio() < 2 ? 2 : 1;
}

/** @param {(now: boolean) => void} onChange */
export function watchPrinting(onChange) {
  addEventListener("beforeprint", () => onChange(true));
  addEventListener("afterprint", () => onChange(false));
  // Some browsers tell a frame only in this way.
  matchMedia("print").addEventListener("change", ({ matches }) => onChange(matches));
}

/** How much larger than usual the page's text is. The pictures grow with it, while the window is wide enough for them. */
export function zoom() {
  const USUAL_SIZE = 16;
  const NARROWEST_WINDOW = 320;
  const style = getComputedStyle(document.documentElement);
  // A lesson's pictures are larger still, and so is an enlarged one: see tour.css and hall.css.
  const enlargement = Number(style.getPropertyValue("--enlargement") || 1);
  const ofText = parseFloat(style.fontSize) / USUAL_SIZE;
  return Math.min(enlargement * ofText, Math.max(innerWidth / NARROWEST_WINDOW, 1));
}

/**
 * Calls back now, and whenever the visitor's settings change or the page comes into view or leaves it.
 * @param {App["setSurroundings"]} onChange
 */
export function watchSurroundings(onChange) {
  let visible = true;
  const report = () => {
    const { hostTheme } = document.documentElement.dataset;
    onChange(visible, hostTheme ? hostTheme === "dark" : dark.matches, reducedMotion.matches);
  };
  onHostTheme(report);
  for (const query of [dark, reducedMotion]) query.addEventListener("change", report);
  watchVisibility((now) => {
    visible = now;
    report();
  });
  report();
}

/** @param {(visible: boolean) => void} onChange */
export function watchVisibility(onChange) {
  new IntersectionObserver((entries) => onChange(entries[entries.length - 1].isIntersecting)).observe(document.body);
}

/**
 * Calls back when a plot may have moved, or the pixel ratio has changed.
 * @param {() => void} onChange
 */
export function watchLayout(onChange) {
  // A plot moves only if one of these changes its size.
  const sizes = new ResizeObserver(() => onChange());
  for (const element of document.querySelectorAll("#lab, .plot")) sizes.observe(element);
  visualViewport?.addEventListener("resize", () => onChange());
  const watchResolution = () => {
    const changed = () => (onChange(), watchResolution());
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  };
  watchResolution();
}
