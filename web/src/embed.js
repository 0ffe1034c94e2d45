// For course pages: makes each picture that links to this playground a live figure. See docs/embedding.md.
import { Figure, addStyles } from "./embed/figure.js";
import { isDarkAround, renewVisit } from "./embed/host.js";
import { STATE, THEME } from "./protocol.js";

const playground = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** @type {Map<HTMLAnchorElement, Figure>} */
const figures = new Map();
/** Each plain frame, with the theme that it was last told. @type {Map<HTMLIFrameElement, boolean | undefined>} */
let plainFrames = new Map();
let path = location.pathname;
let isUpdateDue = false;

/** @param {string} address */
function isOwn(address) {
  const page = address.replace(/[?#].*/s, "");
  return [`${page}/`, page.replace(/\/index\.html$/, "/")].includes(playground.href);
}

/** Returns the picture that is all of a link's content, if the link leads to the playground. @param {Element} link */
function pictureOf(link) {
  const [picture, ...others] = link.children;
  const isFigure = link instanceof HTMLAnchorElement && link.isConnected && isOwn(link.href);
  if (isFigure && picture instanceof HTMLImageElement && !others.length && !link.textContent.trim()) return picture;
}

/** Brings everything in step with the page, which a site's own script may have changed in any way. */
function update() {
  isUpdateDue = false;
  const isNewPage = path !== location.pathname;
  path = location.pathname;
  if (isNewPage) renewVisit();
  for (const [link, figure] of figures) {
    if (isNewPage || !figure.suits(pictureOf(link))) {
      figure.remove();
      figures.delete(link);
    }
  }
  /** @type {string[]} */
  const before = [];
  for (const link of document.querySelectorAll("a")) {
    const picture = pictureOf(link);
    if (!picture) continue;
    const figure = figures.get(link) ?? new Figure(link, picture);
    figures.set(link, figure);
    figure.update(before.filter((address) => address === link.href).length);
    before.push(link.href);
  }
  const known = plainFrames;
  plainFrames = new Map();
  for (const frame of document.querySelectorAll("iframe")) {
    if (!isOwn(frame.src) || frame.matches("[data-checkpointlab] > *")) continue;
    const isDark = isDarkAround(frame);
    if (known.get(frame) !== isDark) frame.contentWindow?.postMessage({ subject: THEME, isDark }, "*");
    plainFrames.set(frame, isDark);
  }
}

function updateSoon() {
  if (!isUpdateDue) requestAnimationFrame(update);
  isUpdateDue = true;
}

/** @param {MessageEvent} message */
function hear({ source, data }) {
  const height = data?.subject === "lti.frameResize" ? Number(data.height) : 0;
  for (const figure of figures.values()) {
    if (!source || figure.frame?.contentWindow !== source) continue;
    if (height > 0) figure.needs(height);
    if (data?.subject === STATE) figure.shows(String(data.state));
  }
  for (const frame of plainFrames.keys()) {
    // A slide has the height that its deck leaves it.
    if (height > 0 && frame.contentWindow === source && !/[#?&]slide=/.test(frame.src)) {
      frame.style.setProperty("height", `${height}px`, "important");
    }
  }
}

function start() {
  addStyles();
  addEventListener("message", hear);
  // A site changes its page or its theme by its markup, by loading a style sheet, or in a transition.
  new MutationObserver(updateSoon).observe(document, { subtree: true, childList: true, attributes: true });
  document.addEventListener("transitionend", updateSoon);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", updateSoon);
  addEventListener("resize", updateSoon);
  /** @param {Event} event */
  const loaded = ({ target }) => {
    plainFrames.delete(/** @type {HTMLIFrameElement} */ (target)); // until now it could not hear the theme
    if (target instanceof HTMLIFrameElement) update();
    else updateSoon();
  };
  document.addEventListener("load", loaded, { capture: true });
  updateSoon();
}

// Each figure that is pasted as HTML brings the script along, and only the first copy runs.
const started = Symbol.for(playground.href);
if (!(started in window)) {
  Object.assign(window, { [started]: true });
  start();
}
