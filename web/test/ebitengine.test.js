// Guards the stand-in for a page, in web/src/ebitengine.js, against a new version of Ebitengine.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { eventually, painted, painter, resize, settled, startLab } from "./support.js";

const lab = await startLab();

/** What Ebitengine reads and does not find, and is known to do without. */
const NOT_NEEDED = ["ResizeObserver", "keyboard", "matchMedia", "screen"];

/** Runs in each worker. Go reads every property, and finds every method, through Reflect.get. */
function reportMissing() {
  const { get } = Reflect;
  const missing = new Set();
  Reflect.get = (object, name) => {
    if (globalThis.painterHost && !(name in Object(object)) && !missing.has(name)) {
      missing.add(name);
      console.log(`missing: ${name}`);
    }
    return get(object, name);
  };
}

test("Ebitengine reads nothing that the stand-in lacks", async () => {
  const page = await lab.newPage();
  const missing = [];
  page.on("console", (message) => missing.push(...(/(?<=^missing: ).*/.exec(message.text()) ?? [])));
  await page.addInitScript((prefix) => {
    window.Blob = class extends Blob {
      constructor(parts, options) {
        super(options?.type === "text/javascript" ? [prefix, ...parts] : parts, options);
      }
    };
  }, `(${reportMissing})();`);
  await page.goto(`${lab.url}#k=5`);
  const advice = "Give the stand-in what is new, or add it to NOT_NEEDED once you have read why Ebitengine wants it.";
  const check = () => assert.deepEqual(missing.toSorted(), NOT_NEEDED, `Missing: ${missing.join(", ")}. ${advice}`);
  // What is missing may stop the painter, and then says more than the wait that ran out.
  await painted(page).catch((error) => Promise.reject(check() ?? error));
  await page.locator("#k-slider").press("ArrowRight");
  await resize(page, { width: 900, height: 700 });
  await settled(page);
  assert.equal(await painter(page), "canvas");
  await eventually(check);
});

test("each function that the stand-in names is in the pinned Ebitengine", () => {
  const list = ["list", "-m", "-f", "{{.Dir}}", "github.com/hajimehoshi/ebiten/v2"];
  const internal = join(execFileSync("go", list, { cwd: root, encoding: "utf8" }).trim(), "internal");
  const sources = readdirSync(internal, { recursive: true }).filter((file) => /(_js|graphics)\.go$/.test(file));
  const named = [...readFileSync(join(root, "web/src/ebitengine.js"), "utf8").matchAll(/\[(\w+)\.(\w+)\]/g)];
  assert.ok(named.length > 0, "the stand-in names no function");
  for (const [, folder, name] of named) {
    const declaration = new RegExp(`^func (\\(.*?\\) )?${name}\\(`, "m");
    const inFolder = sources.filter((file) => basename(join(file, "..")) === folder);
    const isThere = inFolder.some((file) => declaration.test(readFileSync(join(internal, file), "utf8")));
    assert.ok(isThere, `Ebitengine no longer has ${folder}.${name}`);
  }
});
