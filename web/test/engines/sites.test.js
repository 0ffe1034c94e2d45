// Share's Markdown in real site generators, set up as docs/embedding.md says.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { assertOrder } from "../assertions.js";
import { cutOff, isDark, reach, share } from "../figures.js";
import { root, siteTools } from "../harness.js";
import { readPDF, scratch, serveFolder } from "../hosts.js";
import { ACCENT, countPixels, eventually, sizes, startLab, text, type } from "../support.js";

const lab = await startLab();
const QUESTION = "Is q < 2 & <b>*a* [1](x) {{< 2 >}} $x$ `y_z` good?";
const EXERCISE = `k=5&pattern=1&free=pattern&goal=1.5&ask=${encodeURIComponent(QUESTION)}`;
const figures = await share(lab, "k=5&pattern=3,1", EXERCISE);
const docs = readFileSync(join(root, "docs/embedding.md"), "utf8");

/** Returns the docs' line for a tool's file of settings. */
const settingFor = (file) =>
  new RegExp(`${file}\` \\| \`(.*?)\` \\|`).exec(docs)[1].replace("https://example.org/lab/", lab.url);

function write(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
}

/** Makes a project with a page that has the first figure, and one that has the second far down. */
function project(t, extension) {
  const dir = scratch(t);
  write(join(dir, "docs"), {
    [`index.${extension}`]: `# First\n\n${figures[0].markdown}\n\n[Onwards](second.${extension})\n`,
    [`second.${extension}`]: `# Second\n\n${"A line.\n\n".repeat(60)}${figures[1].markdown}\n`,
    ...Object.fromEntries(figures.map(({ picture }) => [picture.name, picture.content])),
  });
  return dir;
}

/** Runs a line with the tools' environment active. */
function run(cwd, line) {
  const activated = `for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do . "$script"; done; ${line}`;
  const env = { ...process.env, CONDA_PREFIX: siteTools, PATH: `${process.env.PATH}:${siteTools}/bin` };
  return promisify(execFile)("bash", ["-c", activated], { cwd, env });
}

// Each builds its project into the folder "site". Its settings turn off the fonts that would come from another host.
const GENERATORS = {
  Quarto: {
    extension: "qmd",
    darkSwitch: ".quarto-color-scheme-toggle",
    build(dir) {
      const settings = [
        "project: { type: website, output-dir: ../site }",
        "website: { navbar: { left: [index.qmd] }, search: false }",
        `format: { html: { theme: { light: default, dark: [darkly, fonts.scss] }, ${settingFor("_quarto.yml")} } }`,
      ];
      const fonts = "/*-- scss:defaults --*/\n$web-font-path: false;";
      write(dir, { "docs/_quarto.yml": settings.join("\n"), "docs/fonts.scss": fonts });
      return run(dir, "quarto render docs");
    },
  },
  "MkDocs Material": {
    extension: "md",
    darkSwitch: "label[title=Switch]:visible",
    keepsThePage: true,
    build(dir, address) {
      const toggle = "toggle: { icon: material/brightness-4, name: Switch }";
      const palette = `palette: [{ scheme: default, ${toggle} }, { scheme: slate, ${toggle} }]`;
      const theme = `theme: { name: material, font: false, features: [navigation.instant], ${palette} }`;
      write(dir, { "mkdocs.yml": `site_name: Notes\nsite_url: ${address}\n${theme}\n${settingFor("mkdocs.yml")}` });
      return run(dir, "mkdocs build");
    },
  },
  VitePress: {
    extension: "md",
    darkSwitch: ".VPSwitchAppearance:visible",
    keepsThePage: true,
    build(dir) {
      symlinkSync(join(root, "web/node_modules"), join(dir, "node_modules"));
      write(dir, {
        "docs/.vitepress/config.mjs": `export default { outDir: "../site", ${settingFor("config.mjs")} };`,
      });
      return run(dir, "node_modules/.bin/vitepress build docs");
    },
  },
};

