package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/job"
)

func TestOptimalMeansWithinTheToleranceOfTheProvedBound(t *testing.T) {
	bound := prove.LowerBound(5)
	for above, want := range map[float64]bool{0: true, 0.9: true, 1.1: false, 9: false} {
		q := bound + above*prove.Tolerance
		words := "optimal, to within " + strconv.FormatFloat(prove.Tolerance, 'f', -1, 64) + "."
		if got := strings.HasSuffix(meaning(5, q), words); got != want {
			t.Errorf("%v tolerances above the bound: %s", above, meaning(5, q))
		}
		if open := strings.Contains(standing(5, q).String(), " to "); open == want {
			t.Errorf("%v tolerances above the bound: %s", above, standing(5, q))
		}
	}
}

func TestNoBoundOnShowIsAboveTheProvedOne(t *testing.T) {
	for k := core.MinK; k < 200; k++ {
		_, onScale, _ := strings.Cut(standing(k, 0).String(), "above ")
		for _, text := range []string{boundStat(k).Value, onScale} {
			shown, err := strconv.ParseFloat(text, 64)
			if bound := prove.LowerBound(k); err != nil || shown > bound+1e-12 || shown < bound-0.01 {
				t.Errorf("k = %d: %s is shown for %v", k, text, bound)
			}
		}
	}
}

func TestOnlyThePapersValueForSixIsCalledImpossible(t *testing.T) {
	for _, entry := range paperTable() {
		if strings.Contains(entry.Note, "impossible") != (entry.K == 6) || !strings.Contains(entry.Note, "published") {
			t.Errorf("got %+v", entry)
		}
	}
	if len(paperTable()) != len(published) {
		t.Errorf("%d of the %d entries are shown", len(paperTable()), len(published))
	}
}

func TestEveryLineOfCompareLooksDifferent(t *testing.T) {
	seen := map[string]string{}
	for _, line := range namedLines {
		drawn := look(series{Line: line})
		key := fmt.Sprint(drawn.Pen, drawn.Marker)
		if other, taken := seen[key]; taken {
			t.Errorf("%s looks like %s", line.Name, other)
		}
		seen[key] = line.Name
	}
}

func TestCompareDrawsOnlyTheLinesThatAreNotLeftOut(t *testing.T) {
	m := model(t, "view=compare&omit=simple,bounds&highlight=simple")
	chart := chartOf(m)
	if len(chart.Lines) != len(namedLines)-1 || chart.Bound != nil || chart.Highlight != "" || chart.Published == nil {
		t.Errorf("got %d lines, the bound %v and the highlight %q", len(chart.Lines), chart.Bound, chart.Highlight)
	}
}

func TestEveryViewFitsThePage(t *testing.T) {
	for _, v := range All {
		content := Build(model(t, "a.k=4&b.k=5&view="+string(v.Name)))
		if len(content.Figures) > MostFigures || len(content.Stats) > MostStats {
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
		if got := fmt.Sprint(Build(model(t, text)).Stats); !strings.Contains(got, want) {
			t.Errorf("%s: %s lacks %q", text, got, want)
		}
	}
}

func TestAGameIsScoredUpToThePresent(t *testing.T) {
	// With no save, the newest gap is 9/10 of the time, and an even one 1/4.
	if got := Build(model(t, "view=play&k=3&pattern=1&now=10")).Number(); got != "3.600000" {
		t.Errorf("got %s", got)
	}
}

func TestASearchForAnotherKIsNotShown(t *testing.T) {
	m := model(t, "view=search&k=6")
	m.Search = &SearchState{Options: search.Options{K: 5}, Leaders: []search.Found{{Discrepancy: 1.47}}}
	if content := Build(m); content.Discrepancy != 0 || content.List != nil {
		t.Errorf("it shows %v", content.Discrepancy)
	}
}

func TestComparesBandReachesUpToTheBestKnown(t *testing.T) {
	m := model(t, "view=compare")
	chart := chartOf(m)
	for i, best := range chart.BestKnown[:127] {
		if best.X != float64(2+i) {
			t.Fatalf("the best known skips k = %d", 2+i)
		}
	}
	for k := core.MinK; k <= core.MaxK; k++ {
		if prove.LowerBound(k) <= math.Log(4) {
			t.Fatalf("the bound at k = %d has no place on the chart's log scale", k)
		}
	}
	const at = 5 - core.MinK
	if low, high := chart.Bound[at], chart.BestKnown[at]; low.X != 5 || high.X != 5 || high.Y-low.Y > prove.Tolerance {
		t.Errorf("it runs from %v to %v", low, high)
	}
}

func TestExploreShowsTheTrueBestOrNone(t *testing.T) {
	const repeats, tooLong = "k=3&removal=1&period=40", "k=3&removal=1&period=2000"
	if curves := curvesOf(final(repeats)); math.Abs(curves.Best.Y-1.527864) > 1e-6 || curves.Bound < 1.527863 {
		t.Errorf("the best is %v, above %v", curves.Best, curves.Bound)
	}
	for _, view := range []string{"explore", "compare", "plan", "play", "proof"} {
		for _, reply := range replies(&job.Runner{}, tooLong+"&view="+view, math.MaxInt) {
			if reply.Problem.Key != "gamma" || len(reply.Solved) > 0 {
				t.Errorf("%s has %d schedules, and the problem %v", view, len(reply.Solved), reply.Problem)
			}
		}
	}
	// With a γ of its own the schedule stands, and nothing is called the best.
	content := Build(model(t, tooLong+"&gamma=1e200"))
	if content.Discrepancy == 0 || content.Facts.BestGamma != 0 || content.Improve != "Improve the pattern" ||
		!strings.Contains(content.Figures[1].Summary, "above the limit") {
		t.Errorf("it offers %q, and says %q", content.Improve, content.Figures[1].Summary)
	}
}

func TestCompareHasNoPointWhereAFamilyHasNoTrueValue(t *testing.T) {
	reply := final("view=compare&k=4&removal=1&period=1200&kmax=4")
	var ks []float64
	for _, point := range reply.Extra.(comparison)[0] {
		ks = append(ks, point.X)
		if want := final(fmt.Sprint("alg=simple&k=", point.X)).Solved[0].Discrepancy; math.Abs(point.Y-want) > 1e-6 {
			t.Errorf("it has %v, want %v", point, want)
		}
	}
	if !slices.Equal(ks, []float64{3, 4}) || !strings.Contains(reply.Warning, "at k = 2, gamma: the best is above") {
		t.Errorf("it has points at %v, and warns %q", ks, reply.Warning)
	}
}

func TestTheRangeOfTheOptimumIsRoundedOutwards(t *testing.T) {
	if got := (Standing{Bound: 1.399, BestKnown: 1.403}).String(); got != "best possible: 1.39 to 1.41" {
		t.Errorf("got %s", got)
	}
}
