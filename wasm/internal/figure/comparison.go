package figure

import (
	"fmt"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/scene"
)

// chartTop is the most that the chart shows, since Simple climbs without end.
const chartTop = 2.0

// A Comparison draws the discrepancy against k. Its points have k as X.
type Comparison struct {
	Lines     []Line
	Published []Published
	// The optimum lies from Bound to BestKnown, whose points so far have the same k.
	Bound, BestKnown []scene.Point
	// PublishedKey and BoundsKey identify the paper's table and the band for Highlight, as a Line's Key does.
	PublishedKey, BoundsKey string
	Highlight               string // the key of the line that stands out, or ""
	Chosen                  scene.Point
	// OpensPoints lets a click on a point open its schedule.
	OpensPoints bool
}

// A Line is one algorithm's discrepancies. Its marker tells it from the others where colour does not.
type Line struct {
	Key, Name string
	Points    []scene.Point
	Pen       scene.Pen
	Marker    scene.Marker
}

// A Published is an entry of the paper's table.
type Published struct {
	K           int
	Discrepancy float64
	Note        string
}

func (p Published) point() scene.Point { return scene.Point{X: float64(p.K), Y: p.Discrepancy} }

// fading is the transparency of a line, which is pale if another is highlighted.
func (c Comparison) fading(key string) float32 {
	if c.Highlight != "" && c.Highlight != key {
		return 0.7
	}
	return 0
}

// span returns the discrepancies that what is shown needs.
func (c Comparison) span() (low, high float64) {
	points := slices.Concat(c.Bound, c.BestKnown)
	for _, line := range c.Lines {
		points = append(points, line.Points...)
	}
	for _, entry := range c.Published {
		points = append(points, entry.point())
	}
	low, high = math.Inf(1), math.Inf(-1)
	for _, point := range points {
		low, high = min(low, point.Y), max(high, min(point.Y, chartTop))
	}
	if low > high {
		low, high = 1.3, chartTop
	}
	margin := max(0.05*(high-low), 0.01)
	return low - margin, high + margin
}

// Draw draws the chart.
func (c Comparison) Draw(width, height float64) Drawing {
	const labelMargin = 104
	p := scene.New(width, height)
	var ticks []scene.Tick
	for k := 2.0; k <= core.MaxK; k *= 2 {
		ticks = append(ticks, scene.Tick{Value: k, Text: format.Short(k)})
	}
	low, high := c.span()
	if c.Bound != nil {
		// The band's key stands below ln 4, where no line runs.
		const keyRoom = 19
		low = min(low, math.Log(4)-(high-math.Log(4))*keyRoom/max(height-scene.ChartMargins-keyRoom, 2*keyRoom))
	}
	chart := p.Chart(scene.Box{W: width - labelMargin, H: height},
		scene.Axis{Min: core.MinK, Max: core.MaxK, Log: true, Title: "k, log scale", Ticks: ticks},
		scene.Axis{Min: low, Max: high, Title: "discrepancy"})

	labels := c.drawBounds(chart)
	for _, line := range c.Lines {
		labels = append(labels, c.drawLine(chart, line)...)
	}
	c.drawPublished(chart)
	boxes := stackLabels(chart, labels)
	if at := chart.At(c.Chosen); chart.Contains(c.Chosen) {
		p.Dot(at, 6, scene.Paper)
		p.Dot(at, 4.5, scene.Strong)
		p.Label(at, "chosen", bold, scene.AboveRight, scene.AboveLeft, scene.BelowLeft)
	}
	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		for i, box := range boxes {
			if box.Contains(at) {
				const tip = "Click to highlight this line, or to stop"
				return Target{Box: box, Tip: tip, Intent: Highlight{labels[i].key}}
			}
		}
		return c.probe(chart, at)
	}}
}

