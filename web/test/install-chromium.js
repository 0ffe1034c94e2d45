// Makes sure that the browser tests have a Chromium, or says what to install.
import { spawnSync } from "node:child_process";
import { findChromium, root } from "./harness.js";

const attempts = [
  ...(process.getuid?.() === 0 ? ["apt-get update && apt-get install -y chromium fonts-liberation"] : []),
  "npx playwright-core install chromium",
];
for (const attempt of attempts) {
  if (findChromium()) break;
  console.log(`No Chromium found. Trying: ${attempt}`);
  spawnSync(attempt, {
    shell: true,
    stdio: "inherit",
    cwd: `${root}/web`,
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}
if (!findChromium()) {
  console.error(
    "The browser tests need Chromium. Install it (sudo apt-get install chromium), or set CHROMIUM to the path of Chromium or Chrome.",
  );
  process.exit(1);
}
