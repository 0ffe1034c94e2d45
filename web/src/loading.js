// The page before its program runs, and when that cannot start.
import { byId, documentReady } from "./dom.js";

/** Lays out the first paint as the link will want it. Only the program reads links properly, and it corrects this guess. */
export function guessLayout() {
  const root = document.documentElement;
  const text = (location.search + location.hash).toLowerCase().replace(/%2c/g, ",");
  /** @param {string} key */
  const value = (key) => new RegExp(`[#?&;]${key}=([\\w,]+)`).exec(text)?.[1] ?? "";
  if (/^(1|true)/.test(value("embed"))) root.dataset.embed = "true";
  if (VIEWS.includes(value("view"))) root.dataset.view = value("view");
  if (value("theme")) root.dataset.theme = value("theme");
  if (value("hide")) root.dataset.hide = value("hide").replaceAll(",", " ");
}

/** Keeps the controls empty and out of reach, since they do not know the link's values yet. */
export function holdControls() {
  for (const part of document.querySelectorAll("[data-needs-app]")) part.toggleAttribute("inert", true);
  for (const menu of document.querySelectorAll("select")) menu.selectedIndex = -1;
  // Even if the program never arrives, this link keeps the state.
  byId("open-full").setAttribute("href", location.href.replace(/(?<=[#?&;])(embed|hide)=[^&#]*/gi, ""));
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
 */
export async function askToRetry(text) {
  await documentReady;
  const [panel, line, bar, retry] = ["loading", "loading-text", "loading-progress", "retry"].map(byId);
  const usual = line.textContent;
  [panel.hidden, line.textContent, bar.hidden, retry.hidden] = [false, text, true, false];
  await new Promise((resolve) => retry.addEventListener("click", resolve, { once: true }));
  [line.textContent, bar.hidden, retry.hidden] = [usual, false, true];
}
