package figure

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

func TestTheWorstStepIsTheFirstWithTheLargestDiscrepancy(t *testing.T) {
	// Linear has 1.623 at step 2, and 1.677 at step 3. Doubling has 2 at step 1.
	for spec, want := range map[string]int{"k=8": 3, "alg=doubling&k=8": 1} {
		if got := runOf(t, spec).WorstStep; got != want {
			t.Errorf("%s: got step %d", spec, got)
		}
	}
}

func TestGivingUpACheckpointCostsItsTwoGaps(t *testing.T) {
	b := Board{Game: game.Game{Current: game.State{Held: []float64{1, 3, 4}, Now: 8}}}
	if got := []float64{b.cost(1), b.cost(2), b.cost(3)}; !slices.Equal(got, []float64{1.5, 1.5, 2.5}) {
		t.Errorf("got %v", got)
	}
}

func TestARewindToACheckpointRedoesNothing(t *testing.T) {
	redone, checkpoint := Redone(game.State{Held: []float64{1, 2, 4}, Now: 4}, 0.5)
	if redone.Length() != 0 || checkpoint != 2 {
		t.Errorf("it redoes %v from checkpoint %d", redone, checkpoint)
	}
}

func TestTheCurveSaysHowFarTheRunIsAboveTheLP(t *testing.T) {
	curves := Curves{LP: []scene.Point{{X: 1.1, Y: 2}, {X: 3, Y: 1.6}}, Limit: scene.Point{X: 3, Y: 2}}
	curves.Best = curves.LP[1]
	for optimum, want := range map[float64]string{1.6: "25% above the LP", 2: ""} {
		chart := GammaChart{Run: runOf(t, "alg=doubling&k=4"), Curves: curves, Optimum: optimum}
		got := ""
		for _, shape := range chart.Draw(600, 300).Shapes {
			if strings.Contains(shape.Text, "above") {
				got = shape.Text
			}
		}
		if got != want {
			t.Errorf("with the LP at %v: got %q", optimum, got)
		}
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
