//go:build js

package page

import (
	"math"
	"slices"
	"syscall/js"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/browser/stage"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

// pictures puts the stage's drawings in the page: through the painter while there
// is one, and otherwise as SVG.
type pictures struct {
	loader, painter js.Value
	writer          writer
	stage           stage.Stage
	screen          shell.Screen
	layout          stage.Layout
	arrangement     form.Form
	// isCanvasBehind says that the painter has a frame that is not on show yet.
	isCanvasBehind bool
	hasDrawn       bool
	// buffer is reused for each frame's bytes.
	buffer []byte
}

func boxOf(element js.Value) scene.Box {
	r := element.Call("getBoundingClientRect")
	return scene.Box{
		X: r.Get("x").Float(), Y: r.Get("y").Float(), W: r.Get("width").Float(), H: r.Get("height").Float(),
	}
}

// measure makes the browser lay the page out, which takes too long to do at every frame.
func (p *pictures) measure() {
	lab := boxOf(dom.ByID("lab"))
	p.layout = stage.Layout{
		Width:        lab.W,
		Zoom:         p.loader.Call("zoom").Float(),
		Ratio:        p.loader.Call("pixelRatio").Float(),
		Oversampling: p.loader.Call("oversampling").Float(),
	}
	// The browser moves each SVG to the nearest pixel. The canvas must do the same,
	// or a picture jumps when it takes over.
	snap := func(at float64) float64 { return math.Round(at*p.layout.Ratio) / p.layout.Ratio }
	for i, id := range shell.Plots {
		if box := boxOf(dom.ByID(id)); box.W > 0 {
			box.X, box.Y = snap(box.X)-snap(lab.X), snap(box.Y)-snap(lab.Y)
			p.layout.Plots[i] = box
		}
	}
}

func (p *pictures) show(screen shell.Screen) {
	// The loader reports every move of the plots, but only after this frame has been
	// drawn. The root's attributes move them most, so then it pays to measure first.
	var arrangement form.Form
	for _, w := range screen.Form {
		// Dimming a stale picture moves nothing, and happens at most moves of a drag.
		if w.ID == form.Root && w.Name != "data-stale" {
			arrangement = append(arrangement, w)
		}
	}
	if !slices.Equal(arrangement, p.arrangement) {
		p.arrangement = arrangement
		p.measure()
	}
	p.screen = screen
	p.redraw()
}

func (p *pictures) redraw() {
	if p.stage.Show(p.screen, p.layout) {
		p.paint()
	}
	p.writer.write(p.stage.Tip())
}

// setPainter takes the painter of web/src/painter.js, when it starts and when it first shows, or null once it has
// stopped.
func (p *pictures) setPainter(painter js.Value) {
	p.painter, p.isCanvasBehind = painter, false
	if p.stage.Started() {
		p.paint()
	}
}

// paint draws SVG unless the canvas is on show. Until then the painter gets each frame too.
func (p *pictures) paint() {
	onCanvas := p.painter.Truthy() && p.paintCanvas()
	var f form.Form
	for i, id := range shell.Plots {
		markup := ""
		if !onCanvas {
			markup = p.stage.SVG(i)
		}
		f.At(id).Set(form.HTML, markup)
	}
	painter := "svg"
	if onCanvas {
		painter = "canvas"
	}
	f.At(form.Root).Attr("data-painter", painter)
	p.writer.write(f)
	if !p.hasDrawn {
		p.hasDrawn = true
		p.loader.Call("drawn")
	}
}

func (p *pictures) paintCanvas() bool {
	frame, c := p.stage.Frame(p.painter.Get("largestSide").Float())
	p.buffer = frame.Append(p.buffer[:0])
	bytes := dom.Array(p.buffer)
	p.isCanvasBehind = true
	return p.painter.Call("paint", bytes, c.Width, c.Height, c.Place.X, c.Place.Y, c.Place.W, c.Place.H).Bool()
}
