package scene

// A Marker is a small shape that tells a line from others without colour.
type Marker int

// The markers. The zero Marker draws nothing.
const (
	Disc Marker = iota + 1
	Circle
	Square
	Triangle
	Diamond
	Plus
	Times
	Wedge
	Star
)

// strokes are the markers that are made of lines, in units of their radius.
var strokes = map[Marker][][]Point{
	Square:   {{{-0.8, -0.8}, {0.8, -0.8}, {0.8, 0.8}, {-0.8, 0.8}, {-0.8, -0.8}}},
	Triangle: {{{0, -1.1}, {1.1, 0.8}, {-1.1, 0.8}, {0, -1.1}}},
	Diamond:  {{{0, -1.1}, {1, 0}, {0, 1.1}, {-1, 0}, {0, -1.1}}},
	Plus:     {{{-1.1, 0}, {1.1, 0}}, {{0, -1.1}, {0, 1.1}}},
	Times:    {{{-1, -1}, {1, 1}}, {{-1, 1}, {1, -1}}},
	Wedge:    {{{0, 1.1}, {1.1, -0.8}, {-1.1, -0.8}, {0, 1.1}}},
	Star:     {{{0, -1.2}, {0, 1.2}}, {{-1, -0.6}, {1, 0.6}}, {{-1, 0.6}, {1, -0.6}}},
}

// Mark draws a marker.
func (p *Picture) Mark(at Point, marker Marker, paint Paint) {
	const radius = 3.5
	if marker == Disc || marker == Circle {
		p.Dot(at, radius, paint.Ink)
		p.Shapes[len(p.Shapes)-1].Paint = paint
	}
	if marker == Circle || len(strokes[marker]) == 1 {
		p.Dot(at, radius*0.6, Paper)
	}
	for _, stroke := range strokes[marker] {
		points := make([]Point, len(stroke))
		for i, corner := range stroke {
			points[i] = Point{at.X + radius*corner.X, at.Y + radius*corner.Y}
		}
		p.Line(Pen{Ink: paint.Ink, Transparency: paint.Transparency, Width: 1.4}, points...)
	}
}
