// Plan's commands, pasted into a real shell, on real folders of the names that Plan lists.
import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { callers, makeHome, runLine } from "./shell.js";
import { click, eventually, go, run, sizes, startLab, text, type } from "./support.js";

const lab = await startLab();
const PLAN = "view=plan&alg=best&k=5&start=2025-03-01%2023:00&every=25%20h&until=60%20days&tz=Europe/Berlin";

const readable = [
  "",
  "db-%F.sql.gz",
  "backup-%Y%m%d-%H%M.tar",
  "%Y/%m/%d/%H%M",
  "%F/dump.sql",
  "%F_%H/",
  "backups/db-%F-%H%M.tar",
  "./my backups/it's/%Y/%m-%d_%H",
  "-x/%F_%H",
  "./tank/data@auto-%F_%H.%M",
  "db@host-%F_%H.sql",
  ".snap-%F-%H",
  ".hidden/%Y/.%m%d%H",
  "-rf %F %H",
  "%F_%-H",
  "%Y-%-j",
  "%s",
  "%FT%T%:z",
  "%F_%H%M_%Z",
  "%F_%T.%f",
  "%d.%m.%y %Hh%M",
  "%e %B %Y",
  "%a %b %-d %Y %I%p",
  "@GMT-%Y.%m.%d-%H.%M.%S",
  "pg16_%F_%H.7z",
  '$(touch x) `id` "%F" & [%H] ?#',
  "100%% sauvegarde é %F",
  "win\\%F_%H",
];

const unreadable = {
  "ckpt-%m%d-%H%M": /needs at least %Y and %m/,
  "backup-%G-W%V": /%G, which belongs to a date by weeks/,
  "%F_pg16_%H%M": /"_pg16_" between two codes/,
  "%Q": /milliseconds since 1970; use %s/,
  "%F_%f": /only after a point/,
  "db-%F-*.sql": /no wildcard/,
  "{series}_%F": /belongs in -match/,
  "~/backups/%F": /leave that folder out/,
  "%Y//%m-%d": /a single \//,
};

/** Returns the names that the page lists as saved. */
async function savedNames(page) {
  const rows = await page.$$eval("#list tbody tr", (all) => all.map((row) => [...row.cells].map((c) => c.textContent)));
  return [...new Set(rows.filter((cells) => cells[1] === "save").map((cells) => cells[2]))];
}

test("for every format that Plan accepts, its command lists and its cron line deletes", async (t) => {
  const page = await lab.openInSVG(PLAN);
  for (const format of readable) {
    await type(page, "format", format);
    assert.equal(await text(page, "thin-obstacle"), "", format);
    const names = await savedNames(page);
    const files = names.map((name) => (name.endsWith("/") ? `${name}data` : name));
    const [command, cronLine] = [await page.inputValue("#share-command"), await page.inputValue("#share-cron")];
    for (const [caller, pass] of Object.entries(callers)) {
      const home = makeHome(t, "saves", files);
      const left = () => names.filter((name) => existsSync(join(home, "saves", name)));
      const table = runLine(home, `PATH=$HOME/go/bin:$PATH; cd saves; ${command}`);
      assert.match(table, new RegExp(`Names: ${names.length} before, 7 after`), format);
      assert.deepEqual(left(), names, format);
      const verdicts = [...table.matchAll(/:\d\d {2}(keep|drop) /g)].map((found) => found[1]);

      const line = cronLine.replace(/^@daily /, "").replace("/your/folder", "~/saves");
      assert.equal(runLine(home, pass(line)), "", "cron would send mail");
      const wanted = names.filter((_, i) => verdicts[i] === "keep" || i >= names.length - 3);
      assert.deepEqual(left(), wanted, `${format}, from ${caller}`);
    }
  }
});

test("a folder that is given in full is listed from anywhere", async (t) => {
  const folder = join(makeHome(t, "", []), "saves");
  const page = await lab.openInSVG(`${PLAN}&format=${encodeURIComponent(`${folder}/%Y/%m-%d_%H`)}`);
  const names = await savedNames(page);
  const home = makeHome(t, "", names);
  const table = runLine(home, `PATH=$HOME/go/bin:$PATH; ${await page.inputValue("#share-command")}`);
  assert.match(table, new RegExp(`Names: ${names.length} before, 7 after`));
});

test("the command sees a link that lies above the files", async (t) => {
  const page = await lab.openInSVG(`${PLAN}&format=%25F/db.sql`);
  const names = await savedNames(page);
  const home = makeHome(t, "", names);
  symlinkSync(names[1], join(home, "good.sql"));
  const table = runLine(home, `PATH=$HOME/go/bin:$PATH; ${await page.inputValue("#share-command")} 2>&1`);
  assert.match(table, new RegExp(`${names[1]} .* keep +a link points`));
});

test("“Copied.” goes when the command changes", async () => {
  const page = await lab.openInSVG(PLAN);
  await click(page, "[data-copies=cron]");
  await eventually(async () => assert.equal(await text(page, "copied-cron"), "Copied."));
  await type(page, "format", "db-%F");
  assert.equal(await text(page, "copied-cron"), "");
});

test("the cron line deletes nothing until its folder is filled in", async (t) => {
  const page = await lab.openInSVG(PLAN);
  const names = await savedNames(page);
  const home = makeHome(t, "", names);
  const line = (await page.inputValue("#share-cron")).replace(/^@daily /, "");
  assert.throws(() => runLine(home, line), /ended with [12]: .*your\/folder/);
  assert.ok(names.every((name) => existsSync(join(home, name))));
});

