package snapshots

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

func TestEachFolderIsASeries(t *testing.T) {
	options := Options{Match: "checkpoint-{step}", Last: 2}
	small, large := numbered("resnet18/checkpoint-@00", 1, 3), numbered("resnet50/checkpoint-#", 2, 11)
	v := thin(five, options, small, large)
	v.mustKeep(t, small...)
	v.mustDrop(t, len(thin(five, options, large).Drop()))

	versions := numbered("version_@/checkpoint-#", 0, 12)
	thin(five, options, versions).mustDrop(t, 0)
	thin(five+"&format=%FT%R", Options{}, numbered("vm/10@/2026-12-20T02:1@", 0, 10)).mustDrop(t, 0)

	// A rank that lacks the oldest save has another plan, and still the two go together.
	const format = "backup-%Y-%m-%d.tar.gz"
	v = thin(daily, Options{}, dated("mp_rank_00/"+format, 40), dated("mp_rank_01/"+format, 33))
	for _, name := range dated("mp_rank_01/"+format, 33) {
		if slices.Contains(v.Keep(), name) != slices.Contains(v.Keep(), strings.Replace(name, "_01", "_00", 1)) {
			t.Errorf("%s is separated from its other rank", name)
		}
	}
}

func TestFoldersThatTheTemplateOrTheFormatSpansAreOneSeries(t *testing.T) {
	const days = five + "&every=1 day&format="
	names := dated("./backups//%Y/%m/db-%d.sql", 90)
	thin(days+"%Y/%m/db-%d.sql", Options{}, names).mustDrop(t, 83)
	names = dated("%Y/%m/db-%F.sql", 90)
	thin(days+"%F", Options{Match: "{any}/{any}/db-{time}.sql"}, names).mustDrop(t, 83)
	thin(days+"%F", Options{Match: "db-{time}.sql"}, names).mustDrop(t, 90-3*7-2)
}

func TestAStarIsASeriesUnlessItIsADecimalFraction(t *testing.T) {
	const days = five + "&every=1 day&format=%F"
	stopped, running := dated("crm_%F.sql", 90)[40:45], dated("wiki_%F.sql", 90)
	for _, isApart := range []bool{false, true} {
		v := thin(days, Options{Match: "*_{time}.sql", Apart: isApart}, stopped, running)
		v.mustKeep(t, stopped...)
		v.mustDrop(t, len(thin(days, Options{Match: "{series}_{time}.sql", Apart: isApart}, stopped, running).Drop()))
	}
	thin(five, Options{Match: "weights.{step}-*.h5"}, numbered("weights.@-0.~.h5", 1, 30)).mustDrop(t, 23)
	thin(five, Options{Match: "ckpt-{step}.*"}, numbered("ckpt-#.index ckpt-#.data-0-of-1", 1, 30)).mustDrop(t, 46)
	thin(days, Options{Match: "db-{time}-{any}.sql"}, dated("db-%F-~.sql", 30)).mustDrop(t, 23)
}

func TestOneLineSaysWhatToWriteIfNoSeriesWillEverBeThinned(t *testing.T) {
	const days = five + "&every=1 day&format=%F"
	var epochs []string
	for step := range 30 {
		epochs = append(epochs, fmt.Sprintf("epoch=%d-step=%d", step/3, step))
	}
	for _, c := range []struct {
		link, template string
		names          []string
		want           string
	}{
		{days, "db-{time}-*.sql", dated("db-%F-~.sql", 30), "write {any} for the text"},
		{days, "db-{time}-{series}.sql", dated("db-%F-~.sql", 30), "write {any} for the text"},
		{days, "db-{time}.sql", dated("b/%F/db-%F.sql", 30), `write -match "{any}/db-{time}.sql"`},
		{days, "", dated("%Y/%m/%d/%F", 30), `write -match "{any}/{any}/{any}/{time}"`},
		{
			days, "db-{time}.sql", append(dated("web1/%F/db-%F.sql", 20), dated("web2/%F/db-%F.sql", 20)[:8]...),
			`write -match "{any}/db-{time}.sql"`,
		},
		{five, "c-{step}", words("9/c-1 9/c-2 9/c-3 10/c-4 10/c-5 10/c-6 11/c-7 11/c-8"), `"{any}/c-{step}"`},
		{five, "epoch=*-step={step}", epochs, "write {any} for the text"},
	} {
		v := thin(c.link, Options{Match: c.template}, c.names)
		v.mustDrop(t, 0)
		if len(v.Warnings) != 1 || !strings.Contains(v.Warnings[0], c.want) {
			t.Errorf("%s: want one warning with %q, got %q", c.template, c.want, v.Warnings)
		}
	}
	// The many files of a first save, and a few young jobs, are no mistake.
	thin(five, Options{Match: "c-{step}.*"}, numbered("c-500.@", 0, 20)).mustWarn(t, "")
	thin(five, Options{Match: "*-{step}"}, numbered("a-@ b-# c-@0", 1, 4)).mustWarn(t, "")
}

