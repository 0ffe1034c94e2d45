// Finds out why the page cannot start, and says what to do about it.

/** The directive of a content security policy that last blocked something. */
let blockedBy = "";
addEventListener("securitypolicyviolation", (event) => (blockedBy = event.effectiveDirective));

/** Returns what this browser or address lacks for a start, or "". */
export function obstacle() {
  if (location.protocol === "file:")
    return "Browsers do not run Checkpoint Lab straight from a disk. Serve its folder, for example with “python3 -m http.server”, and open the address that this prints.";
  if (typeof WebAssembly !== "object")
    return "This browser has WebAssembly turned off, as in a lockdown mode. Allow it for this site, or use another browser.";
  if (typeof DecompressionStream !== "function")
    return "This browser is too old. Checkpoint Lab needs Chrome 111, Firefox 121, Safari 16.4 or later.";
  return "";
}

/** @param {Error} error from downloading or compiling the program */
export async function explain(error) {
  await new Promise((resolve) => setTimeout(resolve, 50)); // a violation is reported after its error
  const policy = "The server's content security policy";
  if (blockedBy === "connect-src")
    return `${policy} forbids the download. Its connect-src has to allow the site's own address.`;
  if (blockedBy.startsWith("script-src"))
    return `${policy} forbids WebAssembly. Its script-src has to include 'wasm-unsafe-eval'.`;
  if (error.cause === 404)
    return "The download failed: a file is missing (404). Reload the page, which may be from an older release. If that does not help, upload the whole assets folder again.";
  if (error instanceof WebAssembly.CompileError)
    return "The program arrived damaged. Try again; if that does not help, upload the assets folder again, unchanged.";
  if (origin === "null" && !error.cause && (await answersAtAll()))
    return "This frame is sandboxed, and the server does not send “Access-Control-Allow-Origin: *”. Add that header, or add allow-same-origin to the frame's sandbox.";
  return `The download failed (${error.message}). Check the connection and try again.`;
}

/** A request that needs no permission to be read tells a missing header from a missing server. */
function answersAtAll() {
  return fetch(ASSETS.worker.url, { mode: "no-cors" }).then(
    () => true,
    () => false,
  );
}
