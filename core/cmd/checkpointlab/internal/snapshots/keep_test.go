package snapshots

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

func TestFoldersAreSeriesUnlessTheyFollowEachOther(t *testing.T) {
	const format = "backup-%Y-%m-%d.tar.gz"
	for _, only := range dated("b/"+format, 12) {
		thin(daily, Options{}, dated("a/"+format, 12), []string{only}).mustKeep(t, only)
	}
	// A rank that lacks the oldest save has another plan, and still the two go together.
	v := thin(daily, Options{}, dated("mp_rank_00/"+format, 40), dated("mp_rank_01/"+format, 33))
	for _, name := range dated("mp_rank_01/"+format, 33) {
		if slices.Contains(v.Keep(), name) != slices.Contains(v.Keep(), strings.Replace(name, "_01", "_00", 1)) {
			t.Errorf("%s is parted from its other rank", name)
		}
	}
	for _, folder := range []string{"%Y/%m/", "%d-%m-%Y/"} {
		thin(daily, Options{}, dated(folder+format, 90)).mustDrop(t, 83)
	}
	v = thin(five, Options{Match: "{series}-{step}"}, numbered("web-#", 1, 12), numbered("db-#", 13, 12))
	v.mustKeep(t, "web-6000", "db-6500")
	v.mustDrop(t, 10)
}

func TestDatedFoldersThatAreJoinedByAnotherNumberGetAWarning(t *testing.T) {
	const minutes = five + "&format=%FT%R"
	machines := numbered("vm/11@/2026-12-20T02:1@", 0, 8)
	thin(minutes, Options{}, machines).mustWarn(t, "write {series} for that number")
	thin(minutes, Options{}, machines[:2]).mustWarn(t, "write {series} for that number")
	// The first is the month and the second is the day, but no one field is both.
	thin(minutes, Options{}, words("12/2026-12-20T02:10 20/2026-12-20T02:17")).mustWarn(t, "{series}")
	v := thin(minutes, Options{Match: "vm/{series}/{time}"}, machines)
	v.mustDrop(t, 0)
	v.mustWarn(t, "")

	const days = five + "&every=1 day&format=%F"
	builds := numbered("build-10@/db-2026-12-@.sql", 10, 20)
	v = thin(days, Options{Match: "db-{time}.sql"}, builds)
	v.mustDrop(t, 13)
	v.mustWarn(t, "{series}")
	v = thin(days, Options{Match: "build-*/db-{time}.sql"}, builds)
	v.mustDrop(t, 13)
	v.mustWarn(t, "")

	for _, folder := range words("%Y/ %Y/%m/ %Y/%m/%d/ pg16/%Y%m/ %d-%m-%Y/ %F_%H-%M-%S/ %G/week-%V/ y=%Y/m=%-m/") {
		v := thin(days, Options{Match: "db-{time}.sql"}, dated(folder+"db-%F.sql", 90))
		v.mustDrop(t, 83)
		v.mustWarn(t, "")
	}
}

func TestApartThinsEachSeriesAsIfItWereAlone(t *testing.T) {
	const days = five + "&every=1 day&format=%F"
	var all, keptAlone []string
	for i, job := range words("app auth blog crm erp geo hr mail shop wiki") {
		names := dated(job+"_%F.sql", 300-23*i)
		// Every second job has stopped, and its last save is no reason for the others to keep that day.
		names = names[:len(names)-i%2*i]
		all = append(all, names...)
		keptAlone = append(keptAlone, thin(days, Options{Match: job + "_{time}.sql"}, names).Keep()...)
	}
	options := Options{Match: "{series}_{time}.sql"}
	together := thin(days, options, all)
	options.Apart = true
	apart := thin(days, options, all)
	slices.Sort(keptAlone)
	if got := slices.Sorted(slices.Values(apart.Keep())); len(got) != 70 || !slices.Equal(got, keptAlone) {
		t.Errorf("it keeps %q", got)
	}
	if len(together.Keep()) < 200 || !strings.Contains(together.table(), "give -apart") {
		t.Errorf("together it keeps %d:\n%s", len(together.Keep()), together.table())
	}

	thin(days, Options{Match: "*_{time}.sql", Apart: true}, all).mustWarn(t, "all names are one series")
	apart.mustWarn(t, "")

	options = Options{Apart: true, Protect: words("db1/c-3")}
	if v := thin(two, options, numbered("db1/c-@ db2/c-@", 0, 9)); !slices.Contains(v.Drop(), "db2/c-3") {
		t.Errorf("protecting a save of one job keeps %q", v.Keep())
	}
	list := append(numbered("a/c-#.pt a/c-#.opt b/c-#.pt", 1, 12), "a/c-6500.pt")
	thin(five, Options{Apart: true}, list).mustKeep(t, "a/c-6000.opt", "a/c-6000.pt")
}

func TestANameFromTheFutureIsNoPartOfThePlan(t *testing.T) {
	list := dated("backup-%F.tar.gz", 30)
	v := thin(daily, Options{}, list, words("backup-2028-04-02.tar.gz"))
	if want := thin(daily, Options{}, list).Drop(); !slices.Equal(v.Drop(), want) {
		t.Errorf("it drops %q, and without that name %q", v.Drop(), want)
	}
	v.mustWarn(t, "in the future")

	// Some hours ahead may be local time.
	v = thin(two+"&every=1 h&format=%F_%H", Options{}, numbered("2028-01-02_0@", 0, 10), words("2028-01-02_23"))
	v.mustKeep(t, "2028-01-02_09", "2028-01-02_23")
	v.mustWarn(t, "give the link its tz")

	// With all in the future, it is the clock that is wrong.
	thin(daily, Options{}, numbered("backup-2030-01-1@.tar.gz", 0, 10)).mustDrop(t, 3)
}

