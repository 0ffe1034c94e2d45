// The page's address, as the program should read it.
import { framed } from "./frame.js";
import { isOneFile, savedLink } from "./onefile.js";

export function readAddress() {
  const address = new URL(location.href);
  // Moodle shows an uploaded file in a frame and adds this, which is not meant for the playground.
  const isUpload = isOneFile || address.pathname.includes("/pluginfile.php/");
  if (framed && isUpload && address.search === "?embed=1") address.search = "";
  if (savedLink && !address.hash) address.hash = savedLink;
  return address.href;
}

/** Returns the link that the program has stored in this entry of the history, or "". Entries outlast a release, so its key stays. */
export function readSaved() {
  return String(history.state?.aside ?? "");
}

/**
 * Returns false if the browser refuses, as it does when the address changes too often.
 * Some browsers then throw, and others do nothing.
 * @param {string} address
 * @param {boolean} push
 * @param {string} saved
 */
export function writeAddress(address, push, saved) {
  try {
    history[push ? "pushState" : "replaceState"]({ aside: saved }, "", address);
    return location.href === new URL(address).href;
  } catch {
    return false;
  }
}

/** Puts a saved file's link in the address bar, where it can be read and copied. */
export function showSavedLink() {
  if (savedLink && !framed) writeAddress(readAddress(), false, readSaved());
}
