// Package scene describes pictures as plain shapes in CSS pixels, for a painter
// to draw, and has the axes and labels that all the pictures share.
package scene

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

// A Style says how a shape looks. Its zero value is strong, opaque and of the usual size.
type Style struct {
	Ink    Ink
	Bold   bool
	Anchor Anchor
	Sheer  float32 // 0 is opaque and 1 invisible
	Size   float32 // a line's width or a text's height
	Dash   float32 // the length of a line's dashes and gaps
}

const (
	usualText = 11
	usualLine = 1
)

// A Shape is a rectangle, a dot of diameter W centred on (X, Y), a line through
// Points, a text whose baseline passes through (X, Y), or a [Picture.Shade].
type Shape struct {
	Kind Kind
	Style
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

// Rect fills a box.
func (p *Picture) Rect(box Box, style Style) {
	p.Shapes = append(p.Shapes, Shape{Kind: RectKind, Style: style, Box: box})
}

// Dot fills a circle.
func (p *Picture) Dot(at Point, radius float64, ink Ink) {
	p.Shapes = append(p.Shapes, Shape{Kind: DotKind, Style: Style{Ink: ink}, Box: Box{X: at.X, Y: at.Y, W: 2 * radius}})
}

// Ring draws a hollow dot.
func (p *Picture) Ring(at Point, radius float64, ink Ink) {
	p.Dot(at, radius, ink)
	p.Dot(at, radius*0.5, Paper)
}

// Cross draws a ×.
func (p *Picture) Cross(at Point, reach float64, ink Ink) {
	style := Style{Ink: ink, Size: 1.8}
	p.Line(style, Point{at.X - reach, at.Y - reach}, Point{at.X + reach, at.Y + reach})
	p.Line(style, Point{at.X - reach, at.Y + reach}, Point{at.X + reach, at.Y - reach})
}

// Shade fills a band, given as its left and its right end at each of some heights, from
// the top down. It blends evenly from one sheerness to another. The shape keeps the lower one in Size.
// If the two are equal, the band may run in any direction.
func (p *Picture) Shade(ink Ink, top, bottom float64, sides []Point) {
	if len(sides) >= 4 {
		p.Shapes = append(p.Shapes, Shape{Kind: ShadeKind, Style: Style{Ink: ink, Sheer: float32(top), Size: float32(bottom)}, Points: p.keep(sides)})
	}
}

// Line joins points.
func (p *Picture) Line(style Style, points ...Point) {
	if style.Size == 0 {
		style.Size = usualLine
	}
	if len(points) > 1 {
		p.Shapes = append(p.Shapes, Shape{Kind: LineKind, Style: style, Points: p.keep(points)})
	}
}
