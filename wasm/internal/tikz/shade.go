package tikz

import (
	"math"

	"checkpointlab/wasm/internal/scene"
)

// tileMacro defines \tile{colour}(x,y)(x,y)...; which TeX draws several times as fast as a TikZ path.
// A tile is opaque and has a thin outline, or else viewers would show cracks between neighbours.
const tileMacro = `\def\tile#1(#2,#3){\pgfsetcolor{#1}\pgfpathmoveto{\pgfqpointxy{#2}{#3}}\tilenext}
\def\tilenext#1{\ifx(#1\expandafter\tilecorner\else\pgfpathclose\pgfusepathqfillstroke\fi}
\def\tilecorner#1,#2){\pgfpathlineto{\pgfqpointxy{#1}{#2}}\tilenext}
\pgfsetlinewidth{0.2pt}
`

// tiles paints a shade in slices of one tint each. A fading in TikZ is costly, and many viewers get it wrong.
func (w *writer) tiles(s *scene.Shape) {
	const tintStep, leastHeight = 0.03, 1.5
	if !w.hasTiles {
		w.hasTiles = true
		w.WriteString(tileMacro)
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
	w.printf("\\tile{%s!%.0f}%s;\n", inkName(ink), 100*(1-transparency), w.path(scene.Outline(sides), ""))
}
