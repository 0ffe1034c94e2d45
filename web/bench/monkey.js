// Seeded random clicks, keys, resizes and links across all views.
import { settled } from "../test/harness.js";

const VIEWS = ["explore", "explore", "proof", "search", "compare", "play", "plan"];
const SPECS = [
  "",
  "alg=simple&k=3",
  "alg=binary&k=256",
  "alg=best&k=31",
  "k=5&pattern=3,1",
  "k=2&pattern=1&gamma=1e6",
  "alg=recursive&k=1000",
  "k=9&pattern=1-9,9,9,2,2,1&gamma=1.000001",
  "k=1",
  "alg=doubling&k=2",
  "alg=greedy&k=50",
  "k=5&pattern=3,1&times=1.3,1.75",
];
const EXTRAS = [
  "",
  "",
  "",
  "step=77&zoom=4&rewind=0.5",
  "loop=1",
  "embed=1",
  "theme=dark",
  "tour=5",
  "hide=curve,result",
  "a.k=4&b.alg=best",
  "moves=1.1:1,1.3:2",
  "evaluations=300",
  "method=proof",
  "layout=lifelines",
  "layout=now",
  "tz=Nowhere",
  "enlarge=2",
  "tour=11",
  "every=1s&format=%F",
];
const ENTRIES = [
  "1",
  "2",
  "3,1",
  "16",
  "4096",
  "1.5",
  "0",
  "-1",
  "NaN",
  "",
  "1e6",
  "1-7",
  "best",
  "2027-06-01",
  "1 day",
  "<b>",
  "Asia/Tokyo",
  "1.2 φ",
];
const KEYS = ["Tab", "Tab", "Shift+Tab", "ArrowRight", "ArrowLeft", "ArrowDown", "Home", "End", "Escape", "PageUp"];

/**
 * Throws if the page is stuck afterwards.
 * @param {import("playwright-core").Page} page
 * @param {number} actions
 * @param {number} seed from 1
 */
export async function monkey(page, actions, seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  /** @type {<T>(items: T[]) => T} */
  const pick = (items) => items[Math.floor(random() * items.length)];

  // The layout can change between aiming and clicking, so a click may land on anything.
  // The footer's links lead away from the page, one of them to another host.
  await page.evaluate(() => {
    for (const link of document.querySelectorAll("footer a")) {
      link.addEventListener("click", (event) => event.preventDefault());
    }
  });

  /**
   * Returns a point on some visible element; with a dialog open, on one of its own.
   * @param {string} selector
   */
  const aim = (selector) =>
    page.evaluate(
      ({ selector, shares: [which, x, y] }) => {
        const scope = document.querySelector("dialog[open]") ?? document;
        const all = [...scope.querySelectorAll(selector)].filter((element) => element.checkVisibility());
        const element = all[Math.floor(which * all.length)];
        element?.scrollIntoView({ block: "center" });
        const box = element?.getBoundingClientRect();
        return box && { x: box.x + x * box.width, y: box.y + y * box.height };
      },
      { selector, shares: [random(), 0.1 + 0.8 * random(), 0.1 + 0.8 * random()] },
    );
  /** @param {string} selector */
  const click = async (selector) => {
    const at = await aim(selector);
    if (at) await page.mouse.click(at.x, at.y);
    return at;
  };
  const press = () => click("button, nav a, [type=checkbox], #list a, .plot");
  const drag = async () => {
    const at = await aim(pick(["[type=range], .plot", "[type=range], .plot", "#handle"]));
    if (!at) return;
    await page.mouse.move(at.x, at.y);
    await page.mouse.down();
    await page.mouse.move(at.x + 200 * (random() - 0.5), at.y, { steps: 2 });
    await page.mouse.up();
  };
  const type = async () => {
    if (!(await click("input:not([type]), textarea"))) return;
    if (!(await page.evaluate(() => document.activeElement?.matches("input, textarea")))) return;
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(pick(ENTRIES));
    await page.keyboard.press(pick(["Enter", "Tab"]));
  };
  const key = () => page.keyboard.press(pick(KEYS));
  const choose = async () => {
    const menu = page.locator(pick(["#alg", "#method", "#theme"]));
    if (await menu.isVisible())
      await menu.selectOption(
        { index: Math.floor(random() * (await menu.locator("option").count())) },
        { force: true },
      );
  };
  const resize = () =>
    page.setViewportSize({ width: Math.round(320 + 1100 * random()), height: Math.round(400 + 500 * random()) });
  /** @param {string} link */
  const paste = (link) => page.evaluate((next) => void (location.hash = next), link);
  const someLink = () => `view=${pick(VIEWS)}&${pick(SPECS)}&${pick(EXTRAS)}`;
  const link = () => paste(someLink());
  const drop = () =>
    page.evaluate(
      (content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], "dropped.csv"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      },
      pick([someLink(), `link\nx#v=1&${someLink()}`, pick(ENTRIES)]),
    );

  for (let i = 1; i <= actions; i++) {
    await pick([press, press, press, drag, drag, type, key, key, choose, resize, link, drop])();
    if (i % 50 === 0 || i === actions) {
      await settled(page);
      await paste("k=5&pattern=3,1");
      await page.locator("#discrepancy", { hasText: "1.470734" }).waitFor({ state: "attached" });
      await page.keyboard.press("Escape");
    }
  }
}
