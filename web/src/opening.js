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
    // A field keeps the text that is meant for it, which a whole link never is.
    const inField = event.target instanceof Element && event.target.matches("input:not([type]), textarea");
    const isLink = /^[^\s{]*#v=\d\S*$/.test(text);
    const isPastedOnPage = event.type === "paste" && text !== "" && !inField;
    if (!file && !isLink && !isPastedOnPage) return;
    event.preventDefault();
    if (file) open(file.name, new Uint8Array(await file.slice(0, LARGEST_FILE).arrayBuffer()));
    else open("", new TextEncoder().encode(text));
  };
  addEventListener("paste", (event) => offer(event, event.clipboardData));
  addEventListener("drop", (event) => offer(event, event.dataTransfer));
  // Without this the browser would leave the page to show the file.
  addEventListener("dragover", (event) => event.preventDefault());
}
