package stage

import (
	"fmt"
	"slices"
	"testing"

	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/machine"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

// ruler is a figure whose upper half can be dragged and whose lower half clicked. Both ask for x.
var ruler = view.Figure{Draw: func(width, height float64) figure.Drawing {
	return figure.Drawing{Picture: scene.New(width, height), Probe: func(at scene.Point) figure.Target {
		return figure.Target{Tip: "here", Drag: at.Y < height/2, Intent: int(at.X)}
	}}
}}

var (
	screen = render.Screen{Figures: []view.Figure{ruler, ruler, ruler}}
	layout = Layout{
		Plots:        [3]scene.Box{{X: 300, Y: 50, W: 400, H: 200}, {}, {X: 500, Y: 260, W: 300, H: 200}},
		Width:        800,
		Zoom:         2,
		Ratio:        1.5,
		Oversampling: 1,
	}
)

func TestGestures(t *testing.T) {
	at := func(g Gesture, x, y float64, touch bool) Event { return Event{g, 0, scene.Point{X: x, Y: y}, touch} }
	for name, c := range map[string]struct {
		events []Event
		steps  []int // negative for a tap
	}{
		"a mouse drags from the press on": {
			[]Event{at(Down, 20, 10, false), at(Move, 24, 190, false), at(Up, 24, 190, false)},
			[]int{10, 12},
		},
		"a finger has to move first": {
			[]Event{at(Down, 20, 10, true), at(Move, 24, 10, true), at(Move, 60, 10, true), at(Up, 60, 10, true)},
			[]int{30},
		},
		"a scroll changes nothing": {
			[]Event{at(Down, 20, 10, true), at(Move, 22, 40, true), at(Cancel, 22, 40, true)},
			nil,
		},
		"a click":                {[]Event{at(Down, 20, 150, false), at(Up, 22, 150, false)}, []int{-10}},
		"a click that slips off": {[]Event{at(Down, 20, 150, false), at(Up, 90, 150, false)}, nil},
	} {
		var s Stage
		s.Show(screen, layout)
		var steps []int
		var last machine.Action
		for _, event := range c.events {
			for _, last = range s.Point(event) {
				switch action := last.(type) {
				case machine.Drag:
					steps = append(steps, action.Intent.(int))
				case machine.Tap:
					steps = append(steps, -action.Intent.(int))
				}
			}
		}
		if _, released := last.(machine.Release); !released || !slices.Equal(steps, c.steps) {
			t.Errorf("%s: got %v, and last a %T", name, steps, last)
		}
	}
}

func TestAHandleFollowsThePointerOnlyOnceThatMoves(t *testing.T) {
	handle := view.Figure{Draw: func(width, height float64) figure.Drawing {
		return figure.Drawing{Picture: scene.New(width, height), Probe: func(at scene.Point) figure.Target {
			if at.X > 15 {
				return figure.Target{}
			}
			return figure.Target{Intent: "click", Follow: func(moved float64) figure.Intent { return moved }}
		}}
	}}
	for to, want := range map[float64]string{22: "[{click} {}]", 100: "[{40} {}]"} {
		for _, touch := range []bool{false, true} {
			var s Stage
			s.Show(render.Screen{Figures: []view.Figure{handle}}, layout)
			actions := s.Point(Event{Gesture: Down, At: scene.Point{X: 20}, Touch: touch})
			for _, gesture := range []Gesture{Move, Up} {
				actions = append(actions, s.Point(Event{Gesture: gesture, At: scene.Point{X: to}, Touch: touch})...)
			}
			if got := fmt.Sprint(actions); got != want {
				t.Errorf("to %v: got %s", to, got)
			}
		}
	}
}

func TestAFingersTipStaysUntilTheNextTouch(t *testing.T) {
	var s Stage
	s.Show(screen, layout)
	shown := func() bool { return s.Tip().Get(form.Place{ID: "tip", Kind: form.Attribute, Name: "hidden"}) == "" }
	for _, gesture := range []Gesture{Down, Up, Leave} {
		s.Point(Event{Gesture: gesture, Touch: true})
	}
	before := shown()
	s.Point(Event{Gesture: Away})
	if !before || shown() {
		t.Errorf("it showed: %v, then %v", before, shown())
	}
}

func TestTheCanvasCoversThePlotsOnShowAndIsDrawnOnlyOnAChange(t *testing.T) {
	var s Stage
	if !s.Show(screen, layout) || s.Show(screen, layout) {
		t.Error("it must draw once")
	}
	f, canvas := s.Frame(4096)
	if canvas != (Canvas{scene.Box{X: 300, Y: 50, W: 500, H: 410}, 750, 615}) || len(f.Panels) != 2 ||
		f.Panels[1].At != (scene.Point{X: 300, Y: 315}) ||
		f.Scale != 3 {
		t.Errorf("got %+v and %+v", canvas, f)
	}
	if _, small := s.Frame(400); small.Width > 400 {
		t.Errorf("it is %v wide", small.Width)
	}
}
