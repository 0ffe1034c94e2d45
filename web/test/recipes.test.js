// The recipes of docs/library.md, run on real files, each alone as cron would and as a shell would.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { command, root } from "./harness.js";
import { scratch } from "./hosts.js";

const docs = readFileSync(join(root, "docs/library.md"), "utf8");
const lines = [...docs.matchAll(/```sh\n(.*checkpointlab thin.*)\n```/g)].map((found) => found[1]);

/** What reaches the shell. By crontab(5), a command ends at a bare %, and \% stands for %. */
const callers = {
  cron: (line) => line.split(/(?<!\\)%/)[0].replaceAll("\\%", "%"),
  shell: (line) => line,
};

/** Makes a home with the command installed, and with files that were written in the given order. */
function makeHome(t, folder, paths) {
  const home = scratch(t);
  mkdirSync(join(home, "go/bin"), { recursive: true });
  symlinkSync(command, join(home, "go/bin/checkpointlab"));
  paths.forEach((path, i) => {
    const file = join(home, folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, "");
    for (const written of [file, dirname(file)]) utimesSync(written, 1e9 + i, 1e9 + i);
  });
  return home;
}

/** Tests that a dry run deletes nothing, and that the real run deletes just what it listed. */
function testRecipe(title, index, folder, paths, checkLeft) {
  const [dryRun, realRun] = lines.slice(2 * index);
  for (const [caller, pass] of Object.entries(callers)) {
    test(`${title}, from ${caller}`, (t) => {
      const home = makeHome(t, folder, paths);
      const run = (line) => {
        const options = { cwd: home, env: { HOME: home, PATH: "/usr/bin:/bin" }, encoding: "utf8" };
        const { status, stdout, stderr } = spawnSync("/bin/sh", ["-c", pass(line)], options);
        assert.deepEqual([status, stderr], [0, ""]);
        return stdout;
      };
      const list = () => readdirSync(join(home, folder));
      const before = list();
      const dropped = [...run(dryRun).matchAll(/^(\S+) .* drop /gm)].map((found) => found[1]);
      assert.deepEqual(list(), before);
      assert.equal(run(realRun), "", "cron would send mail");
      assert.deepEqual(
        list(),
        before.filter((name) => !dropped.includes(name)),
      );
      checkLeft(list());
    });
  }
}

test("every recipe is tested", () => assert.equal(lines.length, 6));

const weekdays = Array.from({ length: 120 }, (_, day) => new Date(Date.UTC(2021, 2, 1 + day)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => `backup-${date.toISOString().slice(0, 10)}.tar.gz`);

testRecipe("dated backups, with none at weekends", 0, "backups", [...weekdays, "read me.txt"], (left) => {
  assert.deepEqual([left.length, left[0], ...left.slice(-4)], [10, weekdays[0], ...weekdays.slice(-3), "read me.txt"]);
  const days = left.slice(0, -1).map((name) => Date.parse(name.slice(7, 17)) / 864e5);
  assert.ok(days.slice(1).every((day, i) => day - days[i] <= (1.471 * 120) / 6 + 3));
});

const steps = Array.from({ length: 20 }, (_, i) => 500 * (i + 1));

const folders = [...steps, "10500-tmp", "3000-keep"].map((step) => `checkpoint-${step}/model.bin`);
testRecipe("a training run's checkpoint folders", 1, "run", folders, (left) => {
  assert.equal(left.length, 10);
  for (const step of [500, 9500, 10000, "10500-tmp", "3000-keep"]) assert.ok(left.includes(`checkpoint-${step}`), step);
});

const filesOf = (step) => ["data-00000-of-00002", "data-00001-of-00002", "index"].map((end) => `ckpt-${step}.${end}`);
const unfinished = filesOf(10500)[0];
testRecipe("a checkpoint of several files", 2, "run", [...steps.flatMap(filesOf), unfinished], (left) => {
  const whole = steps.filter((step) => filesOf(step).every((name) => left.includes(name)));
  assert.deepEqual(left.toSorted(), [...whole.flatMap(filesOf), unfinished].toSorted());
  assert.ok(whole.length <= 8 && [500, 2500, 10000].every((step) => whole.includes(step)), String(whole));
});
