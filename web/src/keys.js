// A frame that has the focus gets all keys, so it hands a deck those that it has no use for.
import { framed, isOnSlide } from "./frame.js";

/** The keys that presenters' clickers and decks use, with the codes that reveal.js knows them by. */
const DECK_KEYS = new Map(
  Object.entries({
    Escape: 27,
    " ": 32,
    PageUp: 33,
    PageDown: 34,
    End: 35,
    Home: 36,
    ArrowLeft: 37,
    ArrowUp: 38,
    ArrowRight: 39,
    ArrowDown: 40,
    b: 66,
    ".": 190,
  }),
);

/** What Escape closes or undoes in the page itself. */
const ESCAPABLE =
  ".menu[open], [role=tooltip]:not([hidden]), [data-enlarged], .plot:active, [type=range]:active, [aria-invalid]";

const isClicker = (/** @type {string} */ key) => key.startsWith("Page");

/**
 * Tells whether a clicker's key is for the page itself, and neither for a deck nor for scrolling.
 * @param {KeyboardEvent} event
 */
export function isForOwnClicker({ key, target, ctrlKey, metaKey, altKey }) {
  const MOSTLY_IN_SIGHT = 1.25;
  const scrolls = document.documentElement.scrollHeight > MOSTLY_IN_SIGHT * innerHeight;
  const isTaken = ctrlKey || metaKey || altKey || isUsed(key, /** @type {Element} */ (target), false);
  return !framed && !scrolls && !isTaken;
}

export function shareKeys() {
  /** @param {KeyboardEvent} event */
  const share = (event) => {
    const { key, shiftKey } = event;
    const code = DECK_KEYS.get(key);
    // A key that was pressed before the program arrived comes again, and the deck has had it.
    if (!event.isTrusted) return;
    if (!code || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const target = /** @type {HTMLElement} */ (event.target);
    const onSlide = isOnSlide();
    // These controls would take a clicker's keys for a large step.
    if (isClicker(key) && target.matches("[type=range], select")) event.preventDefault();
    if (!framed || isUsed(key, target, onSlide)) return;
    parent.postMessage({ subject: "checkpointLab.key", key, shiftKey }, "*");
    const call = key === " " && shiftKey ? { method: "prev", args: [] } : { method: "triggerKey", args: [code] };
    parent.postMessage(JSON.stringify(call), "*");
    // The deck moves on, and the next keys must not work a control on the slide left behind.
    if (onSlide || isClicker(key) || key === " ") target.blur();
    if (onSlide) {
      event.preventDefault();
      parent.focus();
    }
  };
  // It listens first, while what Escape will close is still open.
  addEventListener("keydown", share, { capture: true });
}

/**
 * Tells whether the page has a use of its own for a key.
 * @param {string} key
 * @param {Element} target
 * @param {boolean} onSlide
 */
function isUsed(key, target, onSlide) {
  if (target.closest("dialog")) return true;
  if (isClicker(key)) return !onSlide && target.closest(".scroller") !== null;
  if (key === "Escape") return document.querySelector(ESCAPABLE) !== null;
  if (target.matches("input:not([type]), textarea, select")) return true;
  if (key === " ") return target.matches("[type=checkbox], button, summary") || target.closest(".scroller") !== null;
  // Whatever can be moved by keys is a slider, by its type or by its role.
  const isMove = key.length > 1;
  return isMove && target.closest("[type=range], [role=slider], .scroller") !== null;
}
