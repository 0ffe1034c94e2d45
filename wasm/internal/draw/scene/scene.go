// Package scene describes pictures as plain shapes in CSS pixels, for a painter
// to draw, and has the axes and labels that all the pictures share.
package scene

import "cmp"

// FontFamily has the same letter widths on every system, which [TextWidth] relies on.
const FontFamily = `Arial, 'Liberation Sans', Helvetica, Roboto, sans-serif`

// A Kind is what a shape is.
type Kind uint8

// The kinds.
const (
	RectKind Kind = iota
	DotKind
	LineKind
	TextKind
	ShadeKind
)

// An Anchor is the part of a text that lies at its position.
type Anchor uint8

// The anchors, in half widths.
const (
	Start Anchor = iota
	Middle
	End
)

// A Point is a position, or a pair of values on a chart.
type Point struct{ X, Y float64 }

// A Box is an upright rectangle.
type Box struct{ X, Y, W, H float64 }

// Around returns the square that reaches r from a point.
func Around(p Point, r float64) Box { return Box{p.X - r, p.Y - r, 2 * r, 2 * r} }

// Contains reports whether a point lies in the box.
func (b Box) Contains(p Point) bool { return b.overlaps(Box{X: p.X, Y: p.Y}) }

func (b Box) overlaps(o Box) bool {
	return b.X < o.X+o.W && o.X < b.X+b.W && b.Y < o.Y+o.H && o.Y < b.Y+b.H
}

// A Paint fills a shape. Its zero value is strong and opaque.
type Paint struct {
	Ink          Ink
	Transparency float32 // 0 is opaque and 1 invisible
}

// A Pen draws a line. Its zero value is strong, opaque, solid and one unit wide.
type Pen struct {
	Ink                 Ink
	Transparency, Width float32
	Dash                float32 // the length of its dashes and gaps
}

// A Font writes a text. Its zero value is strong, opaque and of the usual size.
type Font struct {
	Ink                Ink
	Bold               bool
	Anchor             Anchor
	Transparency, Size float32
}

const usualFontSize = 11

// A Shape is a rectangle, a dot of diameter W centred on (X, Y), a line through
// Points, a text whose baseline passes through (X, Y), or a [Picture.Shade].
type Shape struct {
	Kind   Kind
	Bold   bool
	Anchor Anchor
	Paint
	LineWidth, Dash, FontSize float32
	BottomTransparency        float32 // of a shade
	Box
	Points []Point
	Text   string
}

// A Picture is shapes in the order of painting.
type Picture struct {
	Width, Height float64
	Shapes        []Shape
	points        []Point // of all the shapes
	taken         []Box   // by labels
}

// New returns an empty picture.
func New(width, height float64) *Picture {
	p := &Picture{}
	select {
	case *p = <-spare:
	default:
	}
	p.Width, p.Height = width, height
	return p
}

// spare holds the memory of discarded pictures. A drag draws thousands of shapes at
// each move, and without reuse the garbage collector would interrupt it often.
var spare = make(chan Picture, 3)

// Discard empties the picture, and leaves its memory to a later one.
func (p *Picture) Discard() {
	select {
	case spare <- Picture{Shapes: p.Shapes[:0], points: p.points[:0], taken: p.taken[:0]}:
	default:
	}
	p.Shapes, p.points, p.taken = nil, nil, nil
}

// keep copies points, so that the caller may use their memory again.
func (p *Picture) keep(points []Point) []Point {
	p.points = append(p.points, points...)
	return p.points[len(p.points)-len(points) : len(p.points) : len(p.points)]
}

// Rect fills a box. In a very small picture a box may have no room at all, which SVG would call an error.
func (p *Picture) Rect(box Box, paint Paint) {
	box.W, box.H = max(box.W, 0), max(box.H, 0)
	p.Shapes = append(p.Shapes, Shape{Kind: RectKind, Paint: paint, Box: box})
}

// Dot fills a circle.
func (p *Picture) Dot(at Point, radius float64, ink Ink) {
	p.Shapes = append(p.Shapes, Shape{Kind: DotKind, Paint: Paint{Ink: ink}, Box: Box{X: at.X, Y: at.Y, W: 2 * radius}})
}

// Ring draws a hollow dot.
func (p *Picture) Ring(at Point, radius float64, ink Ink) {
	p.Dot(at, radius, ink)
	p.Dot(at, radius*0.5, Paper)
}

// Cross draws a ×.
func (p *Picture) Cross(at Point, reach float64, ink Ink) {
	pen := Pen{Ink: ink, Width: 1.8}
	p.Line(pen, Point{at.X - reach, at.Y - reach}, Point{at.X + reach, at.Y + reach})
	p.Line(pen, Point{at.X - reach, at.Y + reach}, Point{at.X + reach, at.Y - reach})
}

// Shade fills a band, given as its left and its right end at each of some heights, from
// the top down. It blends evenly from the top's transparency to the bottom's.
// If the two are equal, the band may run in any direction.
func (p *Picture) Shade(ink Ink, top, bottom float32, sides []Point) {
	if len(sides) >= 4 {
		shade := Shape{Kind: ShadeKind, Paint: Paint{ink, top}, BottomTransparency: bottom, Points: p.keep(sides)}
		p.Shapes = append(p.Shapes, shade)
	}
}

// Line joins points.
func (p *Picture) Line(pen Pen, points ...Point) {
	if len(points) > 1 {
		p.Shapes = append(p.Shapes, Shape{
			Kind: LineKind, Paint: Paint{pen.Ink, pen.Transparency}, LineWidth: cmp.Or(pen.Width, 1), Dash: pen.Dash,
			Points: p.keep(points),
		})
	}
}

// Vertical draws a line at x between two heights.
func (p *Picture) Vertical(pen Pen, x, from, to float64) { p.Line(pen, Point{x, from}, Point{x, to}) }
