// Finds out why the page cannot start, and says what to do about it.
import { Damage, fileOf } from "./download.js";
import { isOneFile } from "./onefile.js";

/** The directive of a content security policy that last blocked something. */
let blockedBy = "";
addEventListener("securitypolicyviolation", (event) => (blockedBy = event.effectiveDirective));

export const STALLED = "The download has stalled. Check the connection, and wait or try again.";
export const UNSTYLED =
  "The page's styles did not arrive. Try again; if that does not help, upload the assets folder again, and see that the server's content security policy allows them.";

/** Returns what this browser or address lacks for a start, or "". */
export function obstacle() {
  if (location.protocol === "file:" && !isOneFile)
    return "Browsers do not run this page straight from a disk. Open checkpointlab.html beside it, which is made for that. Or serve the folder, for example with “python3 -m http.server”.";
  if (typeof WebAssembly !== "object")
    return "This browser has WebAssembly turned off, as in a lockdown mode. Allow it for this site, or use another browser.";
  return "";
}

/**
 * @param {Error} error from downloading or compiling the program
 * @returns {Promise<{text: string, mayBeCached?: boolean}>} what to say, and whether the cache may be to blame
 */
export async function explain(error) {
  await new Promise((resolve) => setTimeout(resolve, 50)); // a violation is reported after its error
  const policy = "The server's content security policy";
  if (blockedBy === "connect-src")
    return { text: `${policy} forbids the download. Its connect-src has to allow the site's own address.` };
  if (blockedBy.startsWith("script-src"))
    return { text: `${policy} forbids WebAssembly. Its script-src has to include 'wasm-unsafe-eval'.` };
  if (isOneFile) return { text: "This file is damaged, or was cut short. Download or copy it again." };
  if (error.cause) return { text: `The download failed: ${refusal(Number(error.cause))}.`, mayBeCached: true };
  if (error instanceof Damage) {
    const text =
      "The program arrived damaged. Try again; if that does not help, upload the assets folder again, unchanged.";
    return { text, mayBeCached: true };
  }
  if (origin === "null" && (await answersAtAll())) {
    const text =
      "This frame is sandboxed, and the server does not send “Access-Control-Allow-Origin: *”. Add that header, or add allow-same-origin to the frame's sandbox.";
    return { text };
  }
  return { text: `The download failed (${error.message}). Check the connection and try again.` };
}

/**
 * Says what a server's status means for a packed asset, and what to do.
 * @param {number} status
 */
export function refusal(status) {
  const instead = "upload the one file checkpointlab.html in place of the site";
  if (status === 404)
    return `a file is missing (404). Reload the page, which may be from an older release. If that does not help, upload the whole assets folder again, or ${instead}`;
  if (status === 401 || status === 403)
    return `the server refuses a .gz file (${status}). If the site needs a login, log in again. Otherwise have the server allow such files, or ${instead}`;
  return `the server answered ${status}. Try again in a moment`;
}

/** A request that needs no permission to be read tells a missing header from a missing server. */
function answersAtAll() {
  return fetch(fileOf("app").url, { method: "HEAD", mode: "no-cors" }).then(
    () => true,
    () => false,
  );
}
