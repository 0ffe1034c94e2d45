// Pages that embed the site, and what comes out when they are printed.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { PNG } from "pngjs";
import { serve } from "./support.js";

export function scratch(t) {
  const dir = mkdtempSync(join(tmpdir(), "checkpointlab-"));
  t.after(() => rmSync(dir, { recursive: true }));
  return dir;
}

/** Serves a page on an origin of its own, and returns its address. It keeps its messages in window.heard. */
export async function host(t, body, headers = {}) {
  const html = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><body style="margin:0">
    <script>window.heard = []; addEventListener("message", (event) => heard.push(event.data))</script>${body}`;
  const port = await serve(t, (_, response) =>
    response.writeHead(200, { "Content-Type": "text/html", ...headers }).end(html),
  );
  return `http://localhost:${port}/`;
}

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

/**
 * Serves a folder as a plain server would, with some headers of a host's own, and returns its address.
 * For a file's name, `special` may return a function of its content and the response, which then answers.
 */
export async function serveFolder(t, folder, headers = {}, special = () => undefined) {
  const port = await serve(t, ({ url }, response) => {
    const name = new URL(url, "http://localhost").pathname.replace(/\/$/, "/index.html").slice(1);
    if (!existsSync(join(folder, name))) return response.writeHead(404).end();
    const content = readFileSync(join(folder, name));
    const answer = special(name);
    if (answer) return answer(content, response);
    response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain", ...headers }).end(content);
  });
  return `http://127.0.0.1:${port}/`;
}

/** The snippet that the first release gave out, which course pages still hold. */
export const iframe = (site, link, attributes = "") =>
  `<iframe src="${site}#embed=1&${link}" width="700" height="480" style="border:0;display:block;max-width:100%" ${attributes}></iframe>`;

export const gap = (height) => `<div style="height:${height}px"></div>`;

/** Returns a PDF's text on one line, its number of bitmaps larger than an icon, and the pixels of one page. */
export function readPDF(t, content, page = 1) {
  const dir = scratch(t);
  writeFileSync(join(dir, "in.pdf"), content);
  const run = (...args) => execFileSync(args[0], args.slice(1), { cwd: dir, encoding: "utf8" });
  run("pdftoppm", "-png", "-singlefile", "-r", "96", "-f", `${page}`, "in.pdf", "page");
  const widths = run("pdfimages", "-list", "in.pdf")
    .split("\n")
    .slice(2)
    .map((line) => Number(line.trim().split(/ +/)[3]));
  const text = run("pdftotext", "-raw", "in.pdf", "-");
  return {
    text: text.replace(/\s+/g, " "),
    pages: text.split("\f").length - 1,
    bitmaps: widths.filter((width) => width > 100).length,
    pixels: PNG.sync.read(readFileSync(join(dir, "page.png"))),
  };
}
