// Starts the site's own server and a real Chromium, for tests and benchmarks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "build/bin/checkpointlab");
/** A conda environment with Quarto and MkDocs, which install.js makes. */
export const siteTools = join(root, "build/site-tools");
export const oneFile = join(root, "dist/checkpointlab.html");

/**
 * The milliseconds after which a wait counts as a hang. No test may rely on anything being quick.
 * $PATIENCE shortens the wait for a test that is known to fail.
 */
export const PATIENCE = Number(process.env.PATIENCE ?? 180_000);

/**
 * Returns by how many bytes a program's .br file is smaller than its .gz file.
 * @param {string} program
 */
export function brotliSaving(program) {
  const assets = join(root, "dist/assets");
  const [gzip, brotli] = [".gz", ".br"].map((ending) => {
    const file = readdirSync(assets).find((name) => name.startsWith(`${program}.`) && name.endsWith(ending));
    if (!file) throw new Error(`dist/assets has no ${ending} file of ${program}: run "make dist"`);
    return statSync(join(assets, file)).size;
  });
  return gzip - brotli;
}

/** Runs in a page before its own scripts, so that it fetches the .gz files even in a Chromium that knows Brotli. */
export function withoutBrotli() {
  window.DecompressionStream = class extends DecompressionStream {
    /** @param {string} format */
    constructor(format) {
      super(/** @type {CompressionFormat} */ (format.replace("brotli", "unknown")));
    }
  };
}

export const sizes = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true },
  smallPhone: { viewport: { width: 375, height: 553 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true },
  sideways: { viewport: { width: 667, height: 375 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true },
  shortLaptop: { viewport: { width: 1366, height: 620 } },
  laptop: { viewport: { width: 1280, height: 720 } },
  projector: { viewport: { width: 1920, height: 1080 } },
  embed: { viewport: { width: 700, height: 480 } },
};

/**
 * Returns the first of some programs that is on PATH.
 * @param {string[]} names
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Returns $CHROMIUM, or the first Chromium or Chrome on PATH, or Playwright's own. */
export function findChromium() {
  const onPath = findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
  const onMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return [process.env.CHROMIUM, onPath, onMac, chromium.executablePath()].find((path) => path && existsSync(path));
}

export function launchOptions() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is missing: install it, or set CHROMIUM to its path.");
  return { executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic"] };
}

export const launch = () => chromium.launch(launchOptions());

/** Serves a checkout's dist/ with the headers of its netlify.toml. */
export async function serveSite(checkout = root) {
  const server = spawn(join(checkout, "build/bin/site"), ["-address", "127.0.0.1:0", "serve"], {
    cwd: checkout,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await once(createInterface(server.stdout), "line");
  return { url: String(/http\S+/.exec(line)), close: () => void server.kill() };
}

/**
 * Waits while the page says that it is answering an input. A page whose program has not started never says so.
 * @param {import("playwright-core").Page | import("playwright-core").Frame} page
 */
export function answered(page) {
  // Polling by hand, since the site's content security policy forbids eval.
  return page.evaluate(async (patience) => {
    const deadline = Date.now() + patience;
    while (document.documentElement.hasAttribute("data-busy")) {
      if (Date.now() > deadline) throw new Error("the page stayed busy");
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }, PATIENCE);
}

/**
 * Waits until the program runs, and has drawn the whole answer to its last input.
 * @param {import("playwright-core").Page | import("playwright-core").Frame} page
 */
export async function settled(page) {
  await page.evaluate(async (patience) => {
    const late = new Promise((_, reject) => setTimeout(reject, patience, new Error("the page never became ready")));
    await Promise.race([window.checkpointLab.ready, late]);
    // The page hears of a closed dialog, a scroll or a new size only with the next frame.
    await Promise.race([new Promise(requestAnimationFrame), late]);
  }, PATIENCE);
  await answered(page);
}

/**
 * Waits until Ebitengine has taken over, and the page has settled.
 * @param {import("playwright-core").Page | import("playwright-core").Frame} page
 */
export async function painted(page) {
  await page.locator("#lab > canvas").waitFor({ state: "attached", timeout: PATIENCE });
  await settled(page);
}

/**
 * Collects a page's console errors and uncaught exceptions.
 * @param {import("playwright-core").Page} page
 * @param {string[]} errors
 */
export function watchErrors(page, errors) {
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    // Go prints its panics as ordinary output.
    if (message.type() === "error" || /^panic|^goroutine /.test(message.text())) errors.push(message.text());
  });
}
