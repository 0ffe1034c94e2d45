// Keeps what the visitor does to a poster's controls, and does it again once the program listens.
import { hasPoster } from "./poster.js";

/** @typedef {{type: string, target: HTMLInputElement, value: string, checked: boolean}} Deed */

/** @type {Deed[]} */
let deeds = [];
const listening = new AbortController();

/** These open by themselves or are served by the loader, and so need no program. */
const NEEDS_NO_PROGRAM = "#retry, .term, [data-close]";

/** @param {() => void} onWait called whenever the visitor does something that has to wait for the program */
export function keepEarlyDeeds(onWait) {
  /**
   * @param {string} type
   * @param {HTMLInputElement} target
   */
  const keep = (type, target) => {
    if (!hasPoster()) return false;
    // Of the moves of one drag, and of the keys of one word, only the last matters.
    const last = deeds.at(-1);
    if (type === "input" && last?.type === type && last.target === target) deeds.pop();
    deeds.push({ type, target, value: target.value, checked: target.checked });
    if (target.id === "theme") document.documentElement.dataset.theme = target.value;
    else onWait();
    return true;
  };
  const options = { signal: listening.signal };
  for (const type of ["input", "change"]) {
    addEventListener(type, ({ target }) => keep(type, /** @type {HTMLInputElement} */ (target)), options);
  }
  /** @param {MouseEvent} event */
  const click = (event) => {
    const pressed = /** @type {Element} */ (event.target).closest("button, #views a, a[data-opens]");
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!pressed || pressed.matches(NEEDS_NO_PROGRAM) || opensElsewhere) return;
    if (keep("click", /** @type {HTMLInputElement} */ (pressed))) event.preventDefault();
  };
  addEventListener("click", click, options);
  /** @param {KeyboardEvent} event */
  const enter = (event) => {
    const field = /** @type {HTMLInputElement} */ (event.target);
    // As in the running page, Enter enters a text, and adds no line to it.
    if (event.key === "Enter" && field.matches("#controls textarea") && keep("change", field)) event.preventDefault();
  };
  addEventListener("keydown", enter, options);
  undoTypingOnEscape(options);
  /** @param {PointerEvent} event */
  const point = ({ target }) => {
    if (hasPoster() && /** @type {Element} */ (target).closest(".plot")) onWait();
  };
  // A drag in a picture cannot be kept. A finger that only scrolls the page ends in no pointerup.
  addEventListener("pointerup", point, options);
  addEventListener("pointerdown", (event) => event.pointerType !== "touch" && point(event), options);
}

/**
 * As in the running page, Escape takes back what has been typed and not yet entered.
 * @param {AddEventListenerOptions} options
 */
function undoTypingOnEscape(options) {
  let entered = "";
  /** @param {Event} event */
  const remember = ({ target }) => (entered = /** @type {HTMLInputElement} */ (target).value);
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    if (event.key === "Enter") remember(event);
    const last = deeds.at(-1);
    if (event.key !== "Escape" || last?.type !== "input" || last.target !== event.target) return;
    deeds.pop();
    last.target.value = entered;
  };
  addEventListener("focusin", remember, options);
  addEventListener("keydown", press, options);
}

/** Forgets what was done, since it was meant for another link. */
export function forgetEarlyDeeds() {
  deeds = [];
}

export function redoEarlyDeeds() {
  listening.abort();
  for (const { type, target, value, checked } of deeds.splice(0)) {
    if (type === "click") {
      target.click();
      continue;
    }
    // Setting the same value would move the caret.
    if (target.value !== value) target.value = value;
    if (target.type === "checkbox") target.checked = checked;
    target.dispatchEvent(new Event(type, { bubbles: true }));
  }
}
