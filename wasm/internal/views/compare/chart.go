package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
)

// ln4 is what the optimum tends to as k grows. The good lines all crowd towards it,
// so the chart shows the excess over it on a log scale, which parts them.
const ln4 = 2 * math.Ln2

// A Comparison draws the discrepancy against k. Its points have k as X, and are in order.
type Comparison struct {
	FirstK, LastK int
	Lines         []Line
	Published     []schedule.Published
	// The optimum lies in a band from Bound to BestKnown, whose points have the same k.
	Bound, BestKnown []scene.Point
	// PublishedKey and BoundsKey identify the paper's table and the band for Highlight, as a Line's Key does.
	PublishedKey, BoundsKey string
	Highlight               string // the key of the line that stands out, or ""
	// Singles are the pinned schedules.
	Singles []Single
	// Chosen is the schedule that the controls show, or zero. The axes do not follow it, since it moves with a drag.
	Chosen Single
	// ExplainsSingles names each pin in full below the chart.
	ExplainsSingles bool
	// OpensPoints lets a click on a point open its schedule.
	OpensPoints bool
}

// A Line is the discrepancies of one algorithm or family. Its marker tells it from the others where colour does not.
type Line struct {
	Key, Name string
	Points    []scene.Point
	Pen       scene.Pen
	Marker    scene.Marker
	// CanHighlight lets a click on its name bring it out.
	CanHighlight bool
	// Caption says below the chart what the line is, where its name is too short for that. It may be "".
	Caption string
	// SampledFrom is the k beyond which a line that had a point at every k has only some, or 0. It is dashed there.
	SampledFrom int
	// HasGaps says that it is not defined at every k. Its points then have marks, and only a dotted line joins them.
	HasGaps bool
}

// A Single is one schedule. Name stands beside it, and Title in its tip.
type Single struct {
	Name, Title string
	Point       scene.Point
	Ink         scene.Ink
}

// excess returns a point as the chart's axes take it. Every bound is above ln 4, and so is every discrepancy.
func excess(point scene.Point) scene.Point { return scene.Point{X: point.X, Y: point.Y - ln4} }

func excesses(points []scene.Point) []scene.Point {
	all := make([]scene.Point, len(points))
	for i, point := range points {
		all[i] = excess(point)
	}
	return all
}

// fading is the transparency of a line, which is pale if another is highlighted.
func (c Comparison) fading(key string) float32 {
	if c.Highlight != "" && c.Highlight != key {
		return 0.7
	}
	return 0
}

// span returns the excesses that hold every point of what is shown.
func (c Comparison) span() (low, high float64) {
	low, high = math.Inf(1), 0
	take := func(points ...scene.Point) {
		for _, point := range points {
			low, high = min(low, excess(point).Y), max(high, excess(point).Y)
		}
	}
	take(c.Bound...)
	take(c.BestKnown...)
	for _, line := range c.Lines {
		take(line.Points...)
	}
	for _, entry := range c.Published {
		take(entry.Point())
	}
	for _, single := range c.Singles {
		take(single.Point)
	}
	if low > high {
		return 0.01, 1
	}
	// The margins leave room for a label above the highest line and below the lowest.
	margin := max(math.Pow(high/low, 0.07), 1.05)
	return low / margin, high * margin
}

// kAxis has the powers of two, or whole numbers where the range is too short for those.
func (c Comparison) kAxis(width float64) scene.Axis {
	first, last := float64(c.FirstK), float64(c.LastK)
	if last < 8*first {
		const spacing = 56
		axis := scene.Axis{Min: first - 0.25, Max: last + 0.25, Title: "k, the number of checkpoints"}
		axis.Ticks = []scene.Tick{}
		for _, tick := range (scene.Scale{Min: axis.Min, Max: axis.Max, To: width}).Ticks(spacing) {
			if tick.Value == math.Floor(tick.Value) {
				axis.Ticks = append(axis.Ticks, tick)
			}
		}
		return axis
	}
	axis := scene.Axis{Min: first, Max: last, Log: true, Title: "k, log scale"}
	for k := math.Exp2(math.Ceil(math.Log2(first))); k <= last; k *= 2 {
		axis.Ticks = append(axis.Ticks, scene.Tick{Value: k, Text: format.Short(k)})
	}
	return axis
}

