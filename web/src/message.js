// The message stands at the bottom of the window, where on a phone it could cover the field that it is about.
import { byId } from "./dom.js";

/** Puts the message just below that field, or above it if the window or the keyboard ends there. */
export function keepMessageOffItsField() {
  const GAP = 6;
  const message = byId("message");
  const toast = /** @type {HTMLElement} */ (message.parentElement);
  const place = () => {
    if (!message.textContent && !toast.style.top) return;
    const fields = [...document.querySelectorAll("#controls [aria-invalid]")];
    const field = (fields.find((one) => one === document.activeElement) ?? fields[0])?.getBoundingClientRect();
    toast.style.top = toast.style.bottom = "";
    const [usual, end] = [
      toast.getBoundingClientRect(),
      (visualViewport?.offsetTop ?? 0) + (visualViewport?.height ?? 0),
    ];
    const isInSight = field && field.height > 0 && field.top > 0 && field.top < end;
    if (!message.textContent || !isInSight || usual.left >= field.right) return;
    const below = field.bottom + GAP;
    toast.style.top = `${below + usual.height <= end ? below : field.top - GAP - usual.height}px`;
    toast.style.bottom = "auto";
  };
  new MutationObserver(place).observe(message, { childList: true });
  addEventListener("scroll", place, { capture: true, passive: true });
  for (const name of ["resize", "scroll"]) visualViewport?.addEventListener(name, place);
}
