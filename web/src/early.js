// Keeps what the visitor does to a poster's controls, and does it again once the program listens.

/** @typedef {{type: string, target: HTMLInputElement, value: string, checked: boolean}} Deed */

/** @type {Deed[]} */
let deeds = [];
const listening = new AbortController();

/** These open by themselves or are served by the loader, and so need no program. */
const NEEDS_NO_PROGRAM = "#retry, .term, [data-close]";

/** @param {() => void} onFirst */
export function keepEarlyDeeds(onFirst) {
  /**
   * @param {string} type
   * @param {HTMLInputElement} target
   */
  const keep = (type, target) => {
    if (!document.documentElement.hasAttribute("data-poster")) return false;
    // Of the moves of one drag, and of the keys of one word, only the last matters.
    const last = deeds.at(-1);
    if (type === "input" && last?.type === type && last.target === target) deeds.pop();
    deeds.push({ type, target, value: target.value, checked: target.checked });
    onFirst();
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
