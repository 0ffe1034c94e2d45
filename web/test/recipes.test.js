// The recipes of docs/thin.md, run on real files, each alone as cron would and as a shell would.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./harness.js";
import { callers, makeHome, runLine } from "./shell.js";

const docs = readFileSync(join(root, "docs/thin.md"), "utf8");
const lines = [...docs.matchAll(/```sh\n(.*checkpointlab thin.*)\n```/g)].map((found) => found[1]);
const cronLine = lines.pop().replace(/^@daily /, "");
const deletion = cronLine.slice(cronLine.indexOf(" | while"));

/** Tests that a dry run deletes nothing, and that with the docs' last step it deletes just what it listed. */
function testRecipe(title, index, folder, paths, checkLeft) {
  const dryRun = lines[index];
  const realRun = dryRun.replace(/ -list$/, deletion);
  for (const [caller, pass] of Object.entries(callers)) {
    test(`${title}, from ${caller}`, (t) => {
      const home = makeHome(t, folder, paths);
      const run = (line) => runLine(home, pass(line));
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

test("every recipe is tested, and the cron line is the first one's", () => {
  assert.equal(lines.length, 4);
  assert.equal(cronLine, lines[0].replace(/ -list$/, deletion));
});

const weekdays = Array.from({ length: 120 }, (_, day) => new Date(Date.UTC(2021, 2, 1 + day)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => `backup-${date.toISOString().slice(0, 10)}.tar.gz`);

testRecipe("dated backups, with none at weekends", 0, "backups", [...weekdays, "read me.txt"], (left) => {
  assert.deepEqual([left.length, left[0], ...left.slice(-4)], [10, weekdays[0], ...weekdays.slice(-3), "read me.txt"]);
  const days = left.slice(0, -1).map((name) => Date.parse(name.slice(7, 17)) / 864e5);
  assert.ok(days.slice(1).every((day, i) => day - days[i] <= (1.471 * 120) / 6 + 3));
});

const jobs = ["app", "crm", "wiki_en"];
const dumps = jobs.flatMap((job, i) => weekdays.slice(11 * i).map((name) => `${job}_${name.slice(7, 17)}.sql`));
testRecipe("three jobs that began on different days", 1, "dumps", dumps, (left) => {
  for (const job of jobs) {
    const ofJob = (names) => names.filter((name) => name.startsWith(job));
    const [before, after] = [ofJob(dumps), ofJob(left)];
    assert.deepEqual([after.length, after[0], after.at(-1)], [7, before[0], before.at(-1)]);
  }
});

const steps = Array.from({ length: 20 }, (_, i) => 500 * (i + 1));

const folders = [...steps, "10500-tmp", "3000-keep"].map((step) => `checkpoint-${step}/model.bin`);
testRecipe("a training run's checkpoint folders", 2, "run", folders, (left) => {
  assert.equal(left.length, 10);
  for (const step of [500, 9500, 10000, "10500-tmp", "3000-keep"]) assert.ok(left.includes(`checkpoint-${step}`), step);
});

const filesOf = (step) => ["data-00000-of-00002", "data-00001-of-00002", "index"].map((end) => `ckpt-${step}.${end}`);
const unfinished = filesOf(10500)[0];
testRecipe("a checkpoint of several files", 3, "run", [...steps.flatMap(filesOf), unfinished], (left) => {
  const whole = steps.filter((step) => filesOf(step).every((name) => left.includes(name)));
  assert.deepEqual(left.toSorted(), [...whole.flatMap(filesOf), unfinished].toSorted());
  assert.ok(whole.length <= 9 && [500, 2500, 10000].every((step) => whole.includes(step)), String(whole));
});
