//go:build js

package main

import (
	"fmt"
	"math"
	"syscall/js"

	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

// dragSlop is how far a finger moves sideways before it drags. Until then it may
// be a tap, or the start of a scroll, which the browser takes over.
const dragSlop = 8

// A pointer turns mouse, pen and touch on the figures into tips and edits.
type pointer struct {
	*app
	over *slot
	at   scene.Point // within over

	pressed  bool
	start    scene.Point
	dragging bool
	// held is the drawing under the press. A drag goes on in it, whatever is drawn meanwhile.
	held view.Drawing
}

func newPointer(a *app) *pointer {
	p := &pointer{app: a}
	root.On("keydown", func(event js.Value) {
		if event.Get("key").Equal(js.ValueOf("Escape")) {
			p.leave()
		}
	})
	// A finger never leaves, so its tip stays until the next touch.
	root.On("pointerdown", func(js.Value) {
		if !p.pressed {
			p.leave()
		}
	})
	return p
}

func probe(drawing view.Drawing, at scene.Point) view.Target {
	if drawing.Probe == nil {
		return view.Target{}
	}
	return drawing.Probe(at)
}

func (p *pointer) watch(place *slot) {
	on := func(name string, handle func(event js.Value)) {
		place.plot.On(name, func(event js.Value) {
			box := boxOf(place.plot)
			p.over, p.at = place, scene.Point{X: event.Get("clientX").Float() - box.X, Y: event.Get("clientY").Float() - box.Y}
			handle(event)
			p.refresh()
		})
	}
	on("pointerdown", p.press)
	on("pointermove", p.move)
	on("pointerup", p.lift)
	on("pointercancel", func(js.Value) {
		p.release()
		p.over = nil
	})
	on("pointerleave", func(event js.Value) {
		if !isTouch(event) {
			p.over = nil
		}
	})
}

func isTouch(event js.Value) bool { return event.Get("pointerType").String() == "touch" }

func (p *pointer) press(event js.Value) {
	if event.Get("button").Int() != 0 {
		return
	}
	p.pressed, p.dragging, p.start, p.held = true, false, p.at, p.over.drawing
	if event.Get("isTrusted").Bool() {
		p.over.plot.Call("setPointerCapture", event.Get("pointerId"))
	}
	if !isTouch(event) {
		p.drag()
	}
}

func (p *pointer) move(js.Value) {
	if p.pressed && (p.dragging || math.Abs(p.at.X-p.start.X) > dragSlop) {
		p.drag()
	}
}

func (p *pointer) drag() {
	if target := probe(p.held, scene.Point{X: p.at.X, Y: p.start.Y}); target.Drag {
		p.dragging = true
		p.apply(target.Edit, ongoing)
	}
}

func (p *pointer) lift(js.Value) {
	tapped := p.pressed && !p.dragging && math.Hypot(p.at.X-p.start.X, p.at.Y-p.start.Y) <= dragSlop
	// An edit made from an outdated picture would undo the change on its way.
	if target := probe(p.held, p.start); tapped && target.Edit != nil && p.isCurrent() {
		p.apply(target.Edit, finished)
	}
	p.release()
}

func (p *pointer) release() {
	p.pressed, p.dragging, p.held = false, false, view.Drawing{}
	p.address.finish()
}

func (p *pointer) leave() {
	p.over = nil
	p.refresh()
}

// refresh shows the values under the pointer. The tip is HTML, so pointing costs no frame.
func (p *pointer) refresh() {
	var target view.Target
	if p.over != nil {
		target = probe(p.over.drawing, p.at)
		cursor := ""
		if target.Drag {
			cursor = "drag"
		} else if target.Edit != nil {
			cursor = "click"
		}
		p.over.plot.Attr("data-cursor", cursor)
	}
	tip, marker := dom.ByID("tip"), dom.ByID("marker")
	shown := target.Tip != "" && !p.dragging
	tip.Show(shown)
	marker.Show(shown)
	if !shown {
		return
	}
	lab, plot := boxOf(dom.ByID("lab")), boxOf(p.over.plot)
	x, y := plot.X-lab.X, plot.Y-lab.Y
	marker.Get("style").Set("cssText", fmt.Sprintf("left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx", x+target.Box.X, y+target.Box.Y, target.Box.W, target.Box.H))
	tip.Text(target.Tip)
	size := boxOf(tip)
	left := max(0, min(x+p.at.X-size.W/2, lab.W-size.W))
	top := y + target.Box.Y - size.H - 8
	if lab.Y+top < 0 {
		top = y + target.Box.Y + target.Box.H + 8
	}
	tip.Get("style").Set("translate", fmt.Sprintf("%.0fpx %.0fpx", left, top))
}
