package solve_test

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// Course pages hold links like these. Add to the file, and never change a line of it.
func TestVersionOneLinksKeepTheirResults(t *testing.T) {
	var cases []struct {
		Link, Canonical, LastEvent string
		Gamma, Discrepancy         float64
	}
	if err := json.Unmarshal(sample.Must(os.ReadFile("testdata/links-v1.json")), &cases); err != nil ||
		len(cases) == 0 {
		t.Fatalf("read %d links: %v", len(cases), err)
	}
	for _, c := range cases {
		config := sample.Must(link.Parse(c.Link))
		got := sample.Must(solve.Spec(config.Spec))
		if config.String() != c.Canonical || math.Abs(got.Discrepancy-c.Discrepancy) > 2e-9 ||
			math.Abs(got.Schedule.Gamma-c.Gamma) > 1e-5 {
			t.Errorf("%s: got %v, with %v at γ = %v", c.Link, config, got.Discrepancy, got.Schedule.Gamma)
		}
		if c.LastEvent == "" {
			continue
		}
		plan, _, err := solve.File(solve.PlanCSV, config, "")
		if err != nil || !strings.HasSuffix(string(plan), c.LastEvent+"\n") {
			t.Errorf("%s: the plan ends otherwise (%v)", c.Link, err)
		}
	}
}

func TestEveryFileCarriesItsLink(t *testing.T) {
	config := sample.Must(link.Parse("k=3&pattern=1&format=%22%5C%09%25t%C3%A9"))
	const page = "https://example.org/"
	for _, format := range []solve.Format{
		solve.ScheduleJSON, solve.ScheduleCSV, solve.CurveJSON, solve.CurveCSV, solve.PlanJSON, solve.PlanCSV,
		solve.ProgramLP,
	} {
		content, _, err := solve.File(format, config, page)
		if err != nil || !strings.Contains(string(content), page+"#"+config.String()) ||
			strings.HasSuffix(string(format), "json") != json.Valid(content) {
			t.Errorf("%s: %v\n%.300s", format, err, content)
		}
	}
}

func TestALongLinkKeepsTheLinesOfAnLPFileShort(t *testing.T) {
	const longestLine = 560 // in the format's definition
	for line := range strings.Lines(exported(solve.ProgramLP, "k=5&pattern="+strings.Repeat("3,1,", 200), site)) {
		if len(line) > longestLine {
			t.Fatalf("a line has %d characters", len(line))
		}
	}
}

func TestAnLPFileLimitsEveryNewInterval(t *testing.T) {
	file := exported(solve.ProgramLP, "k=3&pattern=3,1", "")
	// Where the newest checkpoint is removed, the merged interval is the only new one.
	for row, want := range map[string]int{" merge1:": 1, " insert1:": 0, " merge2:": 1, " insert2:": 1} {
		if got := strings.Count(file, row); got != want {
			t.Errorf("%q occurs %d times, want %d", row, got, want)
		}
	}
}