func (c Comparison) drawPublished(chart scene.Chart) {
	if c.Published == nil {
		return
	}
	fading := c.fading(c.PublishedKey)
	var at scene.Point
	for _, entry := range c.Published {
		at = chart.At(entry.point())
		chart.Mark(at, scene.Circle, scene.Paint{Ink: scene.Warn, Transparency: fading})
	}
	font := scene.Font{Ink: scene.Warn, Transparency: fading}
	text := scene.Fitting(chart.X.To-at.X-8, font, "the paper’s table, as published", "published")
	chart.Label(at, text, font, scene.Right, scene.AboveRight)
}

func (c Comparison) drawBounds(chart scene.Chart) []endLabel {
	const pale, keyWidth = 0.8, 14
	if c.Bound == nil {
		return nil
	}
	fading := c.fading(c.BoundsKey)
	limit := chart.HLine(math.Log(4), scene.Pen{Ink: scene.Muted, Transparency: fading, Dash: 1.5})
	var band []scene.Point
	for i, best := range c.BestKnown {
		best.Y = chart.Y.Clamp(best.Y)
		band = append(band, chart.At(best), chart.At(c.Bound[i]))
	}
	chart.Shade(scene.Accent, pale, pale, band)
	key := scene.Point{X: chart.X.From + 4, Y: chart.Y.From - 9}
	chart.Rect(scene.Box{X: key.X, Y: key.Y - 4, W: keyWidth, H: 8}, scene.Paint{Ink: scene.Accent, Transparency: pale})
	key.X += keyWidth + 4
	text := scene.Fitting(chart.X.To-key.X, muted, "the optimum lies in this band", "optimum")
	chart.Text(key, text, scene.Font{Ink: scene.Accent})
	chart.Curve(scene.Pen{Ink: scene.Muted, Transparency: fading}, c.Bound)
	font := scene.Font{Ink: scene.Muted, Transparency: fading}
	return []endLabel{
		{at: limit, text: "ln 4, published", font: font, key: c.BoundsKey},
		{at: chart.At(c.Bound[len(c.Bound)-1]), text: "Proved bound", font: font, key: c.BoundsKey},
	}
}

func (c Comparison) drawLine(chart scene.Chart, line Line) []endLabel {
	const markerSpacing = 34
	if len(line.Points) == 0 {
		return nil
	}
	pen := line.Pen
	pen.Transparency = c.fading(line.Key)
	if c.Highlight == line.Key {
		pen.Width++
	}
	chart.Curve(pen, line.Points)
	last := math.Inf(-1)
	for _, point := range line.Points {
		if at := chart.At(point); at.X-last >= markerSpacing && chart.Contains(point) {
			chart.Mark(at, line.Marker, scene.Paint{Ink: pen.Ink, Transparency: pen.Transparency})
			last = at.X
		}
	}
	font := scene.Font{Ink: pen.Ink, Transparency: pen.Transparency / 2, Bold: pen.Dash == 0}
	if end := line.Points[len(line.Points)-1]; chart.Contains(end) {
		return []endLabel{{chart.At(end), line.Name, font, line.Marker, line.Key}}
	}
	labelLine(chart, line.Points, line.Name, font, scene.Right)
	return nil
}

// probe finds the point nearest to the pointer.
func (c Comparison) probe(chart scene.Chart, at scene.Point) (target Target) {
	reach := 24.0
	consider := func(value scene.Point, name, note string, intent Intent) {
		position := chart.At(value)
		if distance := math.Hypot(position.X-at.X, position.Y-at.Y); distance <= reach && chart.Contains(value) {
			tip := fmt.Sprintf("%s, k = %v\n%s", name, value.X, note)
			reach, target = distance, Target{Tip: tip, Box: scene.Around(position, 6), Intent: intent}
		}
	}
	for _, entry := range c.Published {
		consider(entry.point(), "The paper’s table", format.Brief(entry.Discrepancy)+" ("+entry.Note+")", nil)
	}
	for _, line := range c.Lines {
		for _, point := range line.Points {
			if c.OpensPoints {
				consider(point, line.Name, format.Exact(point.Y)+" · click to open", OpenPoint{line.Key, int(point.X)})
			} else {
				consider(point, line.Name, format.Exact(point.Y), nil)
			}
		}
	}
	return target
}
