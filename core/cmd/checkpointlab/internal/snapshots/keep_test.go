package snapshots

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/internal/sample"
)

// writtenInOrder makes names files that were written one after the other.
func writtenInOrder(names *[]string) func(string) (time.Time, bool) {
	return func(name string) (time.Time, bool) {
		at := slices.Index(*names, name)
		return today.Add(time.Duration(at) * time.Second), at >= 0
	}
}

func TestAfterARestartTheLastWrittenStays(t *testing.T) {
	for _, pattern := range []string{"", "c-{step}"} {
		list := words("c-500 c-19000 c-33500 c-44000 c-58000 c-77000 c-100000")
		for step := 1000; step < 19000; step += 500 {
			list = append(list, fmt.Sprint("c-", step))
			v := thin(five, Options{Match: pattern, Last: 2, Written: writtenInOrder(&list)}, list)
			v.mustKeep(t, "c-500", "c-100000", fmt.Sprint("c-", step), fmt.Sprint("c-", step-500))
			v.mustWarn(t, fmt.Sprintf(`"c-%d" was written after the newest by name`, step))
			list = slices.DeleteFunc(list, func(name string) bool { return slices.Contains(v.Drop(), name) })
		}
		if len(list) > 10 {
			t.Errorf("%q are left", list)
		}
	}
}

func TestAFileAddedToAnOldSaveDoesNotHideARestart(t *testing.T) {
	list := beside("c-#.pt", 12, "c-600.pt c-500.json")
	thin(five, Options{Written: writtenInOrder(&list)}, list).mustKeep(t, "c-600.pt")

	list = slices.Concat(words("c-600.json"), numbered("c-#.pt c-#.json", 1, 12), words("c-600.pt"))
	thin(five, Options{Written: writtenInOrder(&list)}, list).mustKeep(t, "c-600.pt")
}

func TestAfterARestartTheLastSaveWithAllItsRanksStays(t *testing.T) {
	list := beside("rank0/c-# rank1/c-#", 12, "rank0/c-600 rank1/c-600 rank0/c-700 rank1/c-800")
	thin(five, Options{Written: writtenInOrder(&list)}, list).mustKeep(t, "rank0/c-600", "rank1/c-600")
}

func TestNumbersThatFallAsFilesAreWrittenDropNothing(t *testing.T) {
	list := numbered("backup-@.tar", 1, 12)
	slices.Reverse(list)
	v := thin(five, Options{Written: writtenInOrder(&list)}, list)
	v.mustDrop(t, 0)
	v.mustWarn(t, "a higher number was written earlier")
}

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
		var got strings.Builder
		if err := v.WriteTable(&got); err != nil || got.String() != want {
			t.Errorf("got\n%s", &got)
		}
	}
}
