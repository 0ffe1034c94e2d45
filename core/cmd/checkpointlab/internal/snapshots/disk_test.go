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

// fill lists files of a size. A name that ends in a slash is a folder with one such file in it.
func (f *folder) fill(size int64, names ...string) *folder {
	for _, name := range names {
		file := name
		if strings.HasSuffix(name, "/") {
			file += "deep/model.pt"
		}
		f.clock = f.clock.Add(time.Second)
		f.must(os.MkdirAll(filepath.Dir(file), 0o700))
		f.must(os.WriteFile(file, nil, 0o600))
		f.must(os.Truncate(file, size))
		for _, path := range pathAndFolders(file) {
			if strings.HasPrefix(path, filepath.Clean(name)) {
				f.must(os.Chtimes(path, f.clock, f.clock))
			}
		}
		f.list(name)
	}
	return f
}

const goodSize = 5000

func (f *folder) write(names ...string) *folder { return f.fill(goodSize, names...) }

func (f *folder) thin(text string, options Options) *Verdict {
	return sample.Must(sample.Must(thinnerFor(text, options)).Thin(f.names))
}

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

func TestANameThatIsNotFoundIsRefused(t *testing.T) {
	f := newFolder(t).write(numbered("c-#", 1, 12)...).list("vanished.tmp")
	f.thin(five, bySteps).mustDrop(t, 5)

	f.list("c-6500")
	_, err := sample.Must(thinnerFor(five, bySteps)).Thin(f.names)
	if err == nil || !strings.HasPrefix(err.Error(), `"c-6500" is not found`) {
		t.Errorf("got %v", err)
	}
	v := f.thin(five, Options{Match: "c-{step}", AllowMissing: true})
	v.mustDrop(t, 6)
	if !strings.Contains(v.table(), `Not found, and taken to be good: "c-6500"`) {
		t.Errorf("got\n%s", v.table())
	}
}

func TestANameIsPrintedAsRmNeedsIt(t *testing.T) {
	f := newFolder(t).write(numbered("store/#/", 1, 12)...)
	f.names = nil
	for _, step := range numbered("#", 1, 12) {
		f.link("c-"+step, "store/"+step).list("c-" + step + "/")
		f.write("d-" + step).names[len(f.names)-1] += "*"
	}
	dropped := f.thin(five, Options{Match: "*-{step}"}).Drop()
	if len(dropped) != 10 || strings.ContainsAny(strings.Join(dropped, " "), "/*") {
		t.Errorf("it drops %q", dropped)
	}
}

func TestTheLastFolderWithAllItsFilesStays(t *testing.T) {
	f := newFolder(t).write(numbered("c-#/crm c-#/wiki", 1, 9)...).write(numbered("c-#/crm", 10, 20)...)
	f.fill(0, numbered("c-#/wiki", 10, 10)...)
	f.thin(five, Options{Match: "c-{step}/{any}"}).mustKeep(t, "c-4500/crm", "c-4500/wiki")
	f.names = numbered("c-#", 1, 29)
	f.thin(five, bySteps).mustKeep(t, "c-4500")
}

func TestAfterARestartBothRunsStayEvenlySpread(t *testing.T) {
	old := words("c-500 c-19000 c-33500 c-44000 c-58000 c-77000 c-100000")
	f := newFolder(t).write(old...)
	for step := 1000; step < 19000; step += 500 {
		f.write(fmt.Sprint("c-", step))
		v := f.thin(five, Options{Match: "c-{step}", Last: 2})
		v.mustKeep(t, "c-500", "c-100000", fmt.Sprint("c-", step), fmt.Sprint("c-", step-500))
		v.mustKeep(t, thin(five, bySteps, numbered("c-#", 1, step/500)).Keep()[1:2]...)
		v.mustWarn(t, fmt.Sprintf(`"c-%d" was written after the newest by name`, step))
		f.remove(v.Drop())
	}
	if len(f.names) > 2*len(old) {
		t.Errorf("%q are left", f.names)
	}
}

