package machine

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/ids"
)

// The harness checks each id that the machine writes to. These are the rest.
func TestEveryIDIsInThePage(t *testing.T) {
	b := open(t, "")
	for _, id := range controlIDs(b.machine) {
		b.mustExist(id)
	}
	named := regexp.MustCompile(`(?:ByID|byId|\.At|getElementById)\("([^"]+)"[,)]`)
	for _, pattern := range []string{"../*/*.go", "../browser/page/*.go", "../../../web/src/*.js"} {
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
				b.mustExist(string(match[1]))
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
			`share-(link|part|snippet|command|cron|answer))$`,
	)
	known := controlIDs(open(t, "").machine)
	tags := regexp.MustCompile(`<(?:button|input|select|textarea) id="([^"]+)"`)
	for _, match := range tags.FindAllStringSubmatch(builtPage(), -1) {
		if !slices.Contains(known, match[1]) && !others.MatchString(match[1]) {
			t.Errorf("#%s does nothing", match[1])
		}
	}
}

func controlIDs(m *Machine) []string {
	all := slices.Concat(slices.Collect(maps.Keys(fields)), ids.ExampleMenus, columnMenus)
	all = slices.AppendSeq(all, maps.Keys(m.controls.sliders))
	all = slices.AppendSeq(all, maps.Keys(m.controls.tickBoxes))
	all = slices.AppendSeq(all, maps.Keys(m.controls.texts))
	return slices.AppendSeq(all, maps.Keys(m.controls.buttons))
}
