//go:build js

package main

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"syscall/js"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/canvas"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/svg"
	"checkpointlab/wasm/internal/view"
)

// A stage lays one canvas over the page's figures, or fills them with SVG.
type stage struct {
	*app
	slots   []*slot
	painter canvas.Painter
	useSVG  bool
	palette scene.Palette
	theme   string // that the palette was read for
	pointer *pointer
	drawn   sources
}

// sources are all that the pictures depend on. While they stay the same, nothing is drawn.
type sources struct {
	result            *view.Result
	link, problem     string
	hint              link.Move
	evaluations       int
	searching, useSVG bool
	palette           scene.Palette
	ratio             float64
	boxes             [3]scene.Box
}

// A slot is a place for a figure.
type slot struct {
	figure, title, plot, data *dom.Element
	drawing                   view.Drawing
}

func newStage(a *app) *stage {
	s := &stage{app: a}
	s.pointer = newPointer(a)
	s.painter.Painted = s.painted
	redraw := dom.Func(func([]js.Value) { a.invalidate() })
	resizes := dom.Window.Get("ResizeObserver").New(redraw)
	resizes.Call("observe", dom.ByID("lab").Value)
	for i, figure := range dom.ByID("lab").All(".figure") {
		place := &slot{figure: figure, title: figure.Find("h2"), plot: figure.Find(".plot"), data: figure.Find(".data")}
		s.slots = append(s.slots, place)
		s.pointer.watch(place)
		place.data.OnClick(func() { a.dialog.open(i) })
		resizes.Call("observe", place.plot.Value)
	}
	host.Call("watchDisplay", dom.Func(func([]js.Value) {
		s.theme = ""
		a.invalidate()
	}))
	return s
}

// runCanvas returns only if Ebitengine cannot run.
func (s *stage) runCanvas() {
	if err := s.painter.Run(); err != nil {
		s.fallBack()
	}
}

func (s *stage) fallBack() {
	s.useSVG = true
	host.Get("canvas").Call("remove")
	s.invalidate()
}

func (s *stage) painted() {
	if s.drawn.link != "" {
		host.Call("drawn")
	}
}

// readPalette takes the colours from the style sheet, where the themes are defined.
func (s *stage) readPalette() {
	if s.theme == s.config.Theme {
		return
	}
	s.theme = s.config.Theme
	style := dom.Window.Call("getComputedStyle", root.Value)
	for ink, name := range [scene.InkCount]string{"strong", "muted", "faint", "accent", "warn", "paper"} {
		hex := strings.Trim(style.Call("getPropertyValue", "--"+name).String(), " #")
		if len(hex) == len("fff") {
			hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
		}
		rgb, _ := strconv.ParseUint(hex, 16, 32) // without the style sheet, black will do
		s.palette[ink] = color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
	}
}

func boxOf(element *dom.Element) scene.Box {
	r := element.Call("getBoundingClientRect")
	return scene.Box{X: r.Get("x").Float(), Y: r.Get("y").Float(), W: r.Get("width").Float(), H: r.Get("height").Float()}
}

func (s *stage) figure(i int) view.Figure {
	if i < len(s.screen.Figures) {
		return s.screen.Figures[i]
	}
	words := "Computing…"
	if s.resultError != "" {
		words = "Nothing to draw until the settings are mended."
	}
	return view.Placeholder("Picture", words)
}

func (s *stage) draw() {
	const leastSide = 90
	// All writes come before all reads, so that the browser lays the page out once.
	for i, place := range s.slots {
		figure := s.figure(i)
		place.title.Text(figure.Title)
		place.plot.Attr("aria-label", figure.Summary)
		place.data.Show(figure.Table != nil)
		place.data.Attr("aria-label", "Data: "+figure.Title)
		if figure.Part != "" {
			place.figure.Attr("data-part", figure.Part)
		}
	}
	s.readPalette()
	lab := boxOf(dom.ByID("lab"))
	next := sources{
		result: s.model.Result, link: s.model.Config.String(), problem: s.resultError, hint: s.model.Hint,
		palette: s.palette, ratio: host.Call("pixelRatio").Float(), useSVG: s.useSVG,
	}
	if s.config.View == link.Search {
		next.evaluations, next.searching = s.model.Search.Evaluations, s.model.Search.Running
	}
	for i, place := range s.slots {
		if box := boxOf(place.plot); box.W >= leastSide && box.H >= leastSide {
			next.boxes[i] = scene.Box{X: box.X - lab.X, Y: box.Y - lab.Y, W: math.Floor(box.W), H: math.Floor(box.H)}
		}
	}
	// Before the first answer there is only the loader to show.
	if next == s.drawn || s.drawn.link == "" && s.model.Result == nil && s.resultError == "" {
		return
	}
	s.drawn = next
	s.redraw()
}

func (s *stage) redraw() {
	var panels []canvas.Panel
	for i, place := range s.slots {
		place.drawing = view.Drawing{}
		if box := s.drawn.boxes[i]; box.W > 0 {
			place.drawing = s.figure(i).Draw(box.W, box.H)
			panels = append(panels, canvas.Panel{At: scene.Point{X: box.X, Y: box.Y}, Picture: place.drawing.Picture})
		}
	}
	s.pointer.refresh()
	if !s.useSVG {
		s.paint(panels)
		return
	}
	for _, place := range s.slots {
		markup := ""
		if place.drawing.Picture != nil {
			markup = svg.Inline(place.drawing.Picture, s.palette)
		}
		place.plot.Prop("innerHTML", markup)
	}
	s.painted()
}

// paint fits the canvas around the panels, in whole device pixels.
func (s *stage) paint(panels []canvas.Panel) {
	var from, to scene.Point
	for i, panel := range panels {
		if i == 0 {
			from = panel.At
		}
		from = scene.Point{X: min(from.X, panel.At.X), Y: min(from.Y, panel.At.Y)}
		to = scene.Point{X: max(to.X, panel.At.X+panel.Picture.Width), Y: max(to.Y, panel.At.Y+panel.Picture.Height)}
	}
	for i := range panels {
		panels[i].At = scene.Point{X: panels[i].At.X - from.X, Y: panels[i].At.Y - from.Y}
	}
	width, height := max(to.X-from.X, 1), max(to.Y-from.Y, 1)
	surface := host.Get("canvas")
	scale := min(s.drawn.ratio, host.Get("largestSide").Float()/(max(width, height)+1))
	surface.Call("place", from.X, from.Y, math.Ceil(width*scale), math.Ceil(height*scale), scale)
	s.painter.Show(canvas.Frame{Panels: panels, Palette: s.palette, Scale: scale})
	surface.Call("wake")
}
