package stage

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

// ruler is a figure whose upper half can be dragged and whose lower half clicked. Both ask for x.
var ruler = shell.Figure{Draw: func(width, height float64) figure.Drawing {
	return figure.Drawing{Picture: scene.New(width, height), Probe: func(at scene.Point) figure.Target {
		return figure.Target{Tip: "here", Drag: at.Y < height/2, Intent: int(at.X)}
	}}
}}

var (
	screen = shell.Screen{Figures: []shell.Figure{ruler, ruler, ruler}}
	layout = Layout{
		Plots:        [3]scene.Box{{X: 300, Y: 50, W: 400, H: 200}, {}, {X: 500, Y: 260, W: 300, H: 200}},
		Width:        800,
		Zoom:         2,
		Ratio:        1.5,
		Oversampling: 1,
	}
)

func TestGestures(t *testing.T) {
	at := func(g Gesture, x, y float64, touch bool) Event {
		return Event{Gesture: g, At: scene.Point{X: x, Y: y}, Touch: touch}
	}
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
		var last shell.Action
		for _, event := range c.events {
			for _, last = range s.Point(event) {
				switch action := last.(type) {
				case shell.Drag:
					steps = append(steps, action.Intent.(int))
				case shell.Tap:
					steps = append(steps, -action.Intent.(int))
				}
			}
		}
		if _, released := last.(shell.Release); !released || !slices.Equal(steps, c.steps) {
			t.Errorf("%s: got %v, and last a %T", name, steps, last)
		}
	}
}

// ringAt returns a stage with one ring, at 40 and 40 in CSS pixels. A drag asks for how far the ring has moved.
func ringAt(downwards bool) *Stage {
	ring := figure.Target{Intent: "click", Ring: &figure.Ring{
		Downwards: downwards, FineGain: 0.25,
		Follow: func(moved float64) figure.Intent { return moved * layout.Zoom },
	}}
	nearest := func(at scene.Point, reach float64) figure.Target {
		if max(math.Abs(at.X-20), math.Abs(at.Y-20)) > reach {
			return figure.Target{}
		}
		return ring
	}
	picture := shell.Figure{Draw: func(width, height float64) figure.Drawing {
		return figure.Drawing{Picture: scene.New(width, height), NearestRing: nearest}
	}}
	s := new(Stage)
	s.Show(shell.Screen{Figures: []shell.Figure{picture, ruler, ruler}}, layout)
	return s
}

// intents returns what some events ask for.
func (s *Stage) intents(events ...Event) string {
	var intents []any
	for _, event := range events {
		for _, action := range s.Point(event) {
			switch a := action.(type) {
			case shell.Drag:
				intents = append(intents, a.Intent)
			case shell.Tap:
				intents = append(intents, a.Intent)
			}
		}
	}
	return fmt.Sprint(intents)
}

func mouse(g Gesture, x, y float64) Event { return Event{Gesture: g, At: scene.Point{X: x, Y: y}} }

func finger(g Gesture, x, y float64) Event {
	return Event{Gesture: g, At: scene.Point{X: x, Y: y}, Touch: true, Pointer: 7}
}

func after(milliseconds time.Duration, e Event) Event {
	e.Time = milliseconds * time.Millisecond
	return e
}

func TestRings(t *testing.T) {
	shifted := mouse(Move, 90, 40)
	shifted.Shift = true
	other := Event{Gesture: Down, Plot: 2, At: scene.Point{X: 50, Y: 10}, Touch: true, Pointer: 8}
	otherMoves, otherLeaves := other, other
	otherMoves.Gesture, otherMoves.At.X, otherLeaves.Gesture = Move, 150, Up
	for name, c := range map[string]struct {
		downwards bool
		events    []Event
		want      string
	}{
		"a click that slips a little": {
			false,
			[]Event{mouse(Down, 40, 40), mouse(Move, 41, 41), mouse(Up, 41, 41)},
			"[click]",
		},
		"a mouse that wanders": {
			false,
			[]Event{mouse(Down, 45, 40), mouse(Move, 48, 40), mouse(Move, 95, 140)},
			"[3 50]",
		},
		"a mouse that misses":  {false, []Event{mouse(Down, 55, 40), mouse(Move, 95, 40)}, "[]"},
		"Shift":                {false, []Event{mouse(Down, 40, 40), mouse(Move, 50, 40), shifted}, "[10 20]"},
		"a finger at the edge": {false, []Event{finger(Down, 61, 19), finger(Move, 58, 19)}, "[-3]"},
		"a finger that misses": {false, []Event{finger(Down, 63, 40), finger(Move, 90, 40)}, "[]"},
		"a scroll": {
			false,
			[]Event{finger(Down, 40, 40), finger(Move, 43, 60), finger(Cancel, 0, 0)},
			"[]",
		},
		"a finger that slides down": {
			false,
			[]Event{finger(Down, 40, 40), finger(Move, 50, 40), finger(Move, 50, 100), finger(Move, 90, 100)},
			"[10 20]",
		},
		"a finger that rests first": {
			false,
			[]Event{finger(Down, 40, 40), after(500, finger(Move, 40, 100)), finger(Move, 60, 100)},
			"[5]",
		},
		"a ring that points down": {
			true,
			[]Event{finger(Down, 40, 40), finger(Move, 40, 50), finger(Move, 60, 50), finger(Move, 100, 70)},
			"[10 15]",
		},
		"a second finger": {
			false,
			[]Event{finger(Down, 40, 40), finger(Move, 50, 40), other, otherMoves, otherLeaves, finger(Move, 60, 40)},
			"[10 20]",
		},
		"a double click": {
			false,
			[]Event{
				mouse(Down, 40, 40), mouse(Up, 40, 40),
				after(200, mouse(Down, 41, 40)), after(250, mouse(Up, 41, 40)),
			},
			"[click]",
		},
		"two clicks": {
			false,
			[]Event{
				mouse(Down, 40, 40), mouse(Up, 40, 40),
				after(900, mouse(Down, 41, 40)), after(950, mouse(Up, 41, 40)),
			},
			"[click click]",
		},
	} {
		if got := ringAt(c.downwards).intents(c.events...); got != c.want {
			t.Errorf("%s: got %s", name, got)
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
	s.intents(finger(Down, 9, 9), finger(Up, 9, 9))
	next := screen
	next.LinksOpened++
	s.Show(next, layout)
	if shown() {
		t.Error("it stays over another link's picture")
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
