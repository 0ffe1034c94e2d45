// The two recipes of docs/library.md, run on real files.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { command, root } from "./harness.js";
import { scratch } from "./hosts.js";

const docs = readFileSync(join(root, "docs/library.md"), "utf8");
const recipes = [...docs.matchAll(/```sh\n(LINK=.*?)```.*?```sh\n(.*?)```/gs)];

/** Runs a recipe's dry run, checks that it deleted nothing, and then that the real run deletes just what it listed. */
function follow([, dryRun, realRun], cwd) {
  const env = { ...process.env, PATH: dirname(command) + delimiter + process.env.PATH };
  const sh = (script) => execFileSync("sh", ["-ec", script], { cwd, env, encoding: "utf8", stdio: "pipe" });
  const before = readdirSync(cwd);
  const listed = sh(dryRun).split("\n");
  assert.deepEqual(readdirSync(cwd), before);
  sh(dryRun + realRun);
  assert.deepEqual(
    readdirSync(cwd),
    before.filter((name) => !listed.includes(name)),
  );
  assert.equal(sh(dryRun), "");
  return readdirSync(cwd);
}

test("a folder of dated backups, with no backup at weekends", (t) => {
  const dir = scratch(t);
  for (let day = 0; day < 120; day++) {
    const date = new Date(Date.UTC(2027, 2, 1 + day));
    if (date.getUTCDay() % 6 !== 0) writeFileSync(join(dir, `backup-${date.toISOString().slice(0, 10)}.tar.gz`), "");
  }
  writeFileSync(join(dir, "read me.txt"), "");
  const left = follow(recipes[0], dir);
  assert.deepEqual(
    [left.length, left[0], ...left.slice(-2)],
    [8, "backup-2027-03-01.tar.gz", "backup-2027-06-28.tar.gz", "read me.txt"],
  );
  const days = left.slice(0, -1).map((name) => Date.parse(name.slice(7, 17)) / 864e5);
  assert.ok(days.slice(1).every((day, i) => day - days[i] <= (1.471 * 120) / 6 + 3));
});

test("a training run's checkpoint folders", (t) => {
  const dir = scratch(t);
  for (const name of ["logs", ...Array.from({ length: 20 }, (_, i) => `checkpoint-${500 * (i + 1)}`)]) {
    mkdirSync(join(dir, name));
    writeFileSync(join(dir, name, "model.bin"), "");
  }
  const left = follow(recipes[1], dir);
  assert.equal(left.length, 8);
  for (const name of ["checkpoint-500", "checkpoint-10000", "logs"]) assert.ok(left.includes(name), name);
});