func TestARestartIsSeenWhateverElseWasWritten(t *testing.T) {
	files := Options{Match: "c-{step}.*"}
	f := newFolder(t).write(numbered("c-#.pt", 1, 12)...).write("c-600.pt", "c-500.json")
	f.thin(five, files).mustKeep(t, "c-600.pt")

	f = newFolder(t).write("c-600.json").write(numbered("c-#.pt c-#.json", 1, 12)...).write("c-600.pt")
	f.thin(five, files).mustKeep(t, "c-600.pt", "c-600.json")

	f = newFolder(t).write(numbered("rank0/c-# rank1/c-#", 1, 12)...)
	f.write(words("rank0/c-600 rank1/c-600 rank0/c-700 rank1/c-800")...)
	f.thin(five, bySteps).mustKeep(t, "rank0/c-600", "rank1/c-600")

	// Overwriting a file does not change the time of the folders around it.
	f = newFolder(t).write(numbered("c-#/", 1, 12)...)
	later := f.clock.Add(time.Hour)
	f.must(os.Chtimes("c-2500/deep/model.pt", later, later))
	f.thin(five, bySteps).mustKeep(t, "c-2500/")
}

func TestWhatALinkPointsToStaysWithItsSave(t *testing.T) {
	here := func(path string) string { return sample.Must(filepath.Abs(path)) }
	const plain, files = "c-{step}", "c-{step}.*"
	for title, c := range map[string]struct {
		saves, match string
		link         func(f *folder)
	}{
		"listed":             {"c-#/", plain, func(f *folder) { f.link("best", "./c-2500/").list("best") }},
		"not listed":         {"c-#/", plain, func(f *folder) { f.link("best", "c-2500") }},
		"hidden":             {"c-#/", plain, func(f *folder) { f.link(".best", "c-2500") }},
		"absolute":           {"c-#/", plain, func(f *folder) { f.link("best", here("c-2500")) }},
		"into a folder":      {"c-#/", plain, func(f *folder) { f.link("best.pt", "c-2500/deep/model.pt") }},
		"around files":       {"c-#/a c-#/b", "c-{step}/*", func(f *folder) { f.link("best", "c-2500") }},
		"one file":           {"c-#.pt c-#.json", files, func(f *folder) { f.link("best", "c-2500.pt") }},
		"one rank":           {"G_#.pt D_#.pt", "{series}_{step}.pt", func(f *folder) { f.link("best", "G_2500.pt") }},
		"above the folder":   {"run/c-#", plain, func(f *folder) { f.link("best", "run/c-2500") }},
		"as a later save":    {"c-#", plain, func(f *folder) { f.link("c-6000", "c-2500") }},
		"in a later save":    {"c-#/", plain, func(f *folder) { f.link("c-6000/base", "../c-2500") }},
		"in a listed folder": {"c-#/", plain, func(f *folder) { f.link("best/m", "../c-2500/deep").list("best") }},
		"around deep files":  {"c-#/a/b/c", "c-{step}/*", func(f *folder) { f.link("best", "c-2500") }},
		"from elsewhere, as ls -F lists it": {"run/c-#", plain, func(f *folder) {
			f.link("tags/best", "../run/c-2500").list("tags/best@")
		}},
		"by another link": {"c-#", plain, func(f *folder) { f.link("x/hop", "../c-2500").link("best", "x/hop") }},
		"through a linked folder": {"run/c-#", plain, func(f *folder) {
			f.link("alias", "run").link("best", "alias/c-2500")
		}},
	} {
		t.Run(title, func(t *testing.T) {
			f := newFolder(t).write(numbered(c.saves, 1, 12)...)
			options := Options{Match: c.match}
			save := numbered(c.saves, 5, 1)
			before := f.thin(five, options).Drop()
			if !slices.Contains(before, save[0]) {
				t.Fatalf("%s stays without the link", save[0])
			}
			c.link(f)
			v := f.thin(five, options)
			v.mustKeep(t, save...)
			v.mustDrop(t, len(before)-len(save))
		})
	}
}

func TestLinksThatNameNoOtherSaveKeepNothing(t *testing.T) {
	f := newFolder(t).write(numbered("run/c-#.bin", 1, 12)...)
	f.link("run/self", ".").link("run/up", "..").link("gone", "nowhere").link("a", "b").link("b", "a")
	f.list("run/self").list("run/up").list("gone").list("a").link("current", "run")
	for _, name := range numbered("c-#", 1, 12) {
		f.link("run/"+name+".pt", name+".bin").list("run/" + name + ".pt")
	}
	options := Options{Match: "c-{step}.*"}
	f.thin(five, options).mustDrop(t, 10)
	// Listing a link to the whole folder says that all of it is meant.
	f.list("current").thin(five, options).mustDrop(t, 0)
}
