// The lecture reads well without this script. It adds what a host page can do through messages.

for (const section of document.querySelectorAll("section")) {
  const frame = section.querySelector("iframe");
  if (!frame) continue;

  // A button in the text shows its link in the figure beside it.
  const buttons = section.querySelectorAll("button");
  for (const button of buttons) {
    button.addEventListener("click", () => {
      for (const other of buttons) other.ariaPressed = String(other === button);
      frame.contentWindow?.postMessage({ subject: "checkpointLab.set", link: button.dataset.link }, "*");
    });
  }

  // An exercise gets the height that it asks for, and the text says whether it is solved.
  const report = section.querySelector(".report");
  addEventListener("message", ({ source, data }) => {
    if (source !== frame.contentWindow || !report) return;
    if (data.subject === "lti.frameResize") frame.style.height = `${data.height}px`;
    if (data.subject === "checkpointLab.result") {
      // The discrepancy is null in a view that has no number yet.
      report.textContent = data.met ? `✓ Solved, with ${data.discrepancy?.toFixed(4)}.` : "";
    }
  });
}
