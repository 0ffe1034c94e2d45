// Makes sure that the tests have the programs named as arguments, or says what to install.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium, findProgram, root, siteTools } from "./harness.js";

const GRAPHICS = "xvfb xauth libgl1-mesa-dri libegl1 libgles2";
/** @param {string[]} names */
const all =
  (...names) =>
  () =>
    names.every((name) => findProgram(name));

const hasTeX = () =>
  all("pdflatex", "pdffonts", "pdftotext", "pdftoppm")() &&
  ["tikz.sty", "ptmr8t.tfm", "beamer.cls"].every((file) => spawnSync("kpsewhich", [file]).status === 0);

/** For each need: how to tell that it is met, its Debian packages, and perhaps another way to get it. */
const NEEDS = {
  chromium: [findChromium, "chromium fonts-liberation", "npx playwright-core install chromium"],
  readers: [
    all("pdftotext", "pdfimages", "pdftoppm", "glpsol", "cbc", "pandoc", "unzip", "xmllint"),
    "poppler-utils glpk-utils coinor-cbc pandoc unzip libxml2-utils",
  ],
  tex: [
    hasTeX,
    "texlive-latex-base texlive-latex-recommended texlive-pictures texlive-fonts-recommended poppler-utils",
  ],
  sites: [
    () => all("rsvg-convert")() && ["quarto", "mkdocs"].every((name) => existsSync(`${siteTools}/bin/${name}`)),
    "librsvg2-bin",
    `micromamba create -y -q -p '${siteTools}' -c conda-forge quarto=1.9 mkdocs-material=9.7`,
  ],
  firefox: [() => findProgram("firefox-esr", "firefox") && findProgram("xvfb-run"), `firefox-esr ${GRAPHICS}`],
  webkit: [all("WebKitWebDriver", "xvfb-run", "dbus-run-session"), `webkit2gtk-driver dbus-x11 ${GRAPHICS}`],
};

for (const name of process.argv.slice(2)) {
  const [isMet, packages, ...otherWays] = NEEDS[name];
  const asRoot = process.getuid?.() === 0 ? [`apt-get update && apt-get install -y ${packages}`] : [];
  for (const attempt of [...asRoot, ...otherWays]) {
    if (isMet()) break;
    console.log(`The tests need ${name}. Trying: ${attempt}`);
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    spawnSync(attempt, { shell: true, stdio: "inherit", cwd: `${root}/web`, env });
  }
  if (!isMet()) {
    console.error(`The tests need ${name}. On Debian or Ubuntu: sudo apt-get install ${packages}`);
    if (name === "chromium") console.error("Or set CHROMIUM to the path of Chromium or Chrome.");
    if (name === "sites") console.error(`Then, with micromamba from conda-forge: ${otherWays[0]}`);
    process.exit(1);
  }
}
