// Shows what the page was found to show when the site was built, until the program has arrived. See wasm/poster.
import { readAddress } from "./address.js";
import { zoom } from "./display.js";
import { byId } from "./dom.js";
import { get, unpackResponse } from "./download.js";
import { isOneFile } from "./onefile.js";
import { write } from "./writing.js";

/**
 * @typedef {object} Poster
 * @property {string} form as for {@link write}
 * @property {Record<"left" | "right" | "top" | "bottom", number>} margins of a picture, which do not stretch
 * @property {{width: number, height: number, svg: string}[][]} plots each plot's picture, in several sizes
 */

const root = document.documentElement;

/** Counts the posters that were wanted, so that one that comes too late can be told. */
let round = 0;
/** @type {ResizeObserver | undefined} */
let sizes;
/** @type {(() => void) | undefined} */
let undo;

export const hasPoster = () => root.hasAttribute("data-poster");

/**
 * Shows the poster that was made for the page's very link, if there is one, in place of any other.
 * @param {() => void} onShown
 */
export async function showPoster(onShown) {
  dropPoster();
  const wanted = round;
  const poster = await posterFor(new URL(readAddress())).catch(() => undefined);
  if (!poster || wanted !== round) return;
  write(poster.form);
  root.dataset.poster = "true";
  const plots = poster.plots.map((_, i) => byId(`plot-${i + 1}`));
  const draw = () => plots.forEach((plot, i) => fit(plot, poster.plots[i], poster.margins));
  draw();
  sizes = new ResizeObserver(draw);
  for (const plot of plots) sizes.observe(plot);
  undo = () => {
    for (const plot of plots) plot.replaceChildren();
    for (const id of ["discrepancy", "meaning"]) byId(id).textContent = "";
    for (const id of ["scale", "improve"]) byId(id).hidden = true;
    for (const field of document.querySelectorAll("#controls :is(input:not([type]), textarea)")) {
      /** @type {HTMLInputElement} */ (field).value = "";
    }
  };
  onShown();
}

/** Takes the poster down, since the page is about to show another link. */
export function dropPoster() {
  undo?.();
  endPoster();
}

/** Leaves the page to the program, which has just drawn over the poster. */
export function endPoster() {
  round++;
  undo = undefined;
  sizes?.disconnect();
  delete root.dataset.poster;
}

/**
 * @param {URL} address
 * @returns {Promise<Poster | undefined>}
 */
async function posterFor({ search, hash }) {
  // Only the program can tell what a query means, and the one file has no posters.
  if (search || isOneFile) return;
  const link = hash.slice(1);
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (link === "" && !isStill) return JSON.parse(byId("poster").textContent ?? "");
  if (!Object.hasOwn(POSTERS, link)) return;
  const response = await get(POSTERS[link], {});
  return unpackResponse(response, {}, (content) => new Response(content).json());
}

/**
 * Fills a plot with the picture whose size is nearest to its own.
 * @param {HTMLElement} plot
 * @param {Poster["plots"][0]} pictures
 * @param {Poster["margins"]} margins
 */
function fit(plot, pictures, { left, right, top, bottom }) {
  const box = plot.getBoundingClientRect();
  const [width, height] = [Math.floor(box.width / zoom()), Math.floor(box.height / zoom())];
  if (pictures.length === 0 || width === 0) return plot.replaceChildren();
  /** @param {{width: number, height: number}} picture */
  const misfit = (picture) => Math.abs(Math.log(picture.width / width)) + Math.abs(Math.log(picture.height / height));
  const nearest = pictures.reduce((best, picture) => (misfit(picture) < misfit(best) ? picture : best));
  plot.innerHTML = nearest.svg;
  const svg = /** @type {Element} */ (plot.firstElementChild);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("width", `${width * zoom()}`);
  svg.setAttribute("height", `${height * zoom()}`);
  const across = stretch(nearest.width, width, left, right);
  const down = stretch(nearest.height, height, top, bottom);
  for (const shape of svg.children) move(shape, across, down);
}

/**
 * Returns the map from one length to another that leaves the margins as they are, as the figures' own layouts do.
 * Moving the shapes, in place of scaling the picture, keeps letters and dots at their true size.
 * @param {number} from
 * @param {number} to
 * @param {number} before
 * @param {number} after
 */
function stretch(from, to, before, after) {
  return (/** @type {number} */ at) =>
    at + (to - from) * Math.min(Math.max((at - before) / (from - before - after), 0), 1);
}

/**
 * @param {Element} shape
 * @param {(x: number) => number} across
 * @param {(y: number) => number} down
 */
function move(shape, across, down) {
  const THIN = 16; // a rule, a tick or a band of this size or less keeps its size
  for (const [place, size, map] of /** @type {const} */ ([
    ["x", "width", across],
    ["y", "height", down],
    ["cx", "", across],
    ["cy", "", down],
  ])) {
    if (!shape.hasAttribute(place)) continue;
    const [start, length] = [Number(shape.getAttribute(place)), Number(shape.getAttribute(size))];
    const kept = length <= THIN ? length : map(start + length) - map(start);
    shape.setAttribute(place, `${length <= THIN ? map(start + length / 2) - length / 2 : map(start)}`);
    if (length) shape.setAttribute(size, `${kept}`);
  }
  const points = shape.getAttribute("points");
  if (points) {
    const moved = points.replace(/(\S+),(\S+)/g, (_, x, y) => `${across(Number(x))},${down(Number(y))}`);
    shape.setAttribute("points", moved);
  }
}