// Draw draws the chart.
func (c Comparison) Draw(width, height float64) figure.Drawing {
	p := scene.New(width, height)
	low, high := c.span()
	title := scene.Fitting(width, figure.MutedFont,
		"discrepancy above ln 4 ≈ 1.386, its limit for large k (log scale)", "discrepancy − ln 4, log scale")
	// The sign keeps an excess of 2 from being read as a discrepancy of 2.
	const spacing = 22
	height -= c.drawCaptions(p)
	ticks := scene.Scale{Min: low, Max: high, To: height - scene.ChartMargins, Log: true}.Ticks(spacing)
	for i := range ticks {
		ticks[i].Text = "+" + ticks[i].Text
	}
	chart := p.Chart(scene.Box{W: width - 8, H: height}, c.kAxis(width),
		scene.Axis{Min: low, Max: high, Log: true, Title: title, Ticks: ticks})

	names := namer{chart: chart}
	c.drawBounds(&names)
	c.drawPublished(&names)
	// The first lines are the families, which belong on top.
	for i := len(c.Lines) - 1; i >= 0; i-- {
		c.drawLine(&names, c.Lines[i])
	}
	for _, single := range c.Singles {
		drawSingle(&names, single)
	}
	labels := names.writeAll()
	if c.Chosen != (Single{}) {
		drawSingle(&names, c.Chosen)
	}
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		for _, label := range labels {
			if label.box.Contains(at) && label.key != "" {
				const tip = "Click to highlight this line, or to stop"
				return figure.Target{Box: label.box, Tip: tip, Intent: Highlight{label.key}}
			}
		}
		return c.probe(chart, at)
	}}
}

// drawCaptions writes a legend of what the lines' names do not say, and returns its height.
func (c Comparison) drawCaptions(p *scene.Picture) float64 {
	const symbolRoom = 20
	var keys []scene.Key
	captioned := slices.Clone(c.Lines)
	for _, single := range c.Singles {
		if c.ExplainsSingles {
			captioned = append(captioned, Line{Caption: single.Title, Pen: scene.Pen{Ink: single.Ink}})
		}
	}
	for _, line := range captioned {
		if line.Caption == "" {
			continue
		}
		symbol := figure.Swatch(p, 12, 2, scene.Paint{Ink: line.Pen.Ink})
		// A long caption goes on in a key of its own, which has no symbol.
		for words := strings.Fields(line.Caption); len(words) > 0; symbol = func(scene.Point) {} {
			count := len(words)
			for count > 1 && scene.TextWidth(strings.Join(words[:count], " "), figure.MutedFont) > p.Width-symbolRoom {
				count--
			}
			text := []rune(strings.Join(words[:count], " "))
			for len(text) > 2 && scene.TextWidth(string(text), figure.MutedFont) > p.Width-symbolRoom {
				text = append(text[:len(text)-2], '…')
			}
			keys, words = append(keys, scene.Key{Draw: symbol, Text: string(text)}), words[count:]
		}
	}
	// In a low chart the legend would leave no room for the lines.
	if len(keys) == 0 || p.Height < float64(130+15*len(keys)) {
		return 0
	}
	return p.Legend(keys...) + 2
}

// singlePosition returns where a single is drawn, which is at the chart's edge if it lies beyond.
func singlePosition(chart scene.Chart, single Single) scene.Point {
	value := excess(single.Point)
	return chart.At(scene.Point{X: chart.X.Clamp(value.X), Y: chart.Y.Clamp(value.Y)})
}

func drawSingle(names *namer, single Single) {
	chart := names.chart
	at, text := singlePosition(chart, single), single.Name
	if !chart.Contains(excess(single.Point)) {
		text += fmt.Sprintf(" (%s at k = %v, off the chart)", format.Brief(single.Point.Y), single.Point.X)
	}
	chart.Dot(at, 6, scene.Paper)
	chart.Dot(at, 4.5, single.Ink)
	names.avoid(scene.Around(at, 5))
	names.write(lineName{text: text, font: scene.Font{Ink: single.Ink, Bold: true}, along: []scene.Point{at}})
}

func (c Comparison) drawPublished(names *namer) {
	if c.Published == nil {
		return
	}
	fading := c.fading(c.PublishedKey)
	name := lineName{text: "published", key: c.PublishedKey, marker: scene.Circle}
	name.font = scene.Font{Ink: scene.Warn, Transparency: fading}
	if names.chart.Width >= figure.Narrow {
		name.text = "the paper’s table, as published"
	}
	for _, entry := range c.Published {
		at := names.chart.At(excess(entry.Point()))
		names.chart.Mark(at, scene.Circle, scene.Paint{Ink: scene.Warn, Transparency: fading})
		name.along = append(name.along, at)
	}
	names.add(name)
}

