package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/figure/figuretest"
	"checkpointlab/wasm/internal/draw/scene"
)

func TestTheTimelineIsThePapersFigure(t *testing.T) {
	drawing := Timeline{Run: runOf(t, "k=5&alpha=1.3")}.DrawRows(900, 300)
	rows := map[float64]int{}
	var crosses []float64
	for _, shape := range drawing.Shapes {
		if shape.Kind == scene.DotKind && shape.Ink == scene.Strong {
			rows[shape.Y]++
		} else if shape.Kind == scene.LineKind && shape.Ink == scene.Warn && shape.Points[0].Y < shape.Points[1].Y {
			crosses = append(crosses, shape.Points[0].X)
		}
	}
	// Beside the legend's one of each, there are six rows, and crosses at t_1, t_3, … t_9.
	if len(rows) != 7 || len(crosses) != 6 {
		t.Fatalf("%d rows and %d crosses", len(rows), len(crosses))
	}
	want := (math.Pow(5, 1.3) - 1) / (math.Pow(9, 1.3) - 1)
	if got := (crosses[3] - crosses[1]) / (crosses[5] - crosses[1]); math.Abs(got-want) > 1e-9 {
		t.Errorf("the third cross is at %v of the way, want %v", got, want)
	}
}

// shadeAt returns how see-through the shade at a point is.
func shadeAt(shapes []scene.Shape, at scene.Point) float64 {
	for _, s := range shapes {
		for i := 0; s.Kind == scene.ShadeKind && i+4 <= len(s.Points); i += 2 {
			p := s.Points[i : i+4]
			down := (at.Y - p[0].Y) / (p[2].Y - p[0].Y)
			if down >= 0 && down < 1 && at.X >= p[0].X+down*(p[2].X-p[0].X) && at.X < p[1].X+down*(p[3].X-p[1].X) {
				share := (at.Y - s.Points[0].Y) / (s.Points[len(s.Points)-1].Y - s.Points[0].Y)
				return float64(s.Transparency) + float64(s.BottomTransparency-s.Transparency)*share
			}
		}
	}
	return 1
}

func TestLifelinesShadeEachGapByItsLength(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, spec := range []string{
		"k=5&pattern=3,1", "alg=doubling&k=16", "alg=binary&k=32", "k=100", "alg=simple&k=9", "k=2000",
	} {
		drawing := Timeline{Run: runOf(t, spec)}.DrawLifelines(900, 600)
		const points = 300
		right := 0
		for range points {
			at := scene.Point{X: 60 + 820*random.Float64(), Y: 30 + 500*random.Float64()}
			var ratio float64
			tip := drawing.Probe(at).Tip // which finds the gap by another way
			if _, err := fmt.Sscan(tip[strings.LastIndexByte(tip, '\n'):], &ratio); err != nil {
				t.Fatalf("%s: %q: %v", spec, tip, err)
			}
			if math.Abs(shadeAt(drawing.Shapes, at)-float64(transparencyOf(ratio))) < 0.07 {
				right++
			}
		}
		// A point on an edge may go to either side.
		if right < 0.9*points {
			t.Errorf("%s: %d of %d points have the shade of their gap", spec, right, points)
		}
	}
}

func TestOnlyTheLPHasBindingIntervalsAndTheyAreAtItsLimit(t *testing.T) {
	golden, linear := runOf(t, "k=3&pattern=1"), runOf(t, "k=3")
	slow := runOf(t, "k=3&pattern=1&gamma=1.3")
	if len(golden.binding(1)) != 2 || len(slow.binding(1)) != 1 || slow.binding(1)[0].From != 0 ||
		linear.binding(linear.WorstStep) != nil {
		t.Errorf("got %v, %v and %v", golden.binding(1), slow.binding(1), linear.binding(linear.WorstStep))
	}
}

func TestTheHistoryIsQOfT(t *testing.T) {
	for _, spec := range figuretest.RandomSpecs(30) {
		r := runOf(t, spec)
		points, highest := History{Run: r}.period(), 0.0
		for i, point := range points {
			highest = max(highest, point.Y)
			atAStep := i+1 == len(points) || points[i+1].X == point.X
			if q := r.DiscrepancyAt(point.X); !atAStep && math.Abs(q-point.Y) > 1e-9 {
				t.Fatalf("%s: %v at T = %v, want %v", spec, point.Y, point.X, q)
			}
		}
		if math.Abs(highest-r.Discrepancy) > 1e-9 {
			t.Errorf("%s peaks at %v, want %v", spec, highest, r.Discrepancy)
		}
	}
}

func runOf(t *testing.T, text string) *Run { return NewRun(figuretest.Solved(t, text)) }
