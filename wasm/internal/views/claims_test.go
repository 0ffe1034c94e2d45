package views_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
)

func TestOptimalMeansWithinTheToleranceOfTheProvedBound(t *testing.T) {
	bound := prove.LowerBound(5)
	for above, want := range map[float64]bool{0: true, 0.9: true, 1.1: false, 9: false} {
		q := bound + above*prove.Tolerance
		words := "optimal, to within " + strconv.FormatFloat(prove.Tolerance, 'f', -1, 64) + "."
		if got := strings.HasSuffix(schedule.Meaning(5, q), words); got != want {
			t.Errorf("%v tolerances above the bound: %s", above, schedule.Meaning(5, q))
		}
		if open := strings.Contains(schedule.StandingAt(5, q).String(), " to "); open == want {
			t.Errorf("%v tolerances above the bound: %s", above, schedule.StandingAt(5, q))
		}
	}
}

func TestNoBoundOnShowIsAboveTheProvedOne(t *testing.T) {
	for k := core.MinK; k < 200; k++ {
		_, onScale, _ := strings.Cut(schedule.StandingAt(k, 0).String(), "above ")
		for _, text := range []string{schedule.BoundStat(k).Value, onScale} {
			shown, err := strconv.ParseFloat(text, 64)
			if bound := prove.LowerBound(k); err != nil || shown > bound+1e-12 || shown < bound-0.01 {
				t.Errorf("k = %d: %s is shown for %v", k, text, bound)
			}
		}
	}
}

func TestEveryViewFitsThePage(t *testing.T) {
	for _, v := range views.All.Views {
		content := sourceOf(t, "a.k=4&b.k=5&view="+string(v.Name)).Content()
		if len(content.Figures) > shell.MostFigures || len(content.Stats) > shell.MostStats {
			t.Errorf("%s has %d figures and %d numbers", v.Name, len(content.Figures), len(content.Stats))
		}
	}
}

func TestTheSmallNumbers(t *testing.T) {
	const golden = "view=play&k=3&pattern=1&moves=1.618034:1,2.618034:1&now="
	for text, want := range map[string]string{
		"alg=simple&k=3&gamma=2":     "Progress ratio 8 ",
		"alg=simple&k=3&gamma=4":     "would gain 49% they reach 1.5279",
		"view=plan&alg=doubling&k=4": "up to 40% of any run",
		golden + "4.3":               "above the best known",
		golden + "3":                 "Score not yet",
		"view=search&k=6":            "1.498 published, proved impossible",
		"view=proof&alg=binary&k=32": "12 of 32",
	} {
		if got := fmt.Sprint(sourceOf(t, text).Content().Stats); !strings.Contains(got, want) {
			t.Errorf("%s: %s lacks %q", text, got, want)
		}
	}
}

func TestAGameIsScoredUpToThePresent(t *testing.T) {
	// With no save, the newest gap is 9/10 of the time, and an even one 1/4.
	if got := sourceOf(t, "view=play&k=3&pattern=1&now=10").Content().Number(); got != "3.600000" {
		t.Errorf("got %s", got)
	}
}

func TestTheRangeOfTheOptimumIsRoundedOutwards(t *testing.T) {
	got := schedule.Standing{Bound: 1.3999, BestKnown: 1.4031}.String()
	if got != "best of all patterns: 1.399 to 1.404" {
		t.Errorf("got %s", got)
	}
}
