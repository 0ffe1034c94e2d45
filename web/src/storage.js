// Keeps a student's work on exercises in a frame, whose address cannot hold it, until the tab is closed.
import { readAddress } from "./address.js";
import { framed } from "./frame.js";

/** Returns where this frame stands among its host's, so that two frames with one address keep their work apart. */
function placeInHost() {
  const places = [];
  for (let frame = /** @type {Window} */ (window); frame !== frame.parent; frame = frame.parent) {
    const { parent } = frame;
    places.push(Array.from({ length: parent.length }, (_, i) => parent[i]).indexOf(frame));
  }
  return window.name || places.join(".");
}

const key = `checkpointLab.work ${placeInHost()} ${readAddress()}`;
const earlierKey = `${key} earlier`;

/** @param {boolean} isKept */
function sayWhetherKept(isKept) {
  document.documentElement.toggleAttribute("data-forgets", !isKept);
}

/**
 * A sandbox, a private window or a full storage may refuse. The exercise then says so.
 * @param {string} answers
 */
export function keepWork(answers) {
  try {
    sessionStorage.setItem(key, answers);
    sayWhetherKept(true);
  } catch {
    sayWhetherKept(false);
  }
}

/**
 * Returns the work that was kept before a reload. Any other visit may be the next student's
 * at a shared computer, so what is kept then counts as earlier work, which the page only offers.
 */
export function readWork() {
  const kept = { work: "", earlier: "" };
  if (!framed) return kept;
  try {
    kept.work = sessionStorage.getItem(key) ?? "";
    kept.earlier = sessionStorage.getItem(earlierKey) ?? "";
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (navigation?.type !== "reload" && kept.work !== "") {
      [kept.work, kept.earlier] = ["", `${kept.work}\n${kept.earlier}`];
      sessionStorage.removeItem(key);
      sessionStorage.setItem(earlierKey, kept.earlier);
    }
  } catch {
    sayWhetherKept(false);
  }
  return kept;
}
