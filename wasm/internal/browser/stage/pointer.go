package stage

import (
	"math"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/shell"
)

// These lengths are in CSS pixels, since hands do not grow with the picture.
const (
	// A pointer reaches a ring from this far away. That gives a finger a target of 44 pixels.
	mouseReach, fingerReach = 10, 22
	// tapSlop is how far a pointer may slip in a tap. A finger that goes further sideways starts a drag.
	tapSlop = 8
	// ringSlop is the same on a ring, where a larger one would show as a jump.
	ringSlop = 2
	// fineDistance is how far beside a ring's line a finger goes to move the ring finely. It then hides nothing.
	fineDistance = 40
)

const (
	// holdTime is how long a finger rests on a ring to take it. It can then go any way, and the page does not scroll.
	holdTime = 150 * time.Millisecond
	// doubleClickTime is the longest pause between the two halves of a double click.
	doubleClickTime = 500 * time.Millisecond
)

// A Gesture is what a mouse, pen or finger does.
type Gesture int

// The gestures. Away is a press elsewhere in the page, or a key.
const (
	Down Gesture = iota
	Move
	Up
	Cancel
	Leave
	Away
)

// An Event is a gesture at a point of a plot, in CSS pixels from its corner.
type Event struct {
	Gesture Gesture
	Plot    int
	At      scene.Point
	// Pointer tells one finger from another.
	Pointer      int
	Touch, Shift bool
	// Time counts from any fixed moment.
	Time time.Duration
}

// A press is one pointer's gesture, from when it goes down until it comes up.
type press struct {
	down Event
	// drawing is the one under the press. The gesture goes on in it, whatever is drawn meanwhile.
	drawing figure.Drawing
	target  figure.Target

	isDragging, isFine bool
	// moved is how far the ring has been asked to go, which after fine moves is less than the pointer went.
	moved float64
	// last is where the pointer was at the drag's last move.
	last scene.Point
}

// Point returns the actions that an event leads to. While one pointer is down, all others are ignored.
func (s *Stage) Point(e Event) []shell.Action {
	if !s.Started() {
		return nil
	}
	if s.press != nil {
		if e.Gesture == Away || e.Pointer != s.press.down.Pointer {
			return nil
		}
		// If the same pointer goes down again, its release was missed, and a new press starts.
		if e.Gesture != Down {
			return s.continuePress(e)
		}
	}
	switch e.Gesture {
	case Down:
		return s.startPress(e)
	case Move:
		s.hover = &e
	case Leave:
		// A finger always leaves, so its tip stays until the next touch.
		if !e.Touch {
			s.hover = nil
		}
	case Away:
		s.hover, s.lastTap = nil, nil
	}
	return nil
}

// IsDragging reports whether a pointer moves something, so that the page must not scroll.
func (s *Stage) IsDragging() bool { return s.press != nil && s.press.isDragging }

// PressedPlot returns the plot in which a pointer is down, and whether there is one.
func (s *Stage) PressedPlot() (plot int, isPressed bool) {
	if s.press == nil {
		return 0, false
	}
	return s.press.down.Plot, true
}

func (s *Stage) startPress(e Event) []shell.Action {
	drawing := s.drawings[e.Plot]
	s.hover = &e
	s.press = &press{down: e, drawing: drawing, target: s.targetOf(drawing, e), last: e.At}
	actions := []shell.Action{shell.Grab{ID: shell.Pictures}}
	if !e.Touch && s.press.target.Drag {
		actions = append(actions, s.dragAlong(e)...)
	}
	return actions
}

func (s *Stage) continuePress(e Event) []shell.Action {
	p := s.press
	switch {
	case e.Gesture == Leave:
		return nil
	case e.Gesture == Move && p.target.Ring != nil:
		return s.dragRing(e)
	case e.Gesture == Move && (p.isDragging || math.Abs(e.At.X-p.down.At.X) > tapSlop):
		return s.dragAlong(e)
	case e.Gesture == Move:
		return nil
	}
	var actions []shell.Action
	isTap := e.Gesture == Up && !p.isDragging && distance(e.At, p.down.At) <= tapSlop
	// A finger has no other way to read a value than to tap it.
	onlyReads := e.Touch && p.target.TapReads
	if isTap && p.target.Intent != nil && !onlyReads && !s.isSecondClick(p.down) {
		actions = append(actions, shell.Tap{Intent: p.target.Intent})
	}
	s.press, s.lastTap = nil, nil
	switch {
	case isTap:
		s.lastTap = &e
		if p.target.TapEndsTip && e.Touch {
			s.hover = nil
		}
	case e.Touch:
		s.hover = nil
	default:
		s.hover = &e
	}
	return append(actions, shell.Release{ID: shell.Pictures})
}

// isSecondClick reports whether a press completes a double click, whose first half has acted already.
func (s *Stage) isSecondClick(down Event) bool {
	first := s.lastTap
	return first != nil && first.Plot == down.Plot && down.Time-first.Time <= doubleClickTime &&
		distance(first.At, down.At) <= reachOf(down)
}

func distance(a, b scene.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func reachOf(e Event) float64 {
	if e.Touch {
		return fingerReach
	}
	return mouseReach
}

// targetOf returns what an event points at in a drawing.
func (s *Stage) targetOf(drawing figure.Drawing, e Event) figure.Target {
	zoom := s.drawn.Zoom
	return drawing.TargetAt(scene.Point{X: e.At.X / zoom, Y: e.At.Y / zoom}, reachOf(e)/zoom)
}

// dragAlong drags over a target that takes the pointer's place as it is, such as the γ curve.
func (s *Stage) dragAlong(e Event) []shell.Action {
	p := s.press
	if !p.target.Drag {
		return nil
	}
	p.isDragging = true
	target := p.drawing.Probe(scene.Point{X: e.At.X / s.drawn.Zoom, Y: p.down.At.Y / s.drawn.Zoom})
	return []shell.Action{shell.Drag{Intent: target.Intent}}
}

// dragRing moves a ring as far as the pointer has moved along the ring's arrows.
func (s *Stage) dragRing(e Event) []shell.Action {
	p, ring := s.press, s.press.target.Ring
	along, across := e.At.X-p.last.X, e.At.Y-p.down.At.Y
	if ring.Downwards {
		along, across = e.At.Y-p.last.Y, e.At.X-p.down.At.X
	}
	if !p.isDragging {
		// A finger that sets off across the arrows means to scroll, unless it has rested first.
		isMeant := !e.Touch || math.Abs(along) > math.Abs(across) || e.Time-p.down.Time >= holdTime
		if !isMeant || distance(e.At, p.down.At) <= ringSlop {
			return nil
		}
		p.isDragging = true
	}
	p.last = e.At
	p.isFine = e.Shift || e.Touch && math.Abs(across) > fineDistance
	if along == 0 {
		return nil
	}
	if p.isFine {
		along *= ring.FineGain
	}
	p.moved += along
	return []shell.Action{shell.Drag{Intent: ring.Follow(p.moved / s.drawn.Zoom)}}
}
