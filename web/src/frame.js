// What an embed does with its host, apart from the messages that the program sends.

export const framed = window.parent !== window;

/** Wider than this, an embed fills whatever height it is given. See phone.css. */
const narrow = matchMedia("(width < 38.75em)");

/** @param {(link: unknown) => void} onLink */
export function listenToHost(onLink) {
  addEventListener("message", ({ source, data }) => {
    if (framed && source === parent && data?.subject === "checkpointLab.set") onLink(data.link);
  });
}

/** Tells the host the height that suits the embed, as Canvas LMS expects it. */
export function postHeight() {
  if (!framed) return;
  let posted = 0;
  const post = () => {
    const height = Math.ceil(narrow.matches ? stackedHeight() : heightForWidth());
    if (innerWidth > 0 && height !== posted && document.documentElement.dataset.embed) {
      posted = height;
      parent.postMessage({ subject: "lti.frameResize", height }, "*");
    }
  };
  new ResizeObserver(post).observe(document.body);
  new MutationObserver(post).observe(document.documentElement, {
    attributeFilter: ["data-hide", "data-embed", "data-cut"],
  });
}

// Neither height may depend on the present one, or host and frame would chase each other.

/** In an embed that is cut down, the pictures stretch to fill the frame. That stretch is left out. */
function stackedHeight() {
  const heightOf = (/** @type {Element} */ element) => element.getBoundingClientRect().height;
  if (!document.documentElement.dataset.cut) return heightOf(document.body);
  const pictures = [...document.querySelectorAll("#lab :is(.figure, #list)")].map(heightOf).filter(Boolean);
  const usual = 18 * parseFloat(getComputedStyle(document.documentElement).fontSize); // as --figure in phone.css
  return Math.round(pictures.reduce((height, picture) => height - picture + usual, heightOf(document.body)));
}

function heightForWidth() {
  const hidden = document.documentElement.dataset.hide?.split(" ") ?? [];
  const pictureOnly =
    ["controls", "result"].every((part) => hidden.includes(part)) && !document.documentElement.dataset.tour;
  // The head is not shown, and keeps the visitor's own font size: see layout.css.
  const em = parseFloat(getComputedStyle(document.head).fontSize);
  const question = document.documentElement.dataset.exercise ? 5 * em : 0;
  return Math.round(Math.min(Math.max(0.58 * innerWidth, pictureOnly ? 0 : 30 * em), 45 * em) + question);
}
