package view

import (
	"fmt"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/scene"
)

// chartTop is the most that the chart shows, since Simple climbs without end.
const chartTop = 2.0

// A look tells a line from the others by its colour and, for those who cannot see that, by its marker.
type look struct {
	scene.Style
	marker scene.Marker
}

// look gives each algorithm the next colour and marker. The LP on its pattern is the same, dashed and with no marker.
func (s series) look() look {
	if s.alg == link.Best {
		return look{scene.Style{Ink: scene.Accent, Size: 2.5}, scene.Disc}
	}
	inks := []scene.Ink{scene.Second, scene.Muted, scene.Muted, scene.Third, scene.Strong}
	markers := []scene.Marker{scene.Square, scene.Plus, scene.Times, scene.Triangle, scene.Diamond}
	at := slices.Index(link.Algorithms(), s.alg)
	if s.optimised {
		return look{Style: scene.Style{Ink: inks[at%len(inks)], Size: 1.3, Dash: 4}}
	}
	return look{scene.Style{Ink: inks[at%len(inks)], Size: 1.5}, markers[at%len(markers)]}
}

// A compareChart draws the discrepancy against k.
type compareChart struct {
	samples   comparison // of the series that are shown
	bestKnown []scene.Point
	config    link.Config
	current   *run
}

func newCompareChart(samples comparison, c link.Config, current *run) compareChart {
	chart := compareChart{config: c, current: current}
	for _, s := range samples {
		if allSeries[s.Series].alg == link.Best {
			chart.bestKnown = append(chart.bestKnown, s.point())
		}
		if chart.shows(allSeries[s.Series].key()) {
			chart.samples = append(chart.samples, s)
		}
	}
	return chart
}

func (c compareChart) shows(key string) bool { return !slices.Contains(c.config.Omit, key) }

// faded pales everything but the highlighted line.
func (c compareChart) faded(key string, style scene.Style) scene.Style {
	if highlight := c.config.Highlight; highlight != "" && highlight != key && c.shows(highlight) {
		style.Sheer = 0.7
	}
	return style
}

// span returns the discrepancies that what is shown needs.
func (c compareChart) span(bound []scene.Point) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	include := func(key string, points ...scene.Point) {
		for _, point := range points {
			if c.shows(key) {
				low, high = min(low, point.Y), max(high, min(point.Y, chartTop))
			}
		}
	}
	for _, s := range c.samples {
		include("", s.point())
	}
	include(publishedLine, published...)
	include(boundsLine, bound...)
	include(boundsLine, c.bestKnown...)
	if low > high {
		low, high = 1.3, chartTop
	}
	margin := max(0.05*(high-low), 0.01)
	return low - margin, high + margin
}

func (s sample) point() scene.Point { return scene.Point{X: float64(s.K), Y: s.Discrepancy} }

func (c compareChart) draw(width, height float64) Drawing {
	const labelMargin = 104
	p := scene.New(width, height)
	var ticks []scene.Tick
	for k := 2.0; k <= core.MaxK; k *= 2 {
		ticks = append(ticks, scene.Tick{Value: k, Text: number(k)})
	}
	var bound []scene.Point
	for _, k := range comparedKs {
		bound = append(bound, scene.Point{X: float64(k), Y: standing(k, 0).Bound})
	}
	low, high := c.span(bound)
	if c.shows(boundsLine) {
		// The band's key stands below ln 4, where no line runs.
		const keyRoom = 19
		low = min(low, math.Log(4)-(high-math.Log(4))*keyRoom/max(height-scene.ChartMargins-keyRoom, 2*keyRoom))
	}
	chart := p.Chart(scene.Box{W: width - labelMargin, H: height},
		scene.Axis{Min: core.MinK, Max: core.MaxK, Log: true, Title: "k, log scale", Ticks: ticks},
		scene.Axis{Min: low, Max: high, Title: "discrepancy"})

	var labels []endLabel
	if c.shows(boundsLine) {
		labels = c.drawBounds(chart, bound)
	}
	for i, series := range allSeries {
		labels = append(labels, c.drawSeries(chart, i, series)...)
	}
	if c.shows(publishedLine) {
		style := c.faded(publishedLine, scene.Style{Ink: scene.Warn})
		for _, point := range published {
			p.Mark(chart.At(point), scene.Circle, style)
		}
		last := chart.At(published[len(published)-1])
		p.Label(last, scene.Fitting(chart.X.To-last.X-8, style, "the paper’s table, as published", "published"), style, scene.Right, scene.AboveRight)
	}
	boxes := stackLabels(chart, labels)
	if chosen := (scene.Point{X: float64(c.current.K), Y: c.current.Discrepancy}); chart.Contains(chosen) {
		p.Dot(chart.At(chosen), 6, scene.Paper)
		p.Dot(chart.At(chosen), 4.5, scene.Strong)
		p.Label(chart.At(chosen), "chosen", scene.Style{Bold: true}, scene.AboveRight, scene.AboveLeft, scene.BelowLeft)
	}
	return Drawing{p, func(at scene.Point) Target {
		for i, box := range boxes {
			if box.Contains(at) {
				return highlightTarget(labels[i].key, box)
			}
		}
		return c.probe(chart, at)
	}}
}

