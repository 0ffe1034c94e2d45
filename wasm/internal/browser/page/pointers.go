//go:build js

package page

import (
	"syscall/js"
	"time"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/browser/stage"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/shell"
)

func (p *page) listenToPointers() {
	for i, id := range shell.Plots {
		p.listenToPlot(i, dom.ByID(id))
	}
	dom.On(dom.Document, "pointerdown", func(event js.Value) {
		if event.Get("target").Call("closest", ".plot").IsNull() {
			p.point(stage.Event{Gesture: stage.Away})
		}
		if isSlider(event) {
			p.heldSliders[event.Get("pointerId").Int()] = targetID(event)
			p.do(shell.Grab{ID: targetID(event)})
		}
	})
	// The window hears a pointer come up even if another link has meanwhile hidden what it was on.
	for name, gesture := range map[string]stage.Gesture{"pointerup": stage.Up, "pointercancel": stage.Cancel} {
		dom.On(dom.Window, name, func(event js.Value) {
			if plot, isPressed := p.pictures.stage.PressedPlot(); isPressed {
				p.point(eventIn(plot, dom.ByID(shell.Plots[plot]), gesture, event))
			}
			pointer := event.Get("pointerId").Int()
			id, isHeld := p.heldSliders[pointer]
			delete(p.heldSliders, pointer)
			if isHeld && gesture == stage.Cancel {
				p.do(shell.Scroll{ID: id})
			} else if isHeld {
				p.do(shell.Release{ID: id})
			}
		})
	}
}

func isSlider(event js.Value) bool { return event.Get("target").Call("matches", "[type=range]").Bool() }

func (p *page) listenToPlot(index int, plot js.Value) {
	dom.On(plot, "pointerdown", func(event js.Value) {
		if event.Get("button").Int() != 0 {
			return
		}
		if event.Get("isTrusted").Bool() {
			plot.Call("setPointerCapture", event.Get("pointerId"))
		}
		p.point(eventIn(index, plot, stage.Down, event))
	})
	dom.On(plot, "pointermove", func(event js.Value) { p.point(eventIn(index, plot, stage.Move, event)) })
	dom.On(plot, "pointerleave", func(event js.Value) { p.point(eventIn(index, plot, stage.Leave, event)) })
	// Once a drag has begun, the browser must not take the finger away to scroll or to zoom.
	dom.On(plot, "touchmove", func(event js.Value) {
		if p.pictures.stage.IsDragging() && event.Get("cancelable").Bool() {
			event.Call("preventDefault")
		}
	})
}

func eventIn(index int, plot js.Value, gesture stage.Gesture, event js.Value) stage.Event {
	box := boxOf(plot)
	return stage.Event{
		Gesture: gesture,
		Plot:    index,
		At:      scene.Point{X: event.Get("clientX").Float() - box.X, Y: event.Get("clientY").Float() - box.Y},
		Pointer: event.Get("pointerId").Int(),
		Touch:   event.Get("pointerType").String() == "touch",
		Shift:   event.Get("shiftKey").Bool(),
		Time:    time.Duration(event.Get("timeStamp").Float() * float64(time.Millisecond)),
	}
}

func (p *page) point(event stage.Event) {
	for _, action := range p.pictures.stage.Point(event) {
		p.do(action)
	}
	p.writer.write(p.pictures.stage.Tip())
}
