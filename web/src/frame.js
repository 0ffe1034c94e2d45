// What an embed needs to do before the app has loaded.

export const framed = window.parent !== window;

/** @param {(link: unknown) => void} onLink */
export function listenToHost(onLink) {
  addEventListener("message", ({ source, data }) => {
    if (framed && source === parent && data?.subject === "checkpointLab.set") onLink(data.link);
  });
}

/** Tells the host the height that the embed needs, as Canvas LMS expects it. */
export function postHeight() {
  if (!framed) return;
  let posted = 0;
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    // The full page fits itself to the window, so following it would never end.
    if (height > 0 && height !== posted && document.documentElement.dataset.embed) {
      posted = height;
      parent.postMessage({ subject: "lti.frameResize", height }, "*");
    }
  }).observe(document.body);
}