func TestLastKeepsTheNewestOfEachSeries(t *testing.T) {
	v := thin(two, Options{Last: 3}, numbered("a/@", 0, 17), numbered("b/#", 1, 17))
	v.mustKeep(t, "a/14", "a/15", "b/7500", "b/8000")
	v.mustDrop(t, 34-2*6)
}

func TestProtect(t *testing.T) {
	list := numbered("./run/c-@.pt ./run/c-@.json", 0, 9)
	for _, glob := range []string{"c-3.pt", "./run/c-3.pt", "*-3.*", "run/c-[3].pt", "c-[!0-24-8].pt", "r*3.json"} {
		v := thin(two, Options{Protect: []string{glob, "c-5.p?"}}, list)
		v.mustKeep(t, "./run/c-3.pt", "./run/c-3.json", "./run/c-5.json")
		v.mustDrop(t, 6)
		v.mustWarn(t, "")
	}
	thin(two, Options{Protect: words("run")}, list).mustDrop(t, 0)
	thin(two, Options{Protect: words("c-33.pt")}, list).mustWarn(t, "matches none")
	thin(two, Options{Protect: words("c[3]")}, words("c[3]")).mustWarn(t, "")

	absolute := filepath.ToSlash(sample.Must(filepath.Abs("run/c-3.pt")))
	thin(two, Options{Protect: []string{absolute}}, list).mustKeep(t, "./run/c-3.pt")

	// A glob matches whole parts, however deep they lie.
	deep := strings.Repeat("a/", 2000)
	thin(two, Options{Protect: words("a/c-3")}, numbered(deep+"c-@", 0, 9)).mustKeep(t, deep+"c-3")
	thin(two, Options{Protect: words("un/c-3.pt run/c-3")}, list).mustDrop(t, 10)

	// Removing a folder would remove what lies in it.
	options := Options{Match: "c-{step}", Protect: words("best.pt")}
	thin(two, options, numbered("c-@/", 0, 9), words("c-3/best.pt")).mustKeep(t, "c-3/")

	options = Options{Protect: words("rank0/c-3")}
	thin(two, options, numbered("rank0/c-@ rank1/c-@", 0, 9)).mustKeep(t, "rank1/c-3")
}

func TestMatchLeavesOtherNamesAloneAndWarnsIfItFitsFew(t *testing.T) {
	v := thin(two, Options{Match: "c-{step}"}, numbered("c-@", 0, 9), words("c-9-tmp d-3 README"))
	v.mustDrop(t, 5)
	v.mustWarn(t, "")
	thin(two, Options{Match: "c_{step}"}, words("c-1")).mustWarn(t, "does not match the pattern")
}

func TestAStarMayStandForAnUnfinishedSaveOrARandomTag(t *testing.T) {
	list := append(numbered("c-#-acc~.pt", 1, 8), "c-4500-acc5-tmp.pt")
	thin(five, Options{Match: "c-{step}-*"}, list).mustKeep(t, "c-4000-acc39.pt")

	list = words("c-0.qa c-1.ws c-2.ed c-3.rf c-4.tg c-5.yh c-6.uj c-7.ik c-8.ol")
	thin(two, Options{Match: "c-{step}.*"}, list).mustDrop(t, 5)
}

func (v *Verdict) table() string {
	var text strings.Builder
	if err := v.WriteTable(&text); err != nil {
		panic(err)
	}
	return text.String()
}

func TestTheTableEndsWithWhatEachStarStoodFor(t *testing.T) {
	const hint = ". Separate jobs need {series} in place of *.\n"
	for want, v := range map[string]*Verdict{
		`In -match, * stood for "app", "crm", "wiki"` + hint: thin(five+"&format=%F_%H%M",
			Options{Match: "backup-{time}.*.sql.gz"}, nightlyDumps),
		`In -match, * stood for "1…pt", "2…pt", "3…pt" and 2 more` + hint: thin(five,
			Options{Match: "e*-{step}.*"}, numbered("e@-#.pt", 1, 5)),
		"1 step after\n": thin(five, Options{Match: "{series}-{step}"}, numbered("c-@", 1, 5)),
	} {
		if !strings.HasSuffix(v.table(), want) {
			t.Errorf("want the end %q, got\n%s", want, v.table())
		}
	}
}

func TestTheTable(t *testing.T) {
	for want, v := range map[string]*Verdict{
		`NAME    STEP  VERDICT  WHY
c-0     0     keep     the oldest
c-1     1     drop     the plan does not need it
c-2     2     drop     the plan does not need it
c-3     3     keep     protected
c-4     4     keep     the plan keeps it
c-5     5     keep     one of the newest, by -last
c-6     6     keep     the plan keeps it
c-7     7     keep     the newest
"a\tb"  -     keep     it has no whole number

Names: 9 before, 7 after
Longest gap: 1 step before, 3 steps after
`: thin(two, Options{Last: 3, Protect: words("*3")}, numbered("c-@", 0, 8), []string{"a\tb"}),
		`NAME          TIME                        VERDICT  WHY
a/2027-06-01  2027-06-01 00:00:00 +02:00  keep     the oldest
a/2027-06-04  2027-06-04 00:00:00 +02:00  keep     the newest
b/2027-06-05  2027-06-05 00:00:00 +02:00  keep     the newest

Names: 3 before, 3 after
Longest gap in a/: 3 days before, 3 days after
Longest gap in b/: 0s before, 0s after
`: thin(two+"&tz=Europe/Berlin&format=%F", Options{}, words("a/2027-06-01 a/2027-06-04 b/2027-06-05")),
	} {
		if got := v.table(); got != want {
			t.Errorf("got\n%s", got)
		}
	}
}