test("where there can be no command, the page says why in its place, and the plan stays", async () => {
  const page = await lab.openInSVG(PLAN);
  for (const [format, cause] of Object.entries(unreadable)) {
    await type(page, "format", format);
    assert.match(await page.locator("#plan-notes").innerText(), cause);
    assert.equal(await page.locator("#share-command").isVisible(), false, format);
    assert.ok((await savedNames(page)).length > 0, format);
  }
  await type(page, "format", "%F_pg16_%H%M");
  const reason = await text(page, "thin-obstacle");
  assert.throws(
    () => run("thin", page.url()),
    (error) => error.status === 2 && error.stderr === `format: ${reason}\n`,
  );

  // Half a format has no command, and the whole one gets it back.
  await page.locator("#format").fill("");
  await page.locator("#format").pressSequentially("db-%Y", { delay: 250 });
  await eventually(async () => assert.match(await text(page, "thin-obstacle"), /"db-%Y" does not give/));
  await page.locator("#format").pressSequentially("%m%d", { delay: 250 });
  await eventually(async () => assert.match(await page.inputValue("#share-command"), /format=db-%25Y%25m%25d/));
  assert.match(await page.locator("#plan-notes").innerText(), /go install \.\/core\/cmd\/checkpointlab/);
});

test("for ZFS snapshots, the lines call zfs and give -names-only", async (t) => {
  const page = await lab.openInSVG(PLAN);
  assert.doesNotMatch(await page.locator("#plan-notes").innerText(), /ZFS|names-only/);
  await type(page, "format", "tank/data@auto-%F_%H.%M");
  assert.match(await page.locator("#plan-notes").innerText(), /for ZFS snapshots/);
  const names = await savedNames(page);
  const home = makeHome(t, "", []);
  const zfs = `#!/bin/sh
    case "$*" in
      "list -H -t snapshot -d 1 -o name tank/data") echo "${names.join("\n")}" ;;
      "destroy "*) echo "$2" >>destroyed ;;
      *) echo "unknown call: $*" >&2 ;;
    esac`;
  writeFileSync(join(home, "go/bin/zfs"), zfs, { mode: 0o755 });
  const path = "PATH=$HOME/go/bin:$PATH; ";
  const table = runLine(home, path + (await page.inputValue("#share-command")));
  assert.match(table, new RegExp(`Names: ${names.length} before, 7 after`));
  runLine(home, path + callers.cron((await page.inputValue("#share-cron")).replace(/^@daily /, "")));
  const dropped = [...table.matchAll(/^(\S+) .* drop /gm)].map((found) => found[1]);
  const wanted = dropped.filter((name) => !names.slice(-3).includes(name));
  assert.deepEqual(readFileSync(join(home, "destroyed"), "utf8").trim().split("\n"), wanted);
});

test("Plan's cron line keeps the good dumps when the last three have failed", async (t) => {
  const page = await lab.openInSVG("view=plan&alg=best&k=5&start=2025-01-01&every=1%20day&format=backups/db-%25F.gz");
  const names = Array.from({ length: 122 }, (_, day) => new Date(Date.UTC(2025, 0, 1 + day)).toISOString()).map(
    (time) => `backups/db-${time.slice(0, 10)}.gz`,
  );
  const home = makeHome(t, "", names);
  names.forEach((name, i) => writeFileSync(join(home, name), Buffer.alloc(i < 119 ? 4000 : 20)));
  const line = (await page.inputValue("#share-cron")).replace(/^@daily /, "").replace("/your/folder", "~");
  assert.match(line, /find -H '\.\/backups' /);
  assert.match(runLine(home, `{ ${callers.cron(line)}; } 2>&1`), /3 names are kept .* counts as failed/);
  const left = names.filter((name) => existsSync(join(home, name)));
  assert.deepEqual([left.length, left.slice(-6)], [12, names.slice(-6)]);
});

test("the page says what to do about a line that is too long for cron", async () => {
  const page = await lab.openInSVG(PLAN);
  const notes = () => page.locator("#plan-notes").innerText();
  assert.doesNotMatch(await notes(), /too long/);
  await go(page, "view=plan&alg=best&k=1000");
  assert.match(await notes(), /too long for cron/);
});

test("today is the date in the plan's zone, not in the visitor's", async () => {
  // These two zones are 25 hours apart, so they never have the same date.
  const page = await lab.openInSVG("", { ...sizes.desktop, timezoneId: "Pacific/Pago_Pago" });
  await click(page, "#menu-plan");
  const dateThere = () => new Date().toLocaleDateString("sv", { timeZone: "Pacific/Kiritimati" });
  const before = dateThere();
  await type(page, "tz", "pacific/kiritimati");
  await type(page, "start", "today");
  assert.ok([before, dateThere()].includes(await page.inputValue("#start")));
});

for (const [name, address] of Object.entries({ page: lab.url, "one file": `${lab.url}checkpointlab.html` })) {
  test(`the ${name} and the command know the clocks that changed in 2026`, async () => {
    const page = await lab.newPage();
    await page.goto(address);
    for (const [zone, offset, k] of [
      ["America/Vancouver", "-0700", 5],
      ["America/Edmonton", "-0600", 500], // which a worker solves
      ["Africa/Casablanca", "+0000", 5],
    ]) {
      const link = `view=plan&k=${k}&start=2027-01-10&every=1%20h&until=3%20h&format=%25F_%25H%25z&tz=${zone}`;
      await go(page, link);
      const saved = `2027-01-10_01${offset}`;
      for (const list of [await text(page, "list"), run("plan", link)]) assert.ok(list.includes(saved), list);
    }
  });
}
