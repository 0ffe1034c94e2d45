// Takes the picture for the README and for link previews.
import { join } from "node:path";
import { launch, painted, root, serveSite, sizes } from "../test/harness.js";

const [site, browser] = await Promise.all([serveSite(), launch()]);
const page = await browser.newPage(sizes.desktop);
await page.goto(`${site.url}#alg=linear&k=12&step=5&layout=lifelines`);
await painted(page);
await page.screenshot({ path: join(root, "docs/screenshot.png") });
await browser.close();
site.close();
