// Records what the visitor does to a poster's controls, and plays it back once the program listens.
// What an event means is left to the program.
import { hasPoster } from "./poster.js";

/** @typedef {{event: Event, target: HTMLInputElement, value: string, checked: boolean}} Recorded */

/** @type {Recorded[]} */
let recording = [];
const listening = new AbortController();

/** These open by themselves or are served by the loader, and so need no program. */
const NEEDS_NO_PROGRAM = "#retry, .term, [data-close]";

/** @param {() => void} onWait called whenever the visitor does something that has to wait for the program */
export function recordEarlyInput(onWait) {
  /**
   * @param {Event} event
   * @param {EventTarget | null} control
   */
  const record = (event, control = event.target) => {
    if (!hasPoster()) return;
    const target = /** @type {HTMLInputElement} */ (control);
    const last = recording.at(-1);
    const typeBefore = last?.target === target ? last.event.type : "";
    // A key has ended this typing already, though the browser does not know.
    if (event.type === "change" && typeBefore === "keydown") return;
    // Of the moves of one drag, and of the keys of one word, only the last matters.
    if (event.type === "input" && typeBefore === "input") recording.pop();
    recording.push({ event, target, value: target.value, checked: target.checked });
    event.preventDefault();
    if (target.id === "theme") document.documentElement.dataset.theme = target.value;
    else onWait();
  };
  const options = { signal: listening.signal };
  addEventListener("input", record, options);
  addEventListener("change", record, options);
  /** @param {MouseEvent} event */
  const click = (event) => {
    const pressed = /** @type {Element} */ (event.target).closest("button, #views a, a[data-opens]");
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (pressed && !pressed.matches(NEEDS_NO_PROGRAM) && !opensElsewhere) record(event, pressed);
  };
  addEventListener("click", click, options);
  let textBefore = "";
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    const isInField = /** @type {Element} */ (event.target).matches("#controls :is(input:not([type]), textarea)");
    if (!isInField || event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    const field = /** @type {HTMLInputElement} */ (event.target);
    // The next keys must not add to a text that the program is going to take back.
    if (event.key === "Escape") field.value = textBefore;
    textBefore = field.value;
    record(event);
  };
  addEventListener("focusin", ({ target }) => (textBefore = /** @type {HTMLInputElement} */ (target).value), options);
  addEventListener("keydown", press, options);
  /** @param {PointerEvent} event */
  const point = ({ target }) => {
    if (hasPoster() && /** @type {Element} */ (target).closest(".plot")) onWait();
  };
  // A drag in a picture cannot be recorded. A finger that only scrolls the page ends in no pointerup.
  addEventListener("pointerup", point, options);
  addEventListener("pointerdown", (event) => event.pointerType !== "touch" && point(event), options);
}

/** Forgets what was done, since it was meant for another link. */
export function forgetEarlyInput() {
  recording = [];
}

export function replayEarlyInput() {
  listening.abort();
  for (const { event, target, value, checked } of recording.splice(0)) {
    if (event.type === "click") {
      target.click();
      continue;
    }
    // Setting the same value would move the caret.
    if (target.value !== value) target.value = value;
    if (target.type === "checkbox") target.checked = checked;
    target.dispatchEvent(event);
  }
}
