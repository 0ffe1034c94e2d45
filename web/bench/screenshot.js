// Takes the picture for the README and for link previews.
import { join } from "node:path";
import { launch, painted, root, serveSite, sizes } from "../test/harness.js";

const [site, browser] = await Promise.all([serveSite(), launch()]);
// With less motion, the bare address shows the last frame of its animation at once.
const page = await browser.newPage({ ...sizes.desktop, reducedMotion: "reduce" });
await page.goto(site.url);
await painted(page);
await page.screenshot({ path: join(root, "docs/screenshot.png") });
await browser.close();
site.close();
