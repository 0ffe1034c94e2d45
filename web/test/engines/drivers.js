// Firefox and WebKit behind the few calls that the main path needs. Both need a display, so run this under Xvfb.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { findProgram } from "../harness.js";
import { eventually } from "../support.js";

export async function firefox() {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("firefox-esr", "firefox"),
    headless: false,
    defaultViewport: { width: 1280, height: 800 },
    // Puppeteer turns the first off, and then a page from a disk would start when a visitor's does not.
    extraPrefsFirefox: { "security.fileuri.strict_origin_policy": true, "webgl.force-enabled": true },
  });
  const page = await browser.newPage();
  let frame;
  return {
    async open(address, inFrame) {
      await page.goto("about:blank");
      await page.goto(address);
      await (inFrame ? this.enterFrame() : this.leaveFrame());
    },
    enterFrame: async () => (frame = await (await page.$("iframe")).contentFrame()),
    leaveFrame: () => (frame = page.mainFrame()),
    run: (script) => frame.evaluate(script),
    click: (selector) => frame.click(selector),
    print: () => page.pdf(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function webkit() {
  const port = await freePort();
  const driver = spawn(findProgram("WebKitWebDriver"), [`--port=${port}`], { stdio: "ignore" });
  const call = async (path, body = {}, method = "POST") => {
    const reply = await fetch(`http://127.0.0.1:${port}/session${path}`, { method, body: JSON.stringify(body) });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  await eventually(() => fetch(`http://127.0.0.1:${port}/status`));
  const options = { binary: findMiniBrowser(), args: ["--automation"] };
  const { sessionId } = await call("", {
    capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } },
  }).catch((error) => {
    driver.kill();
    throw error;
  });
  const session = (path, ...rest) => call(`/${sessionId}${path}`, ...rest);
  await session("/window/rect", { width: 1280, height: 860 });
  return {
    async open(url, inFrame) {
      await session("/url", { url: "about:blank" });
      await session("/url", { url });
      if (inFrame) await this.enterFrame();
    },
    enterFrame: () => session("/frame", { id: 0 }),
    leaveFrame: () => session("/frame/parent"),
    run: (script) => session("/execute/sync", { script: `return (${script})()`, args: [] }),
    async click(value) {
      const [element] = Object.values(await session("/element", { using: "css selector", value }));
      await session(`/element/${element}/click`);
    },
    close: () => session("", {}, "DELETE").finally(() => driver.kill()),
  };
}

function findMiniBrowser() {
  const folders = ["/usr/libexec", "/usr/lib", ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)];
  const paths = folders.flatMap((folder) =>
    ["webkit2gtk-4.1", "webkit2gtk-4.0", "webkitgtk-6.0"].map((name) => `${folder}/${name}/MiniBrowser`),
  );
  return paths.find((path) => existsSync(path));
}
