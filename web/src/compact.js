// On a phone the number and a picture stay in sight while the controls scroll. compact.css has the layout.
import { byId, documentReady } from "./dom.js";

const root = document.documentElement;
/** The first that matches counts. A very narrow screen has a large font, and no room for anything that stays. */
const SCREENS = Object.entries({
  sideways: "(height < 29.5em) and (width >= 32em)",
  tall: "(19.5em <= width < 38.75em) and (height >= 46em)",
  upright: "(19.5em <= width < 38.75em) and (height >= 30em)",
}).map(([name, query]) => ({ name, query: matchMedia(`screen and ${query}`) }));

/** Where each part that has been moved to a dock came from. @type {Map<HTMLElement, ChildNode>} */
const homes = new Map();

function findScreen() {
  const { embed, exercise, hide = "" } = root.dataset;
  const name = SCREENS.find(({ query }) => query.matches)?.name;
  // A low frame around an exercise is a course platform's, and its question has to stay in sight.
  return embed || (exercise && name === "sideways") || (hide.includes("controls") && !root.dataset.tour) ? "" : name;
}

/**
 * Moves each part that names a dock there, or back. Explore's lesser parts then leave their room to the picture,
 * and the proof's explanation comes before the picture that it explains.
 */
function dock() {
  const { compact, view, tour } = root.dataset;
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-dock]"))) {
    const isDocked = compact && !tour && view === (part.dataset.views ?? "explore");
    if (!isDocked) {
      homes.get(part)?.replaceWith(part);
      homes.delete(part);
    } else if (!homes.has(part)) {
      const home = document.createComment("");
      part.replaceWith(home);
      homes.set(part, home);
      byId(String(part.dataset.dock)).append(part);
    }
  }
}

export function followScreen() {
  let { view } = root.dataset;
  const update = () => {
    const screen = findScreen();
    // Another view is another page, so it starts at its heading.
    if (screen && view !== root.dataset.view) scrollTo(0, 0);
    view = root.dataset.view;
    if (screen) root.dataset.compact = screen;
    else delete root.dataset.compact;
    documentReady.then(dock);
  };
  for (const { query } of SCREENS) query.addEventListener("change", update);
  const attributeFilter = ["embed", "exercise", "hide", "tour", "view"].map((name) => `data-${name}`);
  new MutationObserver(update).observe(root, { attributeFilter });
  update();
}
