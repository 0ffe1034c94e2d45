// Puts the program's words and control values into the page. Package form says what each kind means.
import { byId } from "./dom.js";

const LIVE = "[aria-live], [role=status]";

/** @type {Record<string, (element: any, value: string, name: string) => void>} */
const WRITERS = {
  text(element, value) {
    // A new node makes the browser check every :has() rule again. But of a live region's
    // changed node, a screen reader would read only the letters that differ.
    const { firstChild: node, lastChild } = element;
    const keepsNode = value && node instanceof Text && node === lastChild && !element.matches(LIVE);
    if (keepsNode) node.data = value;
    else element.textContent = value;
  },
  html: (element, value) => (element.innerHTML = value),
  value(element, value) {
    // Setting it would move the caret.
    if (element.value === value) return;
    if (element instanceof HTMLSelectElement && element !== document.activeElement)
      return chooseQuietly(element, value);
    element.value = value;
    // What was copied is no longer what the field holds.
    if (element.readOnly) document.getElementById(element.id.replace("share-", "copied-"))?.replaceChildren();
  },
  checked: (element, value) => (element.checked = value !== ""),
  modal(dialog, value) {
    if (value === "") dialog.close();
    else if (!dialog.open) dialog.showModal();
  },
  style: (element, value) => (element.style.cssText = value),
  location: showInFrame,
  attribute(element, value, name) {
    if (value === "") element.removeAttribute(name);
    else element.setAttribute(name, value);
  },
};

/** @param {string} changes from form.Written.Changes */
export function write(changes) {
  const fields = changes.split("\0");
  for (let at = 0; at + 4 < fields.length; at += 4) {
    const [id, kind, name, value] = fields.slice(at, at + 4);
    WRITERS[kind](id === "" ? document.documentElement : byId(id), value, name);
  }
}

/**
 * Sets a menu while it is out of the page. Orca takes a change of its choice for a move of the focus,
 * and would say no more of the control that is in use.
 * @param {HTMLSelectElement} menu
 * @param {string} value
 */
function chooseQuietly(menu, value) {
  const place = document.createComment("");
  menu.replaceWith(place);
  menu.value = value;
  place.replaceWith(menu);
}

/**
 * Gives a container a frame with an address, or takes the frame away.
 * @param {HTMLElement} container
 * @param {string} address
 */
function showInFrame(container, address) {
  if (address === "") return container.replaceChildren();
  const frame = container.querySelector("iframe") ?? container.appendChild(document.createElement("iframe"));
  frame.title = container.dataset.title ?? "";
  // Setting src would add to this page's history.
  frame.contentWindow?.location.replace(address);
}
