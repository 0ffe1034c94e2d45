package shell_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

// The harness checks each id that the shell writes to. These are the rest.
func TestEveryIDIsInThePage(t *testing.T) {
	b := shelltest.Open(t, "")
	for _, id := range controlIDs(b.Shell) {
		b.MustExist(id)
	}
	named := regexp.MustCompile(`(?:ByID|byId|\.At|getElementById)\("([^"]+)"[,)]`)
	for _, pattern := range []string{"../*/*.go", "../*/*/*.go", "../../../web/src/*.js"} {
		files, _ := filepath.Glob(pattern)
		found := 0
		for _, file := range files {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if strings.HasSuffix(file, "course.js") || strings.HasSuffix(file, "_test.go") {
				continue // these have pages of their own
			}
			for _, match := range named.FindAllSubmatch(source, -1) {
				b.MustExist(string(match[1]))
				found++
			}
		}
		if found == 0 {
			t.Errorf("%s names no id", pattern)
		}
	}
}

func TestEveryButtonAndFieldOfThePageHasItsControl(t *testing.T) {
	// The loader serves these, or they are only read.
	others := regexp.MustCompile(
		`^(retry|choose-answers|marks-file|copy-.*|result-label|figure-term-.|` +
			`share-(link|part|snippet|script|command|cron|answer))$`,
	)
	known := controlIDs(shelltest.Open(t, "").Shell)
	tags := regexp.MustCompile(`<(?:button|input|select|textarea) id="([^"]+)"`)
	for _, match := range tags.FindAllStringSubmatch(shelltest.BuiltPage(), -1) {
		if !slices.Contains(known, match[1]) && !others.MatchString(match[1]) {
			t.Errorf("#%s does nothing", match[1])
		}
	}
}

func controlIDs(sh *shell.Shell) (all []string) {
	for _, control := range sh.Controls() {
		if control.Kind != shell.OutputKind {
			all = append(all, control.ID)
		}
	}
	return all
}

func TestEachControlIsDeclaredOnceAndEachFieldTakesWhatItShows(t *testing.T) {
	b, seen := shelltest.Open(t, ""), map[string]bool{}
	for _, id := range controlIDs(b.Shell) {
		if seen[id] {
			t.Errorf("#%s is declared twice", id)
		}
		seen[id] = true
	}
	for _, control := range b.Shell.Controls() {
		if control.Kind != shell.FieldKind {
			continue
		}
		// A field whose key the link lacks refuses every text in the same words.
		b.Enter(control.ID, "?").ExpectNotIn(b.Text("message"), "no such key")
		b.Do(shell.Escape{}).Settle()
	}
}
