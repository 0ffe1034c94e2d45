// What an embed does with its host, apart from the messages that the program sends.
import { byId } from "./dom.js";
import { onHostTheme } from "./figure.js";

export const framed = window.parent !== window;

export const isOnSlide = () => document.documentElement.hasAttribute("data-slide");

/** Wider than this, an embed fills whatever height it is given. See phone.css. */
const narrow = matchMedia("(width < 38.75em)");

/** @param {(link: unknown) => void} onLink */
export function listenToHost(onLink) {
  addEventListener("message", ({ source, data }) => {
    if (framed && source === parent && data?.subject === "checkpointLab.set") onLink(data.link);
  });
}

/** Tells the host the height that suits the embed, as Canvas LMS expects it. */
export function postHeight() {
  if (!framed) return;
  let posted = 0;
  const post = () => {
    if (innerWidth === 0 || !document.documentElement.dataset.embed) return;
    const height = suitableHeight();
    if (height !== posted) parent.postMessage({ subject: "lti.frameResize", height }, "*");
    posted = height;
  };
  // embed.js may have come too late to hear it.
  onHostTheme(() => ((posted = 0), post()));
  // The body keeps its size while the pictures give way to a part that has grown.
  const sizes = new ResizeObserver(post);
  for (const part of document.querySelectorAll("body, #exercise, #lab")) sizes.observe(part);
  new MutationObserver(post).observe(document.documentElement, {
    attributeFilter: ["data-hide", "data-embed", "data-cut", "data-height"],
  });
}

/** The result must not follow the frame's present height, or host and frame would chase each other. */
function suitableHeight() {
  const root = document.documentElement;
  if (!narrow.matches && !root.dataset.exercise) return heightForWidth();
  // This attribute takes the frame's height out of the layout: see measuring.css.
  root.toggleAttribute("data-measuring", true);
  const [page, card] = [document.body, byId("exercise")].map((part) => part.getBoundingClientRect().height);
  root.toggleAttribute("data-measuring", false);
  return Math.ceil(narrow.matches ? page : Math.max(page, heightForWidth() + card));
}

/** The program says how high its parts are at the usual width. In a much wider frame they grow, by up to a half. */
function heightForWidth() {
  const [USUAL_HEIGHT, WIDE] = [30, 52];
  // The head is not shown, and keeps the visitor's own font size: see layout.css.
  const em = parseFloat(getComputedStyle(document.head).fontSize);
  const growth = Math.min(Math.max(innerWidth / (WIDE * em), 1), 1.5);
  return Math.round(Number(document.documentElement.dataset.height ?? USUAL_HEIGHT) * em * growth);
}
