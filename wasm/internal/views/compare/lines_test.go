package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/viewtest"
)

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
	m := viewtest.SourceOf(t, &View, "view=compare&omit=simple,bounds&highlight=simple")
	chart := chartOf(m)
	if len(chart.Lines) != len(namedLines)-1 || chart.Bound != nil || chart.Highlight != "" || chart.Published == nil {
		t.Errorf("got %d lines, the bound %v and the highlight %q", len(chart.Lines), chart.Bound, chart.Highlight)
	}
}

func TestComparesBandReachesUpToTheBestKnown(t *testing.T) {
	m := viewtest.SourceOf(t, &View, "view=compare")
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

func TestCompareHasNoPointWhereAFamilyHasNoTrueValue(t *testing.T) {
	reply := viewtest.Final(&View, "view=compare&k=4&removal=1&period=1200&kmax=4")
	reply = merge([]job.Reply{reply})
	var ks []float64
	for _, point := range reply.Extra.(comparison).Points[0] {
		ks = append(ks, point.X)
		want := viewtest.Final(&View, fmt.Sprint("alg=simple&k=", point.X)).Solved[0].Discrepancy
		if math.Abs(point.Y-want) > 1e-6 {
			t.Errorf("it has %v, want %v", point, want)
		}
	}
	if !slices.Equal(ks, []float64{3, 4}) || !strings.Contains(reply.Warning, "at k = 2, gamma: the best is above") {
		t.Errorf("it has points at %v, and warns %q", ks, reply.Warning)
	}
}

func TestOnlyThePapersValueForSixIsCalledImpossible(t *testing.T) {
	for _, entry := range paperTable() {
		if strings.Contains(entry.Note, "impossible") != (entry.K == 6) || !strings.Contains(entry.Note, "published") {
			t.Errorf("got %+v", entry)
		}
	}
	if len(paperTable()) != 13 {
		t.Errorf("%d of the %d entries are shown", len(paperTable()), 13)
	}
}
