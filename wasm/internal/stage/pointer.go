package stage

import (
	"fmt"
	"math"

	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/machine"
	"checkpointlab/wasm/internal/scene"
)

// dragSlop is how far a finger moves sideways before it drags. Until then it may
// be a tap, or the start of a scroll, which the browser takes over.
const dragSlop = 8

// clickSlop is how far a mouse may slip in a click on something that can also be dragged.
const clickSlop = 2

// A Gesture is what a mouse, pen or finger does.
type Gesture int

// The gestures. Away is a press elsewhere in the page, or the Escape key.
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
	Touch   bool
}

type pointer struct {
	present bool
	plot    int
	at      scene.Point // in the picture's units

	pressed, dragging bool
	start             scene.Point
	// held is the drawing under the press. A drag goes on in it, whatever is drawn meanwhile.
	held figure.Drawing
}

func probe(drawing figure.Drawing, at scene.Point) figure.Target {
	if drawing.Probe == nil {
		return figure.Target{}
	}
	return drawing.Probe(at)
}

// Point returns the actions that an event leads to.
func (s *Stage) Point(e Event) (actions []machine.Action) {
	p := &s.pointer
	switch {
	case !s.Started():
		return nil
	case e.Gesture == Away:
		p.present = p.present && p.pressed
		return nil
	case e.Gesture == Leave:
		p.present = p.present && e.Touch // a finger always leaves, so its tip stays until the next touch
		return nil
	}
	p.present, p.plot = e.Gesture != Cancel, e.Plot
	p.at = scene.Point{X: e.At.X / s.drawn.Zoom, Y: e.At.Y / s.drawn.Zoom}
	switch e.Gesture {
	case Down:
		p.pressed, p.dragging, p.start, p.held = true, false, p.at, s.drawings[e.Plot]
		if !e.Touch && probe(p.held, p.start).Drag {
			return p.drag()
		}
	case Move:
		moved, slop := math.Abs(p.at.X-p.start.X), float64(dragSlop)
		if !e.Touch && p.pressed && probe(p.held, p.start).Follow != nil {
			moved, slop = math.Hypot(p.at.X-p.start.X, p.at.Y-p.start.Y), clickSlop
		}
		if p.pressed && (p.dragging || moved > slop) {
			return p.drag()
		}
	default:
		stayed := math.Hypot(p.at.X-p.start.X, p.at.Y-p.start.Y) <= dragSlop
		tapped := e.Gesture == Up && p.pressed && !p.dragging && stayed
		if target := probe(p.held, p.start); tapped && target.Intent != nil {
			actions = append(actions, machine.Tap{Intent: target.Intent})
		}
		p.pressed, p.dragging, p.held = false, false, figure.Drawing{}
		return append(actions, machine.Release{})
	}
	return nil
}

func (p *pointer) drag() []machine.Action {
	if grabbed := probe(p.held, p.start); grabbed.Follow != nil {
		moved := p.at.X - p.start.X
		if grabbed.Downwards {
			// A finger that goes down scrolls, so going right counts too.
			moved += p.at.Y - p.start.Y
		}
		p.dragging = true
		return []machine.Action{machine.Drag{Intent: grabbed.Follow(moved)}}
	}
	target := probe(p.held, scene.Point{X: p.at.X, Y: p.start.Y})
	if !target.Drag {
		return nil
	}
	p.dragging = true
	return []machine.Action{machine.Drag{Intent: target.Intent}}
}

// Tip returns the words and the outline for what is under the pointer. They are
// HTML, so pointing needs no new frame.
func (s *Stage) Tip() (f form.Form) {
	// A tip goes above its target if there is this much room, in the picture's units.
	const roomAbove = 80
	p := s.pointer
	var target figure.Target
	if p.present {
		target = probe(s.drawings[p.plot], p.at)
		f.At(ids.Plots[p.plot]).Attr("data-cursor", p.cursorOn(target))
	}
	handle := s.drawings[0].Handle
	f.At("handle").Show(handle.W > 0)
	if handle.W > 0 {
		f.At("handle").Set(form.Style, s.outline(0, handle))
	}
	shown := target.Tip != "" && !p.dragging
	tip, marker := f.At("tip").Show(shown), f.At("marker").Show(shown)
	if !shown {
		return f
	}
	plot, zoom, box := s.drawn.Plots[p.plot], s.drawn.Zoom, s.inPage(p.plot, target.Box)
	marker.Set(form.Style, s.outline(p.plot, target.Box))
	// Percentages stand for the tip's own size, which only the browser knows.
	y := fmt.Sprintf("calc(%.0fpx - 100%%)", box.Y-8)
	if box.Y < roomAbove*zoom {
		y = fmt.Sprintf("%.0fpx", box.Y+box.H+8)
	}
	x := fmt.Sprintf("clamp(0px,%.0fpx - 50%%,%.0fpx - 100%%)", plot.X+zoom*p.at.X, s.drawn.Width)
	tip.Text(target.Tip).Set(form.Style, "translate:"+x+" "+y)
	return f
}

func (p *pointer) cursorOn(target figure.Target) string {
	switch {
	case p.dragging && probe(p.held, p.start).Follow != nil:
		return "grabbing"
	case target.Follow != nil:
		return "grab"
	case target.Drag:
		return "drag"
	case target.Intent != nil:
		return "click"
	}
	return ""
}

// inPage turns a box in a plot's picture into CSS pixels.
func (s *Stage) inPage(plot int, box scene.Box) scene.Box {
	corner, zoom := s.drawn.Plots[plot], s.drawn.Zoom
	return scene.Box{X: corner.X + zoom*box.X, Y: corner.Y + zoom*box.Y, W: zoom * box.W, H: zoom * box.H}
}

// outline returns the style that puts an element over a box in a plot's picture.
func (s *Stage) outline(plot int, box scene.Box) string {
	box = s.inPage(plot, box)
	return fmt.Sprintf("left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx", box.X, box.Y, box.W, box.H)
}
