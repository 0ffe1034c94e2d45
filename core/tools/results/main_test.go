package main

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

// rowsByK returns the cells after the first, for each k in the table under a heading of docs/results.md.
func rowsByK(t *testing.T, heading string) map[int][]string {
	t.Helper()
	_, section, _ := strings.Cut(string(sample.Must(os.ReadFile("../../../docs/results.md"))), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := map[int][]string{}
	for line := range strings.Lines(section) {
		cells := strings.Split(strings.Trim(line, "|\n"), "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if k, err := strconv.Atoi(cells[0]); err == nil {
			rows[k] = cells[1:]
		}
	}
	if len(rows) == 0 {
		t.Fatalf("no table under %q", heading)
	}
	return rows
}

func TestTheDocsGiveTheProvedBoundsAndCallOnlyThoseOptimal(t *testing.T) {
	rows := rowsByK(t, "Proved bounds")
	for _, k := range listedKs() {
		got, want := strings.Join(rows[k], " | "), boundCells(k)
		if !strings.HasPrefix(got, want+" | ") {
			t.Errorf("k = %d: the docs have %s, not %s", k, got, want)
		}
	}
}
