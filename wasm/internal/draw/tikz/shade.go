package tikz

import (
	"math"

	"checkpointlab/wasm/internal/draw/scene"
)

// tileMacro defines \tile TINT(x,y)(dx,dy)...; which TeX draws several times as fast as a TikZ path.
// Lengths are in tenths of a point, and later corners are counted from the first. That keeps
// thousands of tiles short enough for a beamer frame, which holds many copies of its text.
// A tile is opaque and has a thin outline, or else viewers would show cracks between neighbours.
const tileMacro = `\def\tile|1(|2,|3){\pgfsetcolor{\tileink!|1}\def\tilex{|2}\def\tiley{|3}%
\pgfpathmoveto{\tilepoint00}\tilenext}
\def\tilepoint|1|2{\pgfqpoint{\dimexpr0.1pt*(\tilex+|1)\relax}{\dimexpr-0.1pt*(\tiley+|2)\relax}}
\def\tilenext|1{\ifx(|1\expandafter\tilecorner\else\pgfpathclose\pgfusepathqfillstroke\fi}
\def\tilecorner|1,|2){\pgfpathlineto{\tilepoint{|1}{|2}}\tilenext}`

// tiles paints a shade in slices of one tint each. A fading in TikZ is costly, and many viewers get it wrong.
func (w *writer) tiles(s *scene.Shape) {
	const tintStep, leastHeight = 0.03, 1.5
	if w.tileInk == "" {
		w.define(tileMacro)
		w.WriteString(`\pgfsetlinewidth{0.2pt}` + "\n")
	}
	top, bottom := s.Points[0].Y, s.Points[len(s.Points)-1].Y
	fade := float64(s.BottomTransparency - s.Transparency)
	count := math.Ceil(min(math.Abs(fade)/tintStep, (bottom-top)/leastHeight))
	if count <= 1 {
		w.tile(s.Ink, float64(s.Transparency)+fade/2, s.Points)
		return
	}
	rest := s.Points
	for i := 1.0; i <= count; i++ {
		slice := rest
		if i < count {
			slice, rest = cut(rest, top+(bottom-top)*i/count)
		}
		w.tile(s.Ink, float64(s.Transparency)+fade*(i-0.5)/count, slice)
	}
}

// cut parts a band, given as for [scene.Picture.Shade], at a height within it.
func cut(sides []scene.Point, y float64) (above, below []scene.Point) {
	next := 2
	for next < len(sides)-2 && sides[next].Y < y {
		next += 2
	}
	var edge []scene.Point
	for side := range 2 {
		from, to := sides[next-2+side], sides[next+side]
		edge = append(edge, scene.Point{X: from.X + (to.X-from.X)*(y-from.Y)/(to.Y-from.Y), Y: y})
	}
	return append(sides[:next:next], edge...), append(edge, sides[next:]...)
}

func (w *writer) tile(ink scene.Ink, transparency float64, sides []scene.Point) {
	if name := inkName(ink); name != w.tileInk {
		w.tileInk = name
		w.printf("\\def\\tileink{%s}\n", name)
	}
	tenths := func(length float64) int { return int(math.Round(10 * w.scale * length)) }
	corners := scene.Outline(sides)
	x, y := tenths(corners[0].X), tenths(corners[0].Y)
	w.printf("\\tile%.0f(%d,%d)", 100*(1-transparency), x, y)
	for _, corner := range corners[1:] {
		w.printf("(%d,%d)", tenths(corner.X)-x, tenths(corner.Y)-y)
	}
	w.WriteString(";\n")
}
