package figure

import (
	"fmt"
	"math"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
)

// rings returns the places of the new checkpoints, from the top down.
func rings(drawing Drawing) (places []scene.Point) {
	for _, shape := range drawing.Shapes {
		at := scene.Point{X: shape.X, Y: shape.Y}
		if shape.Kind == scene.DotKind && shape.Ink == scene.Accent && drawing.TargetAt(at, 1).Ring != nil {
			places = append(places, at)
		}
	}
	return places
}

func TestAGrabbedDotOfAnyPeriodStaysUnderThePointer(t *testing.T) {
	for _, moved := range []float64{-9, 9} {
		testRingsFollow(t, moved)
	}
}

func testRingsFollow(t *testing.T, moved float64) {
	before := runOf(t, "k=5&pattern=3,1&times=1.3,1.75")
	drawing := Timeline{Run: before, Live: true, Handles: true}.DrawRows(900, 400)
	if len(rings(drawing)) != 6 {
		t.Fatalf("there are %d handles", len(rings(drawing)))
	}
	for i, at := range rings(drawing) {
		intent := drawing.TargetAt(at, 1).Ring.Follow(moved).(SetTime)
		times := []float64{1.3, 1.75}
		times[intent.Step-1] = intent.Time
		after := runOf(t, fmt.Sprintf("k=5&pattern=3,1&times=%v,%v", times[0], times[1]))
		got := rings(Timeline{Run: after, Axes: before, Live: true, Handles: true}.DrawRows(900, 400))[i]
		if math.Abs(got.X-at.X-moved) > 1e-6 || got.Y != at.Y {
			t.Errorf("step %d went from %v to %v", i+1, at, got)
		}
	}
}

func TestTheSelectedStepCanBeGrabbedAndMovedFinelyAmongThousands(t *testing.T) {
	r := runOf(t, "k=3000")
	for step, want := range map[int]int{0: 1, 1234: 1234, 3000: 3000, 3007: 7} {
		timeline := Timeline{Run: r, Moment: Moment{Step: step}, Live: true, Handles: true}
		for _, drawing := range []Drawing{timeline.DrawRows(900, 400), timeline.DrawLifelines(900, 400)} {
			box := drawing.Handle
			ring := drawing.TargetAt(scene.Point{X: box.X + box.W/2, Y: box.Y + box.H/2}, 1).Ring
			intent := ring.Follow(-20 * ring.FineGain).(SetTime)
			if intent.Step != want || intent.Time <= r.Time(want-1) || intent.Time >= r.Time(want) {
				t.Errorf("at step %d: %+v", step, intent)
			}
		}
	}
}
