// What an embed does with its host, apart from the messages that the program sends.

export const framed = window.parent !== window;

/** The width from which an embed fills whatever height it is given. */
const WIDE = 620;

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
    const height = innerWidth < WIDE ? Math.ceil(document.body.getBoundingClientRect().height) : heightForWidth();
    if (innerWidth > 0 && height !== posted && document.documentElement.dataset.embed) {
      posted = height;
      parent.postMessage({ subject: "lti.frameResize", height }, "*");
    }
  };
  new ResizeObserver(post).observe(document.body);
  new MutationObserver(post).observe(document.documentElement, { attributeFilter: ["data-hide", "data-embed"] });
}

/** It must not depend on the present height, or host and frame would chase each other. */
function heightForWidth() {
  const hidden = document.documentElement.dataset.hide?.split(" ") ?? [];
  const pictureOnly =
    ["controls", "result"].every((part) => hidden.includes(part)) && !document.documentElement.dataset.tour;
  return Math.round(Math.min(Math.max(0.58 * innerWidth, pictureOnly ? 0 : 480), 720));
}

/** The keys that presenters' clickers and decks use, with the codes that reveal.js knows them by. */
const DECK_KEYS = new Map(
  Object.entries({
    PageUp: 33,
    PageDown: 34,
    " ": 32,
    ArrowLeft: 37,
    ArrowUp: 38,
    ArrowRight: 39,
    ArrowDown: 40,
    b: 66,
    ".": 190,
  }),
);

/** A frame that has the focus gets all keys, so it hands a deck those that it has no use for. */
export function shareKeys() {
  addEventListener("keydown", (event) => {
    const code = DECK_KEYS.get(event.key);
    if (!code || event.ctrlKey || event.metaKey || event.altKey) return;
    const target = /** @type {Element} */ (event.target);
    const isClicker = event.key.startsWith("Page");
    // These controls would take a clicker's keys for a large step.
    if (isClicker && target.matches("[type=range], select")) event.preventDefault();
    const used = event.key === " " ? "input, select, textarea, button, summary" : "input, select, textarea";
    if (!framed || target.closest(".scroller, dialog") || (!isClicker && target.matches(used))) return;
    parent.postMessage({ subject: "checkpointLab.key", key: event.key }, "*");
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [code] }), "*");
  });
}
