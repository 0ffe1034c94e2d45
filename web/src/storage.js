// Keeps a student's work on exercises in a frame, whose address cannot hold it, until the tab is closed.
// It also keeps the tour's progress, for good.
import { readAddress } from "./address.js";
import { briefing } from "./figure.js";
import { framed } from "./frame.js";

/** Returns where this frame stands among its host's, so that two frames with one address keep their work apart. */
function placeInHost() {
  if (briefing) return `figure ${briefing.place}`;
  const places = [];
  for (let frame = /** @type {Window} */ (window); frame !== frame.parent; frame = frame.parent) {
    const { parent } = frame;
    places.push(Array.from({ length: parent.length }, (_, i) => parent[i]).indexOf(frame));
  }
  return window.name || places.join(".");
}

const key = `checkpointLab.work ${placeInHost()} ${readAddress()}`;
const earlierKey = `${key} earlier`;
const leftKey = `${key} left`;

/** A reload brings a frame back within this many milliseconds, and a change of students does not. */
const LONGEST_RELOAD = 5000;

/**
 * Chromium does not tell a frame that its host was reloaded. A reload shows in that the frame
 * was left a moment ago, and that the tab has neither moved in its history nor added to it.
 * A figure's frame comes and goes, so embed.js says which visit it belongs to.
 */
function wasReloaded() {
  if (briefing) return sessionStorage.getItem(leftKey) === briefing.visit;
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (navigation && navigation.type !== "navigate") return navigation.type === "reload";
  const [time, pages] = (sessionStorage.getItem(leftKey) ?? "").split(" ").map(Number);
  return pages === history.length && performance.timeOrigin - time < LONGEST_RELOAD;
}

function noteLeaving() {
  sessionStorage.setItem(leftKey, briefing?.visit ?? `${Date.now()} ${history.length}`);
}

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
    // The note takes its room now, since a storage that is full on leaving could no longer be said.
    noteLeaving();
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
    if (kept.work !== "" && !wasReloaded()) {
      [kept.work, kept.earlier] = ["", `${kept.work}\n${kept.earlier}`];
      sessionStorage.removeItem(key);
      sessionStorage.setItem(earlierKey, kept.earlier);
    }
    addEventListener("pagehide", () => sessionStorage.getItem(key) && noteLeaving());
  } catch {
    sayWhetherKept(false);
  }
  return kept;
}

const LESSONS = "checkpointLab.lessons";

/** Returns the visitor's progress in the tour, or "" where storage is not allowed. */
export function readLessons() {
  try {
    return localStorage.getItem(LESSONS) ?? "";
  } catch {
    return "";
  }
}

/** @param {string} progress */
export function keepLessons(progress) {
  try {
    localStorage.setItem(LESSONS, progress);
  } catch {
    // The progress then lasts as long as the page.
  }
}
