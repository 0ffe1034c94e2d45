// What embed.js finds out about the page around a figure.

/**
 * Returns a computed colour's lightness and opacity, each from 0 to 1.
 * @param {string} colour
 */
function read(colour) {
  const [first, second, third, opacity = 1] = (colour.match(/(?<=[ (])-?[\d.]+(e-\d+)?/g) ?? []).map(Number);
  const mean = (first + second + third) / 3;
  const lightness = { rg: mean / 255, co: mean, ok: first }[colour.slice(0, 2)] ?? first / 100;
  return { lightness, opacity };
}

/**
 * Goes by the colours themselves, since each site has a switch of its own.
 * @param {Element} element
 */
export function isDarkAround(element) {
  const parent = element.parentElement ?? element;
  for (let around = /** @type {Element | null} */ (parent); around; around = around.parentElement) {
    const { lightness, opacity } = read(getComputedStyle(around).backgroundColor);
    if (opacity > 0.5) return lightness < 0.5;
  }
  return read(getComputedStyle(parent).color).lightness > 0.6;
}

const KEY = "checkpointLab.visit";
let visit = "";

/** A student's work returns within one visit. The next may be another student's, at a shared computer. */
export function currentVisit() {
  return visit;
}

/** @param {boolean} [isReload] */
export function renewVisit(isReload) {
  visit = `${Math.random()}`;
  try {
    visit = (isReload && sessionStorage.getItem(KEY)) || visit;
    sessionStorage.setItem(KEY, visit);
  } catch {
    // Without storage, a reload counts as a new visit.
  }
}

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
renewVisit(navigation?.type === "reload");
