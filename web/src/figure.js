// A frame's end of embed.js.
import { NAME, STATE, THEME } from "./protocol.js";

/** @returns {import("./protocol.js").Briefing | undefined} */
function readBriefing() {
  if (window.parent === window || !window.name.startsWith(NAME)) return;
  try {
    return JSON.parse(window.name.slice(NAME.length));
  } catch {
    // Then it is the name of some other frame.
  }
}

/** What embed.js has told this frame, if it has made it. */
export const briefing = readBriefing();

/** @param {string} state */
export function keepState(state) {
  parent.postMessage({ subject: STATE, state }, "*");
}

/** @param {(isDark: boolean) => void} onTheme */
export function onHostTheme(onTheme) {
  addEventListener("message", ({ source, data }) => {
    if (source === parent && source !== window && data?.subject === THEME) onTheme(data.isDark === true);
  });
}

/** Lets the host's theme take the place of the system's. It has to be called before anything else listens. */
export function followHostTheme() {
  /** @param {boolean} isDark */
  const follow = (isDark) => (document.documentElement.dataset.hostTheme = isDark ? "dark" : "light");
  if (briefing) follow(briefing.isDark);
  onHostTheme(follow);
}
