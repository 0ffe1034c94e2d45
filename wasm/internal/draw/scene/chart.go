package scene

import "math"

// AxisHeight is the room that [Picture.XAxis] needs below its line.
const AxisHeight = 30

// Rule is the paint of axes and ticks.
var Rule = Paint{Muted, 0.4}

// XAxis draws a horizontal axis at height y, leaving out labels that would touch.
func (p *Picture) XAxis(x Scale, y float64, ticks []Tick, title string) {
	font := Font{Ink: Muted, Anchor: Middle}
	p.Rect(Box{x.From, y, x.To - x.From, 1}, Rule)
	p.Reserve(Box{x.From, y + 1, x.To - x.From, AxisHeight - 1})
	every := 1
	for i := 1; i < len(ticks); i++ {
		needed := (TextWidth(ticks[i].Text, font)+TextWidth(ticks[i-1].Text, font))/2 + 8
		if room := x.At(ticks[i].Value) - x.At(ticks[i-1].Value); room >= 1 {
			every = max(every, int(math.Ceil(needed/room)))
		}
	}
	for i, tick := range ticks {
		at := x.At(tick.Value)
		p.Rect(Box{at - 0.5, y, 1, 4}, Rule)
		if i%every == 0 {
			p.Text(Point{at, y + 11}, tick.Text, font)
		}
	}
	p.Text(Point{(x.From + x.To) / 2, y + 23}, title, font)
}

// An Axis is the range of one side of a chart. Ticks may be nil for round numbers.
type Axis struct {
	Min, Max float64
	Log      bool
	Title    string
	Ticks    []Tick
}

// A Chart draws values into part of a picture.
type Chart struct {
	*Picture
	X, Y Scale
}

const titleHeight = 20

// Margins are the room around a picture's data, which stays the same at any size.
type Margins struct {
	Left   float64 `json:"left"`
	Right  float64 `json:"right"`
	Top    float64 `json:"top"`
	Bottom float64 `json:"bottom"`
}

// UsualMargins are those of a chart. Long labels widen the left one.
var UsualMargins = Margins{Left: 30, Right: 6, Top: titleHeight, Bottom: AxisHeight}

// ChartMargins is the part of a chart's height that its axes and their titles take.
const ChartMargins = AxisHeight + titleHeight

// Chart draws axes and a grid that fill area.
func (p *Picture) Chart(area Box, x, y Axis) Chart {
	c := Chart{Picture: p, Y: Scale{y.Min, y.Max, area.Y + area.H - AxisHeight, area.Y + titleHeight, y.Log}}
	if y.Ticks == nil {
		y.Ticks = c.Y.Ticks(22)
	}
	font := Font{Ink: Muted, Anchor: End}
	margin := UsualMargins.Left
	for _, tick := range y.Ticks {
		margin = max(margin, TextWidth(tick.Text, font)+6)
	}
	c.X = Scale{x.Min, x.Max, area.X + margin, area.X + area.W - UsualMargins.Right, x.Log}
	for _, tick := range y.Ticks {
		at := c.Y.At(tick.Value)
		p.Rect(Box{c.X.From, at - 0.5, c.X.To - c.X.From, 1}, Paint{Faint, 0.3})
		p.Text(Point{c.X.From - 5, at}, tick.Text, font)
	}
	if x.Ticks == nil {
		x.Ticks = c.X.Ticks(48)
	}
	p.XAxis(c.X, c.Y.From, x.Ticks, x.Title)
	p.Text(Point{area.X, area.Y + 7}, y.Title, Font{Ink: Muted})
	return c
}

// At returns the position of a pair of values.
func (c Chart) At(value Point) Point { return Point{c.X.At(value.X), c.Y.At(value.Y)} }

// Contains reports whether a pair of values is within both axes.
func (c Chart) Contains(value Point) bool {
	return c.X.Clamp(value.X) == value.X && c.Y.Clamp(value.Y) == value.Y
}

// Curve joins values whose X rises and lies within the chart, cut off at its top.
func (c Chart) Curve(pen Pen, values []Point) {
	stretch := make([]Point, 0, len(values))
	var before Point
	top := c.Y.To
	for i, value := range values {
		at := c.At(value)
		at.Y = min(at.Y, c.Y.From)
		if i > 0 && (at.Y < top) != (before.Y < top) {
			stretch = append(stretch, Point{before.X + (at.X-before.X)*(top-before.Y)/(at.Y-before.Y), top})
		}
		if at.Y >= top {
			stretch = append(stretch, at)
		} else if len(stretch) > 0 {
			c.Line(pen, thin(stretch)...)
			stretch = stretch[:0]
		}
		before = at
	}
	c.Line(pen, thin(stretch)...)
}

// thin keeps the highest and the lowest of the points in each pixel's column.
func thin(points []Point) []Point {
	kept := points[:0]
	to := 0
	for from := 0; from < len(points); from = to {
		low, high := from, from
		for ; to < len(points) && int(points[to].X) == int(points[from].X); to++ {
			if points[to].Y > points[low].Y {
				low = to
			}
			if points[to].Y < points[high].Y {
				high = to
			}
		}
		kept = append(kept, points[min(low, high)])
		if low != high {
			kept = append(kept, points[max(low, high)])
		}
	}
	return kept
}

// HLine draws a horizontal line at a value, and returns its right end.
func (c Chart) HLine(y float64, pen Pen) Point {
	end := Point{c.X.To, c.Y.At(y)}
	c.Line(pen, Point{c.X.From, end.Y}, end)
	return end
}

// VLine draws a vertical line at a value, and returns its top.
func (c Chart) VLine(x float64, pen Pen) Point {
	top := Point{c.X.At(x), c.Y.To}
	c.Line(pen, top, Point{top.X, c.Y.From})
	return top
}

// Notice writes a line across the middle of an otherwise empty picture.
func (p *Picture) Notice(text string) {
	p.Label(Point{p.Width / 2, p.Height / 2}, text, Font{Ink: Muted, Size: 13}, Above, Below)
}
