package views_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views"
)

const prefix = "checkpointlab/wasm/internal/views"

// removable are the views that nothing but the table knows.
var removable = []string{"play", "search", "compare", "plan", "proof", "lowerbound"}

func TestOnlyTheTableImportsAViewAndTheShellNamesNone(t *testing.T) {
	wasm := filepath.Join(shelltest.Root(), "wasm")
	context := build.Default
	context.GOOS, context.GOARCH = "js", "wasm"
	names := regexp.MustCompile(`link\.(Explore|Play|Search|Proof|Compare|Plan)\b|\.Tour\b|\.Prove\b|IsExercise`)
	checked := 0
	err := filepath.WalkDir(wasm, func(folder string, entry fs.DirEntry, err error) error {
		found, importErr := context.ImportDir(folder, 0)
		name, _ := filepath.Rel(wasm, folder)
		if err != nil || !entry.IsDir() || importErr != nil || name == "internal/views" {
			return err
		}
		checked++
		isShared := name == "internal/shell" || name == "internal/schedule" || strings.HasPrefix(name, "internal/draw")
		for _, imported := range found.Imports {
			view, isView := strings.CutPrefix(imported, prefix)
			if isView && (isShared || slices.Contains(removable, strings.TrimPrefix(view, "/"))) {
				t.Errorf("%s imports %s", name, imported)
			}
		}
		for _, file := range found.GoFiles {
			source, err := os.ReadFile(filepath.Join(folder, file))
			if named := names.Find(source); err != nil || name == "internal/shell" && named != nil {
				t.Errorf("%s/%s has %s (%v)", name, file, named, err)
			}
		}
		return nil
	})
	if err != nil || checked < 20 {
		t.Errorf("%d packages were checked (%v)", checked, err)
	}
}

func TestThePageRunsWithoutAnyOneView(t *testing.T) {
	for seed, id := range removable {
		t.Run(id, func(t *testing.T) {
			others := slices.DeleteFunc(slices.Clone(views.All.Views), func(v *shell.View) bool { return v.ID == id })
			options := shelltest.Options{Table: shell.NewTable(others, views.All.Layers)}
			b := shelltest.LoadWith(t, "v=1", options).Settle()
			b.Press("start-tour")
			for b.Shell.Config().Tour > 0 && !testing.Short() {
				b.Press("tour-next").Expect(b.Shell.Problem().Text, "")
			}
			c := shelltest.ChaosIn(b, uint64(seed))
			for range 3 * shelltest.Seeds() {
				c.Step()
			}
			c.Rest()
			c.CheckLinkRestores()
		})
	}
	alone := shelltest.Options{Table: shell.NewTable(views.All.Views[:1], views.All.Layers)}
	b := shelltest.LoadWith(t, "view=play", alone).Settle()
	b.Expect(b.Text("message"), "view: this site has no such view")
}
