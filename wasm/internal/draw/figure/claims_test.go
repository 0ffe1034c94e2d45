package figure

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/figure/figuretest"
	"checkpointlab/wasm/internal/draw/scene"
)

func TestTheWorstStepIsTheFirstWithTheLargestDiscrepancy(t *testing.T) {
	// Linear has 1.623 at step 2, and 1.677 at step 3. Doubling has 2 at step 1.
	for spec, want := range map[string]int{"k=8": 3, "alg=doubling&k=8": 1} {
		if got := runOf(t, spec).WorstStep; got != want {
			t.Errorf("%s: got step %d", spec, got)
		}
	}
}

func TestARewindToACheckpointRedoesNothing(t *testing.T) {
	redone, checkpoint := Redone(game.State{Held: []float64{1, 2, 4}, Now: 4}, 0.5)
	if redone.Length() != 0 || checkpoint != 2 {
		t.Errorf("it redoes %v from checkpoint %d", redone, checkpoint)
	}
}

func TestTheHistoryDrawsTheBoundAtItsValue(t *testing.T) {
	r := runOf(t, "k=5")
	shapes := History{Run: r, Bound: r.Discrepancy}.Draw(600, 300).Shapes
	bound := shapes[slices.IndexFunc(shapes, func(s scene.Shape) bool { return s.Dash > 0 })]
	worst := shapes[slices.IndexFunc(shapes, func(s scene.Shape) bool { return s.Kind == scene.DotKind })]
	if bound.Points[0].Y != worst.Y {
		t.Errorf("the line is at %v, and the same value at %v", bound.Points[0].Y, worst.Y)
	}
}

func texts(d Drawing) (all []string) {
	for _, shape := range d.Shapes {
		all = append(all, shape.Text)
	}
	return all
}

func TestTheRowThatGivesTheNumberIsAlwaysOnShow(t *testing.T) {
	for _, spec := range []string{"k=8", "k=100&alpha=1.05", "k=1000&alpha=1.9", "alg=binary&k=64", "alg=best&k=13"} {
		r := runOf(t, spec)
		for height := 90.0; height < 400; height += 13 {
			for _, step := range []int{0, 1, r.WorstStep - 1, r.WorstStep + 1, r.N} {
				for _, zoom := range []int{0, 3} {
					timeline := Timeline{Run: r, Moment: Moment{Step: step}, Zoom: zoom, Live: true, Handles: true}
					if !slices.Contains(texts(timeline.DrawRows(600, height)), fmt.Sprint("step ", r.WorstStep)) {
						t.Fatalf("%s at step %d, zoom %d and height %v lacks it", spec, step, zoom, height)
					}
				}
			}
		}
	}
}

func TestEquallyLongGapsAreAllShaded(t *testing.T) {
	for spec, want := range map[string]int{"alg=simple&k=3": 2, "alg=simple&k=3&gamma=1.6": 1} {
		shaded := 0
		for _, shape := range (Timeline{Run: runOf(t, spec), Moment: Moment{Step: 2}}).DrawNow(900, 250).Shapes {
			if shape.Kind == scene.RectKind && shape.Paint == longestPaint {
				shaded++
			}
		}
		if shaded != want {
			t.Errorf("%s: %d gaps are shaded", spec, shaded)
		}
	}
}

func TestTheOneRowNeverJumpsAndItsCheckpointHopsToThePresent(t *testing.T) {
	r := runOf(t, "k=4")
	dotsAt := func(step int, phase float64) []float64 {
		timeline := Timeline{Run: r, Moment: Moment{Step: step, Phase: phase}}
		return figuretest.DotsByRow(timeline.DrawNow(900, 250).Picture)[0]
	}
	isNear := func(a, b float64) bool { return math.Abs(a-b) < 1 }
	for step := 1; step <= 2*r.N; step++ {
		position := r.Pattern[(step-1)%r.N]
		before, at, after := dotsAt(step-1, 0.999), dotsAt(step, 0), dotsAt(step, 0.001)
		kept := slices.Delete(before, position-1, position)
		if !slices.EqualFunc(kept, at[:r.K-1], isNear) || !slices.EqualFunc(at, after, isNear) {
			t.Errorf("at step %d the dots go from %v to %v and %v", step, kept, at, after)
		}
		shapes := Timeline{Run: r, Moment: Moment{Step: step - 1, Phase: 0.999}}.DrawNow(900, 250).Shapes
		isRing := func(s scene.Shape) bool { return s.Kind == scene.DotKind && s.Ink == scene.Accent }
		if ring := shapes[slices.IndexFunc(shapes, isRing)]; !isNear(ring.X, at[r.K-1]) {
			t.Errorf("at step %d the hop lands at %v, and the checkpoint stands at %v", step, ring.X, at[r.K-1])
		}
	}
}
