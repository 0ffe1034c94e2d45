// fallback.js uses this too, so its syntax has to be ES5.

/** Tells whether this browser is older than those in web/site/browsers.go, by a feature that came with each of them. */
export function isTooOld() {
  return !(
    "setHTMLUnsafe" in Element.prototype && // Chrome
    "registerProperty" in CSS && // Firefox
    CSS.supports("color", "light-dark(red, red)") // Safari
  );
}
