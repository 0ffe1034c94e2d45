package snapshots

import (
	"os"
	"slices"
	"testing"
)

func TestFailedSavesStayAndTakeNoPlace(t *testing.T) {
	const days = five + "&every=1 day&format=%F"
	options := Options{Match: "db-{time}", Last: 3}
	for _, format := range words("db-%F db-%F/") {
		all := dated(format, 122)
		good, failed := all[:119], all[119:]
		want := thin(days, options, good).Drop()
		f := newFolder(t).write(good...)
		warnings := map[int64]string{0: "is empty", 20: "under a tenth", goodSize/10 - 1: "under a tenth"}
		for size, warning := range warnings {
			v := f.fill(size, failed...).thin(days, options)
			if !slices.Equal(v.Drop(), want) {
				t.Errorf("with three saves of %d bytes it keeps %q", size, v.Keep())
			}
			v.mustWarn(t, "3 names are kept")
			v.mustWarn(t, warning)
		}
		v := f.fill(goodSize/10, failed...).thin(days, options)
		v.mustDrop(t, len(thin(days, options, all).Drop()))
		v.mustWarn(t, "")
	}
}

func TestAnEmptyFolderAndABrokenLinkAreFailedSaves(t *testing.T) {
	f := newFolder(t).write(numbered("c-#/", 1, 12)...)
	want := f.thin(five, bySteps).Drop()
	f.must(os.MkdirAll("c-6500/a/b", 0o700))
	f.list("c-6500").link("c-7000", "nowhere").list("c-7000")
	if got := f.thin(five, bySteps).Drop(); !slices.Equal(got, want) {
		t.Errorf("it drops %q, and without those two %q", got, want)
	}
}

func TestEachSeriesIsJudgedByItsOwnSizes(t *testing.T) {
	options := Options{Match: "*-{step}"}
	f := newFolder(t).fill(1e6, numbered("large-#", 1, 12)...).write(numbered("small-#", 1, 9)...)
	v := f.fill(20, numbered("small-#", 10, 3)...).thin(five, options)
	v.mustKeep(t, "small-4500")
	v.mustWarn(t, `3 names are kept ("small-5000"`)

	v = newFolder(t).write(numbered("web-#", 1, 12)...).fill(0, numbered("db-#", 1, 12)...).thin(five, options)
	v.mustKeep(t, numbered("db-#", 1, 12)...)
	v.mustDrop(t, 5)
}

func TestFilesThatAreAlwaysEmptyAreMarkers(t *testing.T) {
	v := newFolder(t).fill(0, numbered("c-#", 1, 12)...).thin(five, bySteps)
	v.mustDrop(t, 5)
	v.mustWarn(t, "")

	f := newFolder(t).write(numbered("c-#.pt", 1, 12)...).fill(0, numbered("c-#.done", 1, 12)...)
	v = f.thin(five, Options{Match: "c-{step}.*"})
	v.mustDrop(t, 10)
	v.mustWarn(t, "")
}

func TestAShortLogGoesWithItsSave(t *testing.T) {
	f := newFolder(t)
	for _, step := range numbered("c-#", 1, 12) {
		size := int64(goodSize)
		if step == "c-2500" {
			size = 3
		}
		f.write(step+".pt").fill(size, step+".log")
	}
	v := f.thin(five, Options{Match: "c-{step}.*"})
	v.mustDrop(t, 10)
	v.mustWarn(t, "")
}

func TestDroppingNeverChangesWhichSavesHaveFailed(t *testing.T) {
	for title, sizeAt := range map[string]func(step int) int64{
		"growing":   func(step int) int64 { return 100 << step },
		"shrinking": func(step int) int64 { return 100 << (20 - step) },
	} {
		f := newFolder(t)
		for step, name := range numbered("c-@", 0, 20) {
			f.fill(sizeAt(step), name)
			if step == 6 {
				f.fill(sizeAt(5)/11, name)
			}
		}
		first := f.thin(two, bySteps)
		f.remove(first.Drop())
		if second := f.thin(two, bySteps); len(first.Drop()) == 0 || !slices.Equal(first.Warnings, second.Warnings) {
			t.Errorf("%s: after dropping %q, %q became %q", title, first.Drop(), first.Warnings, second.Warnings)
		}
	}
}