func (c Comparison) drawBounds(names *namer) {
	const pale = 0.85
	if len(c.Bound) == 0 {
		return
	}
	chart, fading := names.chart, c.fading(c.BoundsKey)
	var band []scene.Point
	for i, best := range c.BestKnown {
		band = append(band, chart.At(excess(best)), chart.At(excess(c.Bound[i])))
	}
	if len(c.Bound) > 1 {
		chart.Shade(scene.Accent, pale, pale, band)
	}
	chart.Curve(scene.Pen{Ink: scene.Muted, Transparency: fading}, excesses(c.Bound))
	name := lineName{text: "Proved bound", key: c.BoundsKey, along: trace(chart, excesses(c.Bound)), staysBelow: true}
	name.font = scene.Font{Ink: scene.Muted, Transparency: fading}
	if chart.Width >= 2*figure.Narrow/3+80 {
		name.text = "Proved bound; the optimum is in the band"
	}
	names.add(name)
}

func (c Comparison) drawLine(names *namer, line Line) {
	markerSpacing := 34.0
	if len(line.Points) == 0 {
		return
	}
	chart, pen, values := names.chart, line.Pen, excesses(line.Points)
	pen.Transparency = c.fading(line.Key)
	if c.Highlight == line.Key {
		pen.Width++
	}
	dense := len(values)
	if line.SampledFrom != 0 {
		dense, _ = slices.BinarySearchFunc(values, float64(line.SampledFrom+1), figure.ByX)
		sampled := scene.Pen{Ink: pen.Ink, Transparency: pen.Transparency, Dash: 3}
		chart.Curve(sampled, values[max(dense-1, 0):])
	}
	marker, joining := line.Marker, pen
	if line.HasGaps {
		marker, markerSpacing, joining.Width, joining.Dash = scene.Disc, 3, 0.8, 1.5
	}
	chart.Curve(joining, values[:dense])
	if marker == 0 && len(values) == 1 {
		marker = scene.Circle // one point makes no line
	}
	last := math.Inf(-1)
	for _, value := range values {
		if at := chart.At(value); at.X-last >= markerSpacing {
			chart.Mark(at, marker, scene.Paint{Ink: pen.Ink, Transparency: pen.Transparency})
			last = at.X
		}
	}
	name := lineName{text: line.Name, marker: line.Marker, along: trace(chart, values)}
	name.font = scene.Font{Ink: pen.Ink, Transparency: pen.Transparency / 2, Bold: pen.Dash == 0}
	if line.CanHighlight {
		name.key = line.Key
	}
	names.add(name)
}

// probe finds the point nearest to the pointer. Of equals it takes the first, so a family comes before what it equals.
func (c Comparison) probe(chart scene.Chart, at scene.Point) (target figure.Target) {
	reach := 24.0
	consider := func(position, value scene.Point, name, note string, intent figure.Intent) {
		distance := math.Hypot(position.X-at.X, position.Y-at.Y)
		if distance >= reach {
			return
		}
		if intent != nil && c.OpensPoints {
			note += " · click to open"
		} else {
			intent = nil
		}
		tip := fmt.Sprintf("%s\nk = %v: %s", name, value.X, note)
		reach, target = distance, figure.Target{Tip: tip, Box: scene.Around(position, 6), Intent: intent}
	}
	for _, single := range c.Singles {
		consider(
			singlePosition(chart, single),
			single.Point,
			single.Title,
			format.Exact(single.Point.Y),
			OpenSingle{single.Name},
		)
	}
	if chosen := c.Chosen; chosen != (Single{}) {
		consider(singlePosition(chart, chosen), chosen.Point, chosen.Title, format.Exact(chosen.Point.Y), OpenSingle{})
	}
	for _, line := range c.Lines {
		for _, point := range line.Points {
			if position := chart.At(excess(point)); math.Abs(position.X-at.X) < reach {
				consider(position, point, line.Name, format.Exact(point.Y), OpenPoint{line.Key, int(point.X)})
			}
		}
	}
	for _, entry := range c.Published {
		note := format.Brief(entry.Discrepancy) + " (" + entry.Note + ")"
		consider(chart.At(excess(entry.Point())), entry.Point(), "The paper’s table", note, nil)
	}
	return target
}
