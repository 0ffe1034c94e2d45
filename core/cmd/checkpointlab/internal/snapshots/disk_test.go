package snapshots

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/internal/sample"
)

// A folder is a real one, and the test's working folder. Its files are written a second apart.
type folder struct {
	t     *testing.T
	clock time.Time
	names []string
}

func newFolder(t *testing.T) *folder {
	t.Chdir(t.TempDir())
	return &folder{t: t, clock: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)}
}

func (f *folder) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// fill lists files with a content. A name that ends in a slash is a folder with one such file in it.
func (f *folder) fill(content string, names ...string) *folder {
	for _, name := range names {
		file := name
		if strings.HasSuffix(name, "/") {
			file += "model.pt"
		}
		f.clock = f.clock.Add(time.Second)
		f.must(os.MkdirAll(filepath.Dir(file), 0o700))
		f.must(os.WriteFile(file, []byte(content), 0o600))
		f.must(os.Chtimes(name, f.clock, f.clock))
		f.list(name)
	}
	return f
}

func (f *folder) write(names ...string) *folder { return f.fill("data", names...) }

func (f *folder) list(name string) *folder {
	if !slices.Contains(f.names, name) {
		f.names = append(f.names, name)
	}
	return f
}

// link makes a link, or points it elsewhere. It does not list it.
func (f *folder) link(name, target string) *folder {
	f.must(os.RemoveAll(name))
	f.must(os.MkdirAll(filepath.Dir(name), 0o700))
	f.must(os.Symlink(target, name))
	return f
}

func (f *folder) remove(names []string) {
	for _, name := range names {
		f.must(os.RemoveAll(name))
	}
	f.names = slices.DeleteFunc(f.names, func(name string) bool { return slices.Contains(names, name) })
}

func TestAfterARestartTheLastWrittenStays(t *testing.T) {
	for _, pattern := range []string{"", "c-{step}"} {
		f := newFolder(t).write(words("c-500 c-19000 c-33500 c-44000 c-58000 c-77000 c-100000")...)
		for step := 1000; step < 19000; step += 500 {
			f.write(fmt.Sprint("c-", step))
			v := thin(five, Options{Match: pattern, Last: 2}, f.names)
			v.mustKeep(t, "c-500", "c-100000", fmt.Sprint("c-", step), fmt.Sprint("c-", step-500))
			v.mustWarn(t, fmt.Sprintf(`"c-%d" was written after the newest by name`, step))
			f.remove(v.Drop())
		}
		if len(f.names) > 10 {
			t.Errorf("%q are left", f.names)
		}
	}
}

func TestAFileAddedToAnOldSaveDoesNotHideARestart(t *testing.T) {
	f := newFolder(t).write(beside("c-#.pt", 12, "c-600.pt c-500.json")...)
	thin(five, Options{}, f.names).mustKeep(t, "c-600.pt")

	f = newFolder(t).write("c-600.json").write(beside("c-#.pt c-#.json", 12, "c-600.pt")...)
	thin(five, Options{}, f.names).mustKeep(t, "c-600.pt")
}

func TestAfterARestartTheLastSaveWithAllItsRanksStays(t *testing.T) {
	f := newFolder(t).write(beside("rank0/c-# rank1/c-#", 12, "rank0/c-600 rank1/c-600 rank0/c-700 rank1/c-800")...)
	thin(five, Options{}, f.names).mustKeep(t, "rank0/c-600", "rank1/c-600")
}

func TestNumbersThatFallAsFilesAreWrittenDropNothing(t *testing.T) {
	list := numbered("backup-@.tar", 1, 12)
	slices.Reverse(list)
	v := thin(five, Options{}, newFolder(t).write(list...).names)
	v.mustDrop(t, 0)
	v.mustWarn(t, "a higher number was written earlier")
}

