// One figure of a course page. Its link and its picture keep their places, so that the site's own script finds
// them as it left them. The frame lies over the picture, and a border below the picture makes up the frame's height.
import { NAME, THEME } from "../protocol.js";
import { currentVisit, isDarkAround } from "./host.js";

/** The milliseconds for which a figure has to be in view, or out of it, before it gets or loses its frame. */
const ARRIVING = 120;
const LEAVING = 400;

/** Adds the figures' styles, in a way that no content security policy forbids. */
export function addStyles() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    ":where(a[data-checkpointlab]>img){display:inline-block;object-fit:contain}" +
      "a[data-checkpointlab]>img{max-width:100%;min-width:min(20em,100%,320px)}" +
      "span[data-checkpointlab]{all:unset!important;position:relative!important}" +
      "span[data-checkpointlab]>iframe{position:absolute!important;max-width:none!important;" +
      "max-height:none!important;margin:0!important;padding:0!important;border:0!important}" +
      "span[data-checkpointlab]>iframe[inert]{opacity:0}" +
      "@media screen{a[data-checkpointlab=live]{visibility:hidden}a[data-checkpointlab]>img{box-sizing:content-box;" +
      "color-scheme:var(--checkpointlab-theme);border-bottom:var(--checkpointlab-more,0) solid #0000!important}}" +
      "@media print{span[data-checkpointlab]{display:none!important}a[data-checkpointlab]>img{color-scheme:only light}}",
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/**
 * Sets a style only if it is new, since each change makes embed.js look at the page again.
 * @param {HTMLElement} element
 * @param {string} property
 * @param {string} value
 */
function setStyle(element, property, value) {
  if (element.style.getPropertyValue(property) !== value) element.style.setProperty(property, value, "important");
}

/** @param {number} length */
const inPixels = (length) => `${Math.round(length)}px`;

export class Figure {
  /** @type {HTMLIFrameElement | undefined} */
  frame;
  #link;
  #picture;
  #address;
  #holder = document.createElement("span");
  #observers;
  #place = 0;
  #isDark = false;
  #isInView = false;
  /** What the reader has made of it, and the height that its frame has asked for. */
  #state = "";
  #height = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {HTMLAnchorElement} link
   * @param {HTMLImageElement} picture
   */
  constructor(link, picture) {
    this.#link = link;
    this.#picture = picture;
    this.#address = link.href;
    link.dataset.checkpointlab = this.#holder.dataset.checkpointlab = "";
    this.#observers = [
      new ResizeObserver(() => this.#fit()),
      new IntersectionObserver((entries) => {
        this.#isInView = entries[entries.length - 1].isIntersecting;
        this.#followViewLater();
      }),
    ];
    for (const observer of this.#observers) observer.observe(picture);
  }

  /** Tells whether the link is still this figure's. @param {HTMLImageElement | undefined} picture */
  suits(picture) {
    return picture === this.#picture && this.#link.href === this.#address;
  }

  /** Follows the page's theme and layout. @param {number} place see protocol.js */
  update(place) {
    const isDark = isDarkAround(this.#link);
    if (isDark !== this.#isDark) this.frame?.contentWindow?.postMessage({ subject: THEME, isDark }, "*");
    [this.#place, this.#isDark] = [place, isDark];
    setStyle(this.#link, "--checkpointlab-theme", isDark ? "only dark" : "only light");
    // The site's script may have cleared away what it does not know.
    if (this.frame && !this.#holder.isConnected) {
      this.#dropFrame();
      this.#followViewLater();
    }
    this.#fit();
  }

  /** @param {number} height */
  needs(height) {
    this.#height = height;
    this.#fit();
  }

  /** Takes the frame's state. The first time, the frame takes the picture's place. @param {string} state */
  shows(state) {
    const { frame } = this;
    this.#state = state;
    if (!frame?.inert) return;
    const hadFocus = document.activeElement === this.#link;
    frame.inert = false;
    this.#link.dataset.checkpointlab = "live";
    // The theme may have changed before the frame could hear of it.
    frame.contentWindow?.postMessage({ subject: THEME, isDark: this.#isDark }, "*");
    this.#fit();
    if (hadFocus) frame.focus({ preventScroll: true });
  }

  remove() {
    clearTimeout(this.#timer);
    for (const observer of this.#observers) observer.disconnect();
    this.#dropFrame();
    delete this.#link.dataset.checkpointlab;
    for (const name of ["theme", "more"]) this.#link.style.removeProperty(`--checkpointlab-${name}`);
  }

  #followViewLater() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#followView(), this.#isInView ? ARRIVING : LEAVING);
  }

  #followView() {
    if (this.#isInView) return this.frame ?? this.#addFrame();
    // A page does not hear when the focus goes from one frame to another, so it has to look again.
    if (document.activeElement === this.frame) this.#followViewLater();
    else this.#dropFrame();
  }

  #addFrame() {
    const address = new URL(this.#address);
    const others = (/** @type {string} */ part) => part.split(/[?#&]/).filter((pair) => !/^(embed=|$)/i.test(pair));
    address.search = others(address.search).join("&");
    address.hash = [...others(address.hash), "embed=1"].join("&");
    /** @type {import("../protocol.js").Briefing} */
    const briefing = { place: this.#place, visit: currentVisit(), state: this.#state, isDark: this.#isDark };
    this.frame = Object.assign(document.createElement("iframe"), {
      src: address.href,
      name: NAME + JSON.stringify(briefing),
      // Quarto may move the text alternative into a caption.
      title: this.#picture.alt || this.#link.closest("figure")?.innerText || "Checkpoint Lab",
      allow: "clipboard-write",
      inert: true,
    });
    this.#holder.replaceChildren(this.frame);
    this.#link.after(this.#holder);
    this.#fit();
  }

  /** The figure keeps its height, so that the text does not move. */
  #dropFrame() {
    this.#holder.remove();
    this.#holder.replaceChildren();
    this.frame = undefined;
    this.#link.dataset.checkpointlab = "";
  }

  /** A figure that the reader has nearly passed grows upwards, so that what they read stays. @param {number} more */
  #makeRoom(more) {
    const before = this.#picture.getBoundingClientRect();
    setStyle(this.#link, "--checkpointlab-more", inPixels(more));
    const moved = this.#picture.getBoundingClientRect().bottom - before.bottom;
    if (moved && before.top < 0 && before.bottom < innerHeight / 3) scrollBy({ top: moved, behavior: "instant" });
  }

  /** Lays the frame over the picture. It is never lower than the picture, so that going live moves nothing. */
  #fit() {
    const { frame } = this;
    const { clientWidth, clientHeight, offsetWidth } = this.#picture;
    if (!frame || clientWidth === 0) return;
    const height = Math.max(clientHeight, this.#height);
    if (!frame.inert) this.#makeRoom(height - clientHeight);
    const [picture, holder] = [this.#picture, this.#holder].map((part) => part.getBoundingClientRect());
    const scale = picture.width / offsetWidth; // a deck scales its slides
    const [left, top] = [(picture.left - holder.left) / scale, (picture.top - holder.top) / scale];
    for (const [property, length] of Object.entries({ left, top, width: clientWidth, height })) {
      setStyle(frame, property, inPixels(length));
    }
  }
}