for (const [name, { extension, darkSwitch, keepsThePage, build }] of Object.entries(GENERATORS)) {
  test(`${name}: a figure fits a laptop and a phone, follows the dark switch, outlasts a change of page, and prints`, async (t) => {
    lab.allowErrors(/404/); // these sites have no icon
    const dir = project(t, extension);
    const address = await serveFolder(t, join(dir, "site"));
    await build(dir, address);
    for (const size of [sizes.laptop, sizes.phone]) {
      const page = await lab.newPage(size);
      await page.route("**/painter.*", () => {}); // a painter would only slow the test down
      await page.goto(address);
      const picture = page.locator("main a > img");
      let frame = await reach(picture);
      assert.equal(await text(frame, "discrepancy"), "1.470734");
      await eventually(async () => assert.equal(await cutOff(frame), 0));
      assert.ok(await page.evaluate((width) => document.documentElement.scrollWidth <= width, size.viewport.width));
      assert.equal(await isDark(frame), false);
      if (size === sizes.laptop) {
        await page.evaluate(() => scrollTo(0, 0));
        await page.locator(darkSwitch).click();
        await eventually(async () => assert.ok(await isDark(frame)));
      }

      await page.evaluate(() => (window.isFirstLoad = true));
      await page.locator("main").getByRole("link", { name: "Onwards" }).click();
      await page.getByRole("heading", { name: "Second" }).waitFor();
      assert.equal(await page.evaluate(() => window.isFirstLoad), keepsThePage);
      await picture.evaluate((image) => image.decode());
      const printed = readPDF(t, await page.pdf());
      assert.match(printed.text, /good\?.*Goal: a discrepancy below 1\.5.*longest gap/);
      frame = await reach(picture);
      assert.equal(await isDark(frame), size === sizes.laptop);
      const title = await (await frame.frameElement()).getAttribute("title");
      assert.ok(title.includes(name === "VitePress" ? "Is q < 2 & b>a 1(x)" : QUESTION), title);
      await type(frame, "pattern", "3,1");
      assert.equal(await text(frame, "verdict"), "✓ Met");

      await page.goBack();
      await page.getByRole("heading", { name: "First" }).waitFor();
      assert.equal(await text(await reach(picture), "discrepancy"), "1.470734");
      assert.equal(await page.locator("iframe").count(), 1);
      await page.context().close();
    }
  });
}

test("Quarto's PDF, by LaTeX and by Typst, and its Word file have the picture and the link", async (t) => {
  const dir = join(project(t, "qmd"), "docs");
  const settings = "pdf-engine: pdflatex\nlatex-auto-install: false\ndocumentclass: article";
  write(dir, {
    "_quarto.yml": `format: { html: { ${settingFor("_quarto.yml")} } }`,
    "notes.qmd": `---\n${settings}\n---\n\n${figures.map(({ markdown }) => markdown).join("\n\n")}\n`,
  });
  const links = figures.map(({ markdown }) => /\((http[^)]*)\)/.exec(markdown)[1]);
  for (const format of ["pdf", "typst"]) {
    await run(dir, `quarto render notes.qmd --to ${format}`);
    const printed = readPDF(t, readFileSync(join(dir, "notes.pdf")));
    assert.match(printed.text, /growth of time per period.*Goal: a discrepancy below 1\.5/, format);
    assertOrder(countPixels(printed.pixels, ACCENT), ">", 200);
    const { stdout } = await run(dir, "pdfinfo -url notes.pdf");
    for (const link of links) assert.ok(stdout.includes(link), `${format}: ${stdout}`);
  }
  await run(dir, "quarto render notes.qmd --to docx");
  const { stdout } = await run(dir, "unzip -p notes.docx word/_rels/document.xml.rels word/document.xml");
  assert.match(stdout, /\.svg.*<w:hyperlink[^>]*><w:r><w:drawing>/s);
  for (const link of links) assert.ok(stdout.includes(link.split("#")[1].replaceAll("&", "&amp;")), link);
});
