// A mouse and fingers that can be held down, and where the page draws its rings meanwhile.
import { ACCENT, settled } from "./support.js";

/** Each move waits for the page to draw, so a hand is never quicker than a person's. */
function handOf(page, { down, move, up }) {
  let at;
  return {
    async down(point) {
      at = point;
      await down(at);
      await settled(page);
    },
    async moveBy(right, lower, steps = 3) {
      for (let step = 0; step < steps; step++) {
        at = { x: at.x + right / steps, y: at.y + lower / steps };
        await move(at);
        await settled(page);
      }
    },
    async up() {
      await up();
      await settled(page);
    },
  };
}

export function mouseOn(page) {
  const move = ({ x, y }) => page.mouse.move(x, y);
  const down = async (at) => {
    await move(at);
    await page.mouse.down();
  };
  return handOf(page, { down, move, up: () => page.mouse.up() });
}

/** The events carry their own times, so that a slow machine does not make two clicks of them. */
export async function doubleClick(page, { x, y }) {
  const session = await page.context().newCDPSession(page);
  let timestamp = Date.now() / 1000;
  for (const clickCount of [1, 2]) {
    for (const type of ["mousePressed", "mouseReleased"]) {
      await session.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount, timestamp });
      await settled(page);
      timestamp += 0.08;
    }
  }
}

/** Returns two fingers. */
export async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  const touching = new Map();
  const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  return [0, 1].map((id) => {
    const place = (type) => (at) => send(type, [...touching.set(id, { ...at, id }).values()]);
    const up = () => {
      const lifted = touching.get(id);
      touching.delete(id);
      return send("touchEnd", [lifted]);
    };
    return handOf(page, { down: place("touchStart"), move: place("touchMove"), up });
  });
}

/** Returns the point at some shares of an element's width and height, by default its centre. */
export async function pointAt(page, selector, across = 0.5, down = 0.5) {
  const box = await page.locator(selector).boundingBox();
  return { x: box.x + across * box.width, y: box.y + down * box.height };
}

/** Returns the centres of the timeline's rings from the top down, as the SVG draws them. The legend's is left out. */
export function ringsIn(page) {
  const fill = `#${ACCENT.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
  return page.evaluate((fill) => {
    const LEGEND_HEIGHT = 16;
    const plot = document.querySelector("#plot-1");
    return [...plot.querySelectorAll(`circle[fill="${fill}"]`)]
      .map((circle) => circle.getBoundingClientRect())
      .map((box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 }))
      .filter(({ y }) => y < plot.getBoundingClientRect().bottom - LEGEND_HEIGHT);
  }, fill);
}
