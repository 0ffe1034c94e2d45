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
