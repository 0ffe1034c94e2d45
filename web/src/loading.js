// The page before its program runs, and when that cannot start.
import { readAddress } from "./address.js";
import { byId, documentReady } from "./dom.js";
import { framed } from "./frame.js";

/** Lays out the first paint as the link will want it, by the program's table. The program corrects this guess. */
export function guessLayout() {
  const { dataset } = document.documentElement;
  // What an earlier link's poster has set must not stay.
  for (const name of ["hide", "tour", "cut", "tab", "turn", "stale"]) delete dataset[name];
  dataset.script = "true";
  if (framed) dataset.framed = "true";
  const { search, hash } = new URL(readAddress());
  const attributes = new Map(Object.entries(HINTS.attributes));
  for (const [key, list] of new URLSearchParams(`${search}&${hash.slice(1)}`.toLowerCase())) {
    for (const item of list.split(",")) {
      const hint = attributes.get(`${key}=${item}`) ?? (item && attributes.get(key));
      if (hint) dataset[hint.name] = hint.isList ? `${dataset[hint.name] ?? ""} ${hint.value}`.trim() : hint.value;
    }
  }
}

/** Keeps the controls empty and out of reach, since they do not know the link's values yet. */
export function holdControls() {
  for (const part of document.querySelectorAll("[data-needs-app]")) part.toggleAttribute("inert", true);
  for (const menu of document.querySelectorAll("select")) menu.selectedIndex = -1;
  // Even if the program never arrives, this link keeps the state: on the screen, and on paper.
  const inFull = new URL(readAddress());
  for (const part of /** @type {const} */ (["search", "hash"])) {
    const pairs = inFull[part].slice(1).split("&");
    inFull[part] = pairs.filter((pair) => !HINTS.frameKeys.includes(pair.split("=")[0])).join("&");
  }
  for (const id of ["open-full", "handout-link"]) byId(id).setAttribute("href", inFull.href);
  byId("handout-link").textContent = inFull.href;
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
