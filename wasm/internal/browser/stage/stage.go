// Package stage lays a screen's figures out in the page's plots, for either
// painter, and finds out what the pointer does there. It is pure Go.
package stage

import (
	"math"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/frame"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/shell"
)

// leastSide is the smallest plot that is worth drawing in.
const leastSide = 90

// A Layout is where the browser has put the plots. Lengths are in CSS pixels.
type Layout struct {
	// Plots are measured from the corner of the area that holds them all, which is Width wide.
	Plots [shell.MostFigures]scene.Box
	Width float64
	// Zoom is the CSS pixels per unit of a picture, so that its text grows with the page's.
	Zoom float64
	// Ratio is the device pixels per CSS pixel.
	Ratio float64
	// Oversampling is the canvas's pixels per device pixel: 1, or 2 where the host may scale the page up.
	Oversampling float64
}

// A Stage is the drawings on show. Its zero value shows nothing.
type Stage struct {
	drawn    sources
	drawings [shell.MostFigures]figure.Drawing

	// Each of these is nil if there is none. hover is where the tip points.
	press          *press
	hover, lastTap *Event
	// isDragEnded says that the shell ignores the rest of the press.
	isDragEnded bool
	linksOpened int
}

// sources are all that the drawings depend on.
type sources struct {
	Layout
	revision int
	palette  scene.Palette
}

// Show draws a screen's figures, unless they are on show already. It reports whether it drew.
func (s *Stage) Show(screen shell.Screen, layout Layout) bool {
	s.isDragEnded = screen.IsDragEnded
	if screen.LinksOpened != s.linksOpened {
		s.linksOpened = screen.LinksOpened
		s.hover = nil // the tip was about another link's picture
	}
	next := sources{layout, screen.Revision, screen.Palette}
	if next == s.drawn || len(screen.Figures) == 0 {
		return false
	}
	for _, old := range s.drawings {
		if old.Picture != nil {
			old.Discard()
		}
	}
	s.drawn, s.drawings = next, [shell.MostFigures]figure.Drawing{}
	for i, f := range screen.Figures {
		width, height := math.Floor(layout.Plots[i].W/layout.Zoom), math.Floor(layout.Plots[i].H/layout.Zoom)
		if f.Draw != nil && width >= leastSide && height >= leastSide {
			s.drawings[i] = f.Draw(width, height)
		}
	}
	return true
}

// Started reports whether anything has been drawn yet.
func (s *Stage) Started() bool { return s.drawn.Zoom != 0 }

// SVG returns the markup for a plot, which is empty if the plot is hidden.
func (s *Stage) SVG(plot int) string {
	if s.drawings[plot].Picture == nil {
		return ""
	}
	return svg.Inline(s.drawings[plot].Picture, s.drawn.palette, s.drawn.Zoom, shell.Plots[plot])
}

// A Canvas is the one surface that lies over all the plots.
type Canvas struct {
	Place         scene.Box // in CSS pixels
	Width, Height float64   // in its own pixels
}

// Frame returns the drawings for a canvas that has at most largest pixels a side.
func (s *Stage) Frame(largest float64) (frame.Frame, Canvas) {
	from, to := scene.Point{X: math.Inf(1), Y: math.Inf(1)}, scene.Point{}
	for i, drawing := range s.drawings {
		if box := s.drawn.Plots[i]; drawing.Picture != nil {
			from = scene.Point{X: min(from.X, box.X), Y: min(from.Y, box.Y)}
			to = scene.Point{X: max(to.X, box.X+box.W), Y: max(to.Y, box.Y+box.H)}
		}
	}
	if to == (scene.Point{}) {
		from, to = to, scene.Point{X: 1, Y: 1} // every figure is hidden, but a canvas cannot be empty
	}
	most, grid := largest/(max(to.X-from.X, to.Y-from.Y)+2), s.drawn.Oversampling
	if s.drawn.Ratio*grid > most {
		grid = 1
	}
	ratio := min(s.drawn.Ratio, most)
	canvas := Canvas{Width: math.Ceil((to.X - from.X) * ratio), Height: math.Ceil((to.Y - from.Y) * ratio)}
	canvas.Place = scene.Box{X: from.X, Y: from.Y, W: canvas.Width / ratio, H: canvas.Height / ratio}

	canvas.Width, canvas.Height = grid*canvas.Width, grid*canvas.Height

	f := frame.Frame{Palette: s.drawn.palette, Scale: grid * ratio * s.drawn.Zoom, Grid: grid}
	for i, drawing := range s.drawings {
		if box := s.drawn.Plots[i]; drawing.Picture != nil {
			at := scene.Point{X: grid * math.Round((box.X-from.X)*ratio), Y: grid * math.Round((box.Y-from.Y)*ratio)}
			f.Panels = append(f.Panels, frame.Panel{At: at, Shapes: drawing.Shapes})
		}
	}
	return f, canvas
}
