// The page before its program runs, and when that cannot start.
import { readAddress } from "./address.js";
import { byId, documentReady } from "./dom.js";
import { framed } from "./frame.js";

/**
 * Returns what a key of the link seems to be. Only the program reads links properly.
 * @param {string} key
 */
export function guess(key) {
  const { search, hash } = new URL(readAddress());
  const address = (search + hash).replace(/%2c/gi, ",");
  return new RegExp(`[#?&;]${key}=([\\w,.-]+)`).exec(address.toLowerCase())?.[1] ?? "";
}

/** Lays out the first paint as the link will want it. The program corrects this guess. */
export function guessLayout() {
  const root = document.documentElement;
  const { search, hash } = new URL(readAddress());
  // What an earlier link's poster has set must not stay.
  for (const name of ["hide", "tour", "cut", "tab", "stale"]) delete root.dataset[name];
  root.dataset.script = "true";
  if (framed) root.dataset.framed = "true";
  if (/^(1|true)/.test(guess("embed"))) root.dataset.embed = "true";
  root.dataset.view = VIEWS.includes(guess("view")) ? guess("view") : VIEWS[0];
  if (/[#?&](ask|goal)=./i.test(hash || search)) root.dataset.exercise = "true";
  if (guess("theme")) root.dataset.theme = guess("theme");
  if (guess("hide")) root.dataset.hide = guess("hide").replaceAll(",", " ");
}

/** Keeps the controls empty and out of reach, since they do not know the link's values yet. */
export function holdControls() {
  for (const part of document.querySelectorAll("[data-needs-app]")) part.toggleAttribute("inert", true);
  for (const menu of document.querySelectorAll("select")) menu.selectedIndex = -1;
  // Even if the program never arrives, these keep the state: on the screen, and on paper.
  const inFull = readAddress().replace(/[&;](embed|hide|slide)=[^&#]*|(?<=[#?])(embed|hide|slide)=[^&#]*&?/gi, "");
  for (const id of ["open-full", "handout-link"]) byId(id).setAttribute("href", inFull);
  byId("handout-link").textContent = inFull;
  const words = { view: "view ", k: "k = ", alg: "algorithm ", alpha: "α = ", pattern: "pattern ", gamma: "γ = " };
  const settings = Object.entries(words).flatMap(([key, word]) =>
    guess(key) ? [word + guess(key).slice(0, 120)] : [],
  );
  byId("handout-settings").textContent = `Checkpoint Lab: ${settings.join(", ") || "the first view"}.`;
}

export function releaseControls() {
  for (const part of document.querySelectorAll("[data-needs-app]")) part.removeAttribute("inert");
}

/** @param {number} share */
export function showProgress(share) {
  document.getElementById("loading-progress")?.setAttribute("value", `${Math.min(share, 1)}`);
}

export function hideLoading() {
  byId("loading").hidden = true;
}

/**
 * Shows a failure, and resolves when Retry is pressed.
 * @param {string} text
 * @param {AbortSignal} [signal] takes it all back
 */
export async function askToRetry(text, signal) {
  await documentReady;
  if (signal?.aborted) return new Promise(() => {});
  const [panel, line, bar, retry] = ["loading", "loading-text", "loading-progress", "retry"].map(byId);
  /** @param {string} failure */
  const show = (failure) => {
    line.textContent = failure || "Loading…";
    bar.hidden = failure !== "";
    retry.hidden = failure === "";
    panel.toggleAttribute("data-failed", failure !== "");
  };
  panel.hidden = false;
  show(text);
  signal?.addEventListener("abort", () => show(""));
  await new Promise((resolve) => retry.addEventListener("click", resolve, { once: true, signal }));
  show("");
}