func TestWhatAListedLinkPointsToStaysWithItsSave(t *testing.T) {
	here := func(path string) string { return sample.Must(filepath.Abs(path)) }
	for title, c := range map[string]struct {
		saves, match string
		link         func(f *folder)
	}{
		"a folder":       {"c-#/", "", func(f *folder) { f.link("best", "c-2500").list("best") }},
		"with a pattern": {"c-#/", "c-{step}", func(f *folder) { f.link("best", "./c-2500/").list("best") }},
		"from ls -F":     {"c-#/", "", func(f *folder) { f.link("best", "c-2500").list("best@") }},
		"from ls -d */":  {"c-#/", "", func(f *folder) { f.link("best", "c-2500").list("best/") }},
		"absolute":       {"c-#/", "", func(f *folder) { f.link("best", here("c-2500")).list("best") }},
		"into a folder":  {"c-#/", "", func(f *folder) { f.link("best.pt", "c-2500/model.pt").list("best.pt") }},
		"around files":   {"c-#/a c-#/b", "c-{step}/*", func(f *folder) { f.link("best", "c-2500").list("best") }},
		"one file":       {"c-#.pt c-#.json", "", func(f *folder) { f.link("best", "c-2500.pt").list("best") }},
		"one rank": {"G_#.pt D_#.pt", "{series}_{step}.pt", func(f *folder) {
			f.link("best", "G_2500.pt").list("best")
		}},
		"from elsewhere": {"run/c-#", "", func(f *folder) { f.link("tags/best", "../run/c-2500").list("tags/best") }},
		"by an unlisted link": {"c-#", "", func(f *folder) {
			f.link(".hop", "c-2500").link("best", ".hop").list("best")
		}},
		"through a linked folder": {"run/c-#", "", func(f *folder) {
			f.link("alias", "run").link("best", "alias/c-2500").list("best")
		}},
		"as a later save": {"c-#", "", func(f *folder) { f.link("c-6000", "c-2500") }},
	} {
		t.Run(title, func(t *testing.T) {
			f := newFolder(t).write(numbered(c.saves, 1, 12)...)
			options := Options{Match: c.match}
			save := numbered(c.saves, 5, 1)
			before := thin(five, options, f.names).Drop()
			if !slices.Contains(before, save[0]) {
				t.Fatalf("%s stays without the link", save[0])
			}
			c.link(f)
			v := thin(five, options, f.names)
			v.mustKeep(t, save...)
			v.mustDrop(t, len(before)-len(save))
		})
	}
}

func TestLinksThatNameNoOtherSaveKeepNothing(t *testing.T) {
	f := newFolder(t).write(numbered("c-#.bin", 1, 12)...)
	f.link("self", ".").link("up", "..").link("gone", "nowhere").link("a", "b").link("b", "a")
	f.list("self").list("up").list("gone").list("a").list("b")
	for _, name := range numbered("c-#", 1, 12) {
		f.link(name+".pt", name+".bin").list(name + ".pt")
	}
	thin(five, Options{}, f.names).mustDrop(t, 10)
}

func TestEmptySavesStayAndTakeNoPlace(t *testing.T) {
	const pattern = "backup-{time}.tar.gz"
	const days = five + "&every=1 day&format=%F"
	all := dated("backup-%F.tar.gz", 330)
	good, failed := all[:326], all[326:]
	options := Options{Match: pattern, Last: 3}
	want := thin(days, options, good).Drop()

	v := thin(days, options, newFolder(t).write(good...).fill("", failed...).names)
	if !slices.Equal(v.Drop(), want) {
		t.Errorf("it keeps %q", v.Keep())
	}
	v.mustWarn(t, "4 names are kept")
	v.mustWarn(t, "only files of 0 bytes")

	v = thin(days, options, newFolder(t).fill("", good...).names)
	v.mustDrop(t, len(want))
	v.mustWarn(t, "")
}

func TestASaveIsEmptyOnlyIfAllItsNamesAreEmptyFiles(t *testing.T) {
	f := newFolder(t)
	for i := range 12 {
		f.write(numbered("c-#.pt", i+1, 1)...).fill("", numbered("c-#.done", i+1, 1)...)
	}
	thin(five, Options{}, f.names).mustDrop(t, 10)

	f = newFolder(t).write(numbered("c-#/", 1, 8)...).fill("", numbered("c-#/", 9, 4)...)
	thin(five, Options{}, f.names).mustDrop(t, 5)
}

func TestTheEmptySavesOfOneJobKeepNoneOfAnother(t *testing.T) {
	f := newFolder(t).write(numbered("web-#", 1, 12)...).fill("", numbered("db-#", 1, 12)...)
	v := thin(five, Options{Match: "{series}-{step}"}, f.names)
	v.mustKeep(t, numbered("db-#", 1, 12)...)
	v.mustDrop(t, 5)
}
