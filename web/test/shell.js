// Real folders and a real shell, for the lines that the docs and the page give to operators.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { command } from "./harness.js";
import { scratch } from "./hosts.js";

/** What reaches the shell. By crontab(5), a command ends at a bare %, and \% stands for %. */
export const callers = {
  cron: (line) => line.split(/(?<!\\)%/)[0].replaceAll("\\%", "%"),
  shell: (line) => line,
};

/** Makes a home with the command installed, and with files that were written in the given order. */
export function makeHome(t, folder, paths) {
  const home = scratch(t);
  mkdirSync(join(home, "go/bin"), { recursive: true });
  symlinkSync(command, join(home, "go/bin/checkpointlab"));
  paths.forEach((path, i) => {
    const file = resolve(home, folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, "data");
    for (const written of [file, dirname(file)]) utimesSync(written, 1e9 + i, 1e9 + i);
  });
  return home;
}

/** Runs a line in a home, with as little in its environment as cron gives. It fails on any warning. */
export function runLine(home, line) {
  const options = { cwd: home, env: { HOME: home, PATH: "/usr/bin:/bin" }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync("/bin/sh", ["-c", line], options);
  assert.ok(status === 0 && stderr === "", `${line}\nended with ${status}: ${stderr}`);
  return stdout;
}
