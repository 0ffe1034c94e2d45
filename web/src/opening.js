// Gets things into the page: pasted links, and files that are dropped or chosen.

import { byId, documentReady } from "./dom.js";

/** No export or sheet may be nearly as large, and reading more could end the tab. */
const MOST_BYTES = 32 << 20;

/** @param {App["open"]} open */
export function acceptLinksAndFiles(open) {
  /** @param {File[]} files */
  const openFiles = async (files) => {
    const contents = [];
    let left = MOST_BYTES;
    for (const file of files) {
      const content = await contentOf(file.slice(0, left));
      contents.push(content);
      left -= content.length;
    }
    open(
      files.map((file) => file.name),
      contents,
    );
  };
  /**
   * @param {Event} event
   * @param {DataTransfer | null} data
   */
  const offer = async (event, data) => {
    const text = data?.getData("text/plain").trim() ?? "";
    // A spreadsheet puts a picture of the copied cells beside their text.
    const files = event.type === "drop" || text === "" ? [...(data?.files ?? [])] : [];
    // A field keeps the text that is meant for it, which a whole link never is, unless it is part of a question.
    const inField = isField(event.target);
    const isLink = /^[^\n{]*#v=\d[^\n]*$/.test(text);
    const isSheet = document.documentElement.hasAttribute("data-exercise") && /#v=\d|CKPT\d/.test(text);
    const isQuestion = event.target instanceof Element && event.target.id === "exercise-ask";
    if (files.length === 0 && (isQuestion || (!isLink && !isSheet && (inField || text === "")))) return;
    event.preventDefault();
    if (files.length > 0) await openFiles(files);
    else open([""], [new TextEncoder().encode(text)]);
  };
  addEventListener("paste", (event) => offer(event, event.clipboardData));
  addEventListener("drop", (event) => {
    offer(event, event.dataTransfer);
    if (event.defaultPrevented || isField(event.target)) return;
    // It is neither a file nor text. The browser might leave the page for it.
    event.preventDefault();
    open([""], [new Uint8Array()]);
  });
  // Without this the browser would leave the page to show the file.
  addEventListener("dragover", (event) => event.preventDefault());
  documentReady.then(() => {
    const chooser = /** @type {HTMLInputElement} */ (byId("marks-file"));
    byId("choose-answers").addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", async () => {
      if (chooser.files?.length) await openFiles([...chooser.files]);
      chooser.value = ""; // or choosing a corrected file of the same name would be no change
    });
  });
}

/** @param {EventTarget | null} target */
function isField(target) {
  return target instanceof Element && target.matches("input:not([type]), textarea");
}

/**
 * A dropped folder looks like a file until it is read. It counts as an empty one.
 * @param {Blob} file
 */
async function contentOf(file) {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    return new Uint8Array();
  }
}
