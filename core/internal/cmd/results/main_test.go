package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
)

// rowsByK returns the cells after the first, for each k in the table under a heading of docs/results.md.
func rowsByK(t *testing.T, heading string) map[int][]string {
	t.Helper()
	_, section, _ := strings.Cut(string(sample.Must(os.ReadFile("../../../../docs/results.md"))), "\n## "+heading+"\n")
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

func TestTheDocsGiveTheProvedBounds(t *testing.T) {
	for k, cells := range rowsByK(t, "Proved bounds") {
		if got, want := strings.Join(cells[:4], " | "), boundCells(k); got != want {
			t.Errorf("k = %d: the docs have %s, not %s", k, got, want)
		}
		command := fmt.Sprintf("`prove -k %d -bound %v", k, prove.LowerBound(k))
		if k > 2 && cells[4] != command+"`" && !strings.HasPrefix(cells[4], command+" ") {
			t.Errorf("k = %d: %s does not prove that bound", k, cells[4])
		}
	}
}

func TestTheDocsCallOptimalOnlyWhatIsProved(t *testing.T) {
	for k, cells := range rowsByK(t, "The paper's table") {
		if got, want := strings.Join(cells[1:4], " | "), bestCells(k); got != want {
			t.Errorf("k = %d: the docs have %s, not %s", k, got, want)
		}
		if gap := named(link.Best, k).Discrepancy - prove.LowerBound(k); strings.HasPrefix(cells[4], "Optimal") != (gap <= 1e-4) {
			t.Errorf("k = %d is %v above its bound, and the docs say %q", k, gap, cells[4])
		}
	}
}