func TestTheLastCompleteSaveStays(t *testing.T) {
	whole := numbered("db-#.data db-#.index", 1, 30)
	for _, options := range []Options{
		{Match: "db-{step}.*"},
		{Match: "db-{step}.*", Apart: true},
		{Match: "{series}-{step}.*", Apart: true},
		{Match: "db-{step}.{any}"},
	} {
		v := thin(five, options, whole, words("db-15500.data db-16000.index"))
		v.mustKeep(t, "db-15000.data", "db-15000.index")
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

	thin(days, Options{Match: "{any}_{time}.sql", Apart: true}, all).mustWarn(t, "all names are one job")
	apart.mustWarn(t, "")

	options = Options{Match: "c-{step}", Apart: true, Protect: words("db1/c-3")}
	if v := thin(two, options, numbered("db1/c-@ db2/c-@", 0, 9)); !slices.Contains(v.Drop(), "db2/c-3") {
		t.Errorf("protecting a save of one job keeps %q", v.Keep())
	}
	list := append(numbered("a/c-#.pt a/c-#.opt b/c-#.pt", 1, 12), "a/c-6500.pt")
	thin(five, Options{Match: "c-{step}.*", Apart: true}, list).mustKeep(t, "a/c-6000.opt", "a/c-6000.pt")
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
	v := thin(two, Options{Match: "{step}", Last: 3}, numbered("a/@", 0, 17), numbered("b/#", 1, 17))
	v.mustKeep(t, "a/14", "a/15", "b/7500", "b/8000")
	v.mustDrop(t, 34-2*6)
}

func TestProtect(t *testing.T) {
	protect := func(globs ...string) Options { return Options{Match: "c-{step}*", Protect: globs} }
	list := numbered("./run/c-@.pt ./run/c-@.json", 0, 9)
	for _, glob := range []string{"c-3.pt", "./run/c-3.pt", "*-3.*", "run/c-[3].pt", "c-[!0-24-8].pt", "r*3.json"} {
		v := thin(two, protect(glob, "c-5.p?"), list)
		v.mustKeep(t, "./run/c-3.pt", "./run/c-3.json", "./run/c-5.json")
		v.mustDrop(t, 6)
		v.mustWarn(t, "")
	}
	thin(two, protect("run"), list).mustDrop(t, 0)
	thin(two, protect("c-1[3]"), words("c-1[3]")).mustWarn(t, "")

	absolute := filepath.ToSlash(sample.Must(filepath.Abs("run/c-3.pt")))
	thin(two, protect(absolute), list).mustKeep(t, "./run/c-3.pt")

	// A glob matches whole parts, however deep they lie.
	deep := strings.Repeat("a/", 2000)
	thin(two, protect("a/c-3"), numbered(deep+"c-@", 0, 9)).mustKeep(t, deep+"c-3")
	for _, glob := range words("c-33.pt un/c-3.pt run/c-3") {
		options := protect("c-5.pt", glob)
		options.NamesOnly = true
		_, err := sample.Must(thinnerFor(two, options)).Thin(list)
		if want := fmt.Sprintf("protect: %q matches none", glob); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}

	// Removing a folder would remove what lies in it.
	thin(two, protect("best.pt"), numbered("c-@/", 0, 9), words("c-3/best.pt")).mustKeep(t, "c-3/")

	thin(two, protect("rank0/c-3"), numbered("rank0/c-@ rank1/c-@", 0, 9)).mustKeep(t, "rank1/c-3")
}

func TestMatchLeavesOtherNamesAloneAndWarnsIfItFitsFew(t *testing.T) {
	v := thin(two, Options{Match: "c-{step}"}, numbered("c-@", 0, 9), words("c-9-tmp d-3 README"))
	v.mustDrop(t, 5)
	v.mustWarn(t, "")
	thin(two, Options{Match: "c_{step}"}, words("c-1")).mustWarn(t, "does not match the template")
}

func (v *Verdict) table() string {
	var text strings.Builder
	if err := v.WriteTable(&text); err != nil {
		panic(err)
	}
	return text.String()
}

func TestTheTableEndsWithTheTextsThatMakeNoSeries(t *testing.T) {
	const hint = ". If such text tells jobs apart, write {series} for it.\n"
	for want, v := range map[string]*Verdict{
		`Taken to mean nothing: "app", "crm"` + hint: thin(five, Options{Match: "{any}-{step}"},
			numbered("app-# crm-#", 1, 5)),
		`Taken to mean nothing: "1 0.47", "2 0.84", "3 0.32" and 2 more` + hint: thin(five,
			Options{Match: "e{any}-{step}-*.pt"}, numbered("e@-#-0.~.pt", 1, 5)),
		"1 step after\n": thin(five, Options{Match: "{series}-{step}"}, numbered("c-@", 1, 5)),
	} {
		if !strings.HasSuffix(v.table(), want) {
			t.Errorf("want the end %q, got\n%s", want, v.table())
		}
	}
}

func TestTheTableSaysThatThePlanKeepsOnlyWhatThePlanHolds(t *testing.T) {
	reasons := map[string]bool{}
	for count := 8; count < 60; count++ {
		names := slices.DeleteFunc(numbered("c-@", 0, count), func(name string) bool { return name == "c-16" })
		v := thin(five, bySteps, names)
		held := sample.Must(v.plan.Keep(int64(v.series[0].newest().at)))
		for _, s := range v.saves[1 : len(v.saves)-1] {
			reasons[s.reason] = true
			if slices.Contains(held, int64(s.at)) != (s.reason == "the plan keeps it") {
				t.Errorf("the plan holds %v, and of %s the table says %q", held, s.name, s.reason)
			}
		}
	}
	if !reasons["it fills a spare place"] || !reasons["it is the first after a checkpoint of the plan"] {
		t.Errorf("the only reasons are %v", reasons)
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
"a\tb"  -     keep     it does not match the template

Names: 9 before, 7 after
Longest gap: 1 step before, 3 steps after
`: thin(two, Options{Match: "c-{step}", Last: 3, Protect: words("*3")},
			numbered("c-@", 0, 8), []string{"a\tb"}),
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