func (c compareChart) drawBounds(chart scene.Chart, bound []scene.Point) (labels []endLabel) {
	text := c.faded(boundsLine, scene.Style{Ink: scene.Muted})
	line := c.faded(boundsLine, scene.Style{Ink: scene.Muted, Dash: 1.5})
	labels = append(labels, endLabel{at: chart.Level(math.Log(4), line), text: "ln 4, published", style: text, key: boundsLine})
	var band []scene.Point
	for i, best := range c.bestKnown {
		band = append(band, chart.At(scene.Point{X: best.X, Y: chart.Y.Clamp(best.Y)}), chart.At(bound[i]))
	}
	const sheer, swatch = 0.8, 14
	chart.Shade(scene.Accent, sheer, sheer, band)
	key := scene.Point{X: chart.X.From + 4, Y: chart.Y.From - 9}
	chart.Rect(scene.Box{X: key.X, Y: key.Y - 4, W: swatch, H: 8}, scene.Style{Ink: scene.Accent, Sheer: sheer})
	key.X += swatch + 4
	chart.Text(key, scene.Fitting(chart.X.To-key.X, text, "the optimum lies in this band", "optimum"), scene.Style{Ink: scene.Accent})
	line.Dash = 0
	chart.Curve(line, bound)
	return append(labels, endLabel{at: chart.At(bound[len(bound)-1]), text: "Proved bound", style: text, key: boundsLine})
}

func (c compareChart) drawSeries(chart scene.Chart, index int, s series) []endLabel {
	const markerSpacing = 34
	var points []scene.Point
	for _, sample := range c.samples {
		if sample.Series == index {
			points = append(points, sample.point())
		}
	}
	if len(points) == 0 {
		return nil
	}
	look := s.look()
	look.Style = c.faded(s.key(), look.Style)
	if c.config.Highlight == s.key() {
		look.Size++
	}
	chart.Curve(look.Style, points)
	last := math.Inf(-1)
	for _, point := range points {
		if at := chart.At(point); at.X-last >= markerSpacing && chart.Contains(point) {
			chart.Mark(at, look.marker, look.Style)
			last = at.X
		}
	}
	text := scene.Style{Ink: look.Ink, Sheer: look.Sheer / 2, Bold: !s.optimised}
	if end := points[len(points)-1]; chart.Contains(end) {
		return []endLabel{{chart.At(end), s.name(), text, look.marker, s.key()}}
	}
	labelLine(chart, points, s.name(), text, scene.Right)
	return nil
}

func highlightTarget(key string, box scene.Box) Target {
	return Target{Box: box, Tip: "Click to highlight this line, or to stop", Edit: func(c link.Config) link.Config {
		if c.Highlight == key {
			c.Highlight = ""
		} else {
			c.Highlight = key
		}
		return c
	}}
}

func (c compareChart) probe(chart scene.Chart, at scene.Point) (target Target) {
	reach := 24.0
	closer := func(value scene.Point) bool {
		position := chart.At(value)
		distance := math.Hypot(position.X-at.X, position.Y-at.Y)
		if distance > reach || !chart.Contains(value) {
			return false
		}
		reach, target = distance, Target{Box: scene.Around(position, 6)}
		return true
	}
	for _, point := range published {
		if c.shows(publishedLine) && closer(point) {
			_, note := publishedAt(int(point.X))
			target.Tip = fmt.Sprintf("The paper’s table, k = %v\n%s (%s)", point.X, brief(point.Y), note)
		}
	}
	for _, s := range c.samples {
		if closer(s.point()) {
			target.Tip = fmt.Sprintf("%s, k = %d\n%s · click to open", allSeries[s.Series].name(), s.K, exact(s.Discrepancy))
			target.Edit = func(c link.Config) link.Config { return edit.Open(c, s.spec()) }
		}
	}
	return target
}
