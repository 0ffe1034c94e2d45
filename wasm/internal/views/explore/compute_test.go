package explore

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/viewtest"
)

func TestExploreShowsTheTrueBestOrNone(t *testing.T) {
	const repeats, tooLong = "k=3&removal=1&period=40", "k=3&removal=1&period=2000"
	curves := curvesOf(viewtest.Final(&View, repeats))
	if math.Abs(curves.Best.Y-1.527864) > 1e-6 || curves.Bound < 1.527863 {
		t.Errorf("the best is %v, above %v", curves.Best, curves.Bound)
	}
	for _, view := range []string{"explore", "compare", "plan", "play", "proof"} {
		for _, reply := range viewtest.Replies(&View, &job.Runner{}, tooLong+"&view="+view, math.MaxInt) {
			if reply.Problem.Key != "gamma" || len(reply.Solved) > 0 {
				t.Errorf("%s has %d schedules, and the problem %v", view, len(reply.Solved), reply.Problem)
			}
		}
	}
	// With a γ of its own the schedule stands, and nothing is called the best.
	content := viewtest.SourceOf(t, &View, tooLong+"&gamma=1e200").Content()
	if content.Discrepancy == 0 || content.Facts.BestGamma != 0 || content.Improve != "Improve the pattern" ||
		!strings.Contains(content.Figures[1].Summary, "above the limit") {
		t.Errorf("it offers %q, and says %q", content.Improve, content.Figures[1].Summary)
	}
}

func curvesOf(reply job.Reply) Curves { return reply.Extra.(Extra).Curves }

func TestTheCurveComesCoarseFirstAndIsKeptForADrag(t *testing.T) {
	var r job.Runner
	all := viewtest.Replies(&View, &r, "k=16", math.MaxInt)
	var sizes []int
	progress := 0.0
	for _, reply := range all {
		if n := len(curvesOf(reply).LP); len(sizes) == 0 || sizes[len(sizes)-1] != n {
			sizes = append(sizes, n)
		}
		if reply.ID != 7 || reply.Progress < progress || len(reply.Solved) != 1 {
			t.Fatalf("a reply has id %d, and progress %v after %v", reply.ID, reply.Progress, progress)
		}
		progress = reply.Progress
	}
	if !reflect.DeepEqual(sizes, []int{0, coarsePoints, finePoints}) {
		t.Errorf("the curve had %v points", sizes)
	}
	dragged := viewtest.Replies(&View, &r, "k=16&alpha=1.5", math.MaxInt)
	if len(dragged) != 1 || !reflect.DeepEqual(curvesOf(dragged[0]), curvesOf(all[len(all)-1])) {
		t.Errorf("another α took %d replies, or changed the curves", len(dragged))
	}
}

func TestAnotherAlgorithmOnTheSamePatternGetsItsOwnCurve(t *testing.T) {
	var r job.Runner
	viewtest.Replies(&View, &r, "k=8", math.MaxInt)
	all := viewtest.Replies(&View, &r, "k=8&pattern=1-8", math.MaxInt)
	if own := curvesOf(all[len(all)-1]).Own; own != nil {
		t.Errorf("the LP is shown with %d points of Linear’s curve", len(own))
	}
}

func TestAReplacedJobStopsAndSpoilsNothing(t *testing.T) {
	for _, wanted := range []int{1, 50, 100, 300} {
		var r job.Runner
		if all := viewtest.Replies(&View, &r, "k=16", wanted); len(all) != wanted || all[wanted-1].Done {
			t.Errorf("%d replies after it was replaced at %d", len(all), wanted)
		}
		if again := viewtest.Replies(&View,
			&r,
			"k=16",
			math.MaxInt,
		); !reflect.DeepEqual(
			again[len(again)-1].Extra,
			viewtest.Final(&View, "k=16").Extra,
		) {
			t.Errorf("replaced at %d, the next answer differs", wanted)
		}
	}
}

func TestLinearsOwnMinimumIsNearThePapersAlpha(t *testing.T) {
	if alpha := math.Log2(curvesOf(viewtest.Final(&View, "k=1000")).OwnBest.X); math.Abs(alpha-1.302) > 0.002 {
		t.Errorf("α = %v", alpha)
	}
}

func TestTheAnswerIsSentBeforeItsCertificate(t *testing.T) {
	all := viewtest.Replies(&View, &job.Runner{}, "k=7&pattern=4,5,1", math.MaxInt)
	first, last := all[0], all[len(all)-1]
	gap := last.Solved[0].Discrepancy - curvesOf(last).Bound
	if len(first.Solved) != 1 || curvesOf(first).Bound != 0 || gap < 0 || gap > 1e-6 {
		t.Errorf("the first reply has %+v, and the last %+v", curvesOf(first).Bound, curvesOf(last).Bound)
	}
}
