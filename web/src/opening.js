// Gets things into the page: pasted links and dropped files.

/** No export is nearly as large, and reading a larger file whole could end the tab. */
const LARGEST_FILE = 32 << 20;

/** @param {App["open"]} open */
export function acceptLinksAndFiles(open) {
  /**
   * @param {Event} event
   * @param {DataTransfer | null} data
   */
  const offer = async (event, data) => {
    const text = data?.getData("text/plain").trim() ?? "";
    // A spreadsheet puts a picture of the copied cells beside their text.
    const file = event.type === "drop" || text === "" ? data?.files[0] : undefined;
    // A field keeps the text that is meant for it, which a whole link never is, unless it is part of a question.
    const inField = isField(event.target);
    const isLink = /^[^\n{]*#v=\d[^\n]*$/.test(text);
    const isSheet = document.documentElement.hasAttribute("data-exercise") && /#v=\d/.test(text);
    const isQuestion = event.target instanceof Element && event.target.id === "exercise-ask";
    if (!file && (isQuestion || (!isLink && !isSheet && (inField || text === "")))) return;
    event.preventDefault();
    const others = Math.max((data?.files.length ?? 0) - 1, 0);
    if (file) open(file.name, await contentOf(file), others);
    else open("", new TextEncoder().encode(text), 0);
  };
  addEventListener("paste", (event) => offer(event, event.clipboardData));
  addEventListener("drop", (event) => {
    offer(event, event.dataTransfer);
    if (event.defaultPrevented || isField(event.target)) return;
    // It is neither a file nor text. The browser might leave the page for it.
    event.preventDefault();
    open("", new Uint8Array(), 0);
  });
  // Without this the browser would leave the page to show the file.
  addEventListener("dragover", (event) => event.preventDefault());
}

/** @param {EventTarget | null} target */
function isField(target) {
  return target instanceof Element && target.matches("input:not([type]), textarea");
}

/**
 * A dropped folder looks like a file until it is read. It counts as an empty one.
 * @param {File} file
 */
async function contentOf(file) {
  try {
    return new Uint8Array(await file.slice(0, LARGEST_FILE).arrayBuffer());
  } catch {
    return new Uint8Array();
  }
}
