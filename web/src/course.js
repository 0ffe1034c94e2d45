// The host's side of the example course page: all that the message API takes.

const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const report = /** @type {HTMLElement} */ (document.querySelector("#report"));

for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", () => {
    frame.contentWindow?.postMessage({ subject: "checkpointLab.set", link: button.dataset.link }, "*");
  });
}

addEventListener("message", ({ source, data }) => {
  if (source !== frame.contentWindow) return;
  if (data.subject === "lti.frameResize") frame.height = data.height;
  if (data.subject === "checkpointLab.error") report.textContent = data.message;
  if (data.subject === "checkpointLab.result") {
    const verdict = data.discrepancy < 1.5 ? "That is below 1.5." : "Not below 1.5 yet.";
    report.textContent = `With k = ${data.k} you have ${data.discrepancy.toFixed(4)}. ${verdict}`;
  }
});
