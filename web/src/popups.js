// The small panels that open over the page: a term's explanation, drop-down menus, and the licences.

/** Shows a term's explanation while a mouse is on it, while it has the focus, or after a tap. */
export function explainTerms() {
  /** @type {HTMLElement | null} */
  let shown = null;
  /** @param {Element | null} term */
  const show = (term) => {
    if (shown) shown.hidden = true;
    shown = document.getElementById(term?.getAttribute("aria-describedby") ?? "");
    if (!term || !shown) return;
    const MARGIN = 8;
    Object.assign(shown, { hidden: false }).style.cssText = "left:0;top:0";
    const [word, { width, height }] = [term.getBoundingClientRect(), shown.getBoundingClientRect()];
    const left = Math.max(MARGIN, Math.min(word.left, innerWidth - width - MARGIN));
    shown.style.cssText = `left:${left}px;top:${word.top > height ? word.top - height : word.bottom}px`;
  };
  for (const name of ["pointerover", "focusin", "click"]) {
    addEventListener(name, ({ target }) => {
      if (target instanceof Element && target !== shown) show(target.closest(".term"));
    });
  }
  for (const name of ["scroll", "resize", "blur"]) addEventListener(name, () => show(null));
  addEventListener("keydown", ({ key }) => key === "Escape" && show(null));
}

/** Closes an open menu on Escape, or when the pointer or the focus goes elsewhere. */
export function closeMenus() {
  /** @param {EventTarget | null} kept */
  const close = (kept) => {
    for (const menu of document.querySelectorAll(".menu[open]")) {
      if (!(kept instanceof Node && menu.contains(kept))) menu.removeAttribute("open");
    }
  };
  for (const name of ["pointerdown", "focusin"]) addEventListener(name, ({ target }) => close(target));
  addEventListener("keydown", ({ key }) => key === "Escape" && close(null));
  // On a phone a menu may open below the end of the window.
  /** @param {Event} event */
  const reveal = ({ target }) => {
    const isOpen = target instanceof Element && target.matches("[data-compact] #controls .menu[open]");
    if (isOpen) target.querySelector(".card")?.scrollIntoView({ block: "nearest" });
  };
  addEventListener("toggle", reveal, true);
  // A choice from a list closes it. The focus would be lost with it, so that goes back to the list's heading.
  addEventListener("click", ({ target }) => {
    const menu = target instanceof Element && target.closest(".menu li button")?.closest(".menu");
    if (!menu) return;
    menu.querySelector("summary")?.focus();
    close(null);
  });
}

/** The one file has its licences in a dialog, where the site links to a text file. */
export function offerLicences() {
  document.querySelector("#licences")?.addEventListener("click", (event) => {
    event.preventDefault();
    /** @type {HTMLDialogElement} */ (document.querySelector("#licences-dialog")).showModal();
  });
}
