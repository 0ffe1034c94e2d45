package view

import (
	"fmt"
	"math"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/scene"
)

const historyTitle = "Discrepancy over time"

// appendStretch adds q(T) for T in [from, to], during which no checkpoint moves.
// It falls while the longest old gap stays the longest, then rises with the newest.
func appendStretch(points []scene.Point, k int, longest, from, to float64) []scene.Point {
	const smooth = 0.04 // the growth of time from one point to the next
	add := func(t float64) {
		points = append(points, scene.Point{X: t, Y: float64(k+1) * max(longest, t-from) / t})
	}
	pieces := math.Ceil(min(math.Log(to/from)/smooth, 40))
	turn, before := from+longest, from
	add(from)
	for i := 1.0; i <= pieces; i++ {
		t := to
		if i < pieces {
			t = from * math.Pow(to/from, i/pieces)
		}
		if before < turn && turn < t {
			add(turn)
		}
		add(t)
		before = t
	}
	return points
}

// historyChart returns empty axes for q(T) up to top.
func historyChart(p *scene.Picture, from, to, top float64) scene.Chart {
	return p.Chart(scene.Box{W: p.Width, H: p.Height},
		scene.Axis{Min: from, Max: to, Log: true, Title: "time T, log scale"},
		scene.Axis{Min: 1, Max: 1 + 1.28*(top-1), Title: "q(T)"})
}

// plotHistory draws q(T) with the bound that every schedule has to reach at some time, and marks the worst moment.
func plotHistory(chart scene.Chart, k int, points []scene.Point, worst scene.Point) {
	chart.Level(chart.Y.Clamp(standing(k, 0).Bound), scene.Style{Ink: scene.Muted, Dash: 3})
	chart.Curve(scene.Style{Size: 1.3}, points)
	at := chart.At(worst)
	chart.Dot(at, 4, scene.Warn)
	chart.Label(at, "worst "+brief(worst.Y), scene.Style{Ink: scene.Warn, Bold: true}, scene.AboveRight, scene.AboveLeft, scene.Right)
	// The curve crosses that line again and again, so its name stands above the chart.
	name := scene.Style{Ink: scene.Muted, Anchor: scene.End}
	from := chart.X.To - scene.TextWidth("proved bound", name) - 4
	chart.Text(scene.Point{X: chart.X.To, Y: 7}, "proved bound", name)
	chart.Line(scene.Style{Ink: scene.Muted, Dash: 3}, scene.Point{X: max(from-15, 0), Y: 7}, scene.Point{X: from, Y: 7})
}

type history struct {
	*run
	at cursor
}

func historyFigure(r *run, c link.Config) Figure {
	h := history{r, r.cursor(c)}
	return Figure{
		Title: historyTitle, Subject: c.Spec,
		Summary: fmt.Sprintf("q(T) repeats each time T grows by %s. It peaks at %s, first at T = %s.", gammaText(r.Gamma), exact(r.Discrepancy), number(r.steps[r.worst].Time)),
		Draw:    h.draw, Files: []solve.Format{solve.ScheduleCSV, solve.ScheduleJSON},
		Table: func() Table { return historyTable("q(T) over the first period", h.period()) },
	}
}

func historyTable(caption string, points []scene.Point) Table {
	table := Table{Caption: caption, Head: []string{"T", "q(T)"}}
	for _, point := range slices.Compact(points) {
		if !table.add(exact(point.X), exact(point.Y)) {
			break
		}
	}
	return table
}

// period returns q(T) for T from 1 to γ.
func (h history) period() []scene.Point {
	points := make([]scene.Point, 0, 3*h.n)
	for j, s := range h.steps[:h.n] {
		points = appendStretch(points, h.K, s.Longest.Length(), s.Time, h.steps[j+1].Time)
	}
	return append(points, scene.Point{X: h.Gamma, Y: h.steps[h.n].Discrepancy})
}

// envelope keeps the extremes of runs of points, for a period too long to draw in full.
func envelope(points []scene.Point, runs int) []scene.Point {
	size := len(points) / runs
	if size < 3 {
		return points
	}
	var kept []scene.Point
	for run := range slices.Chunk(points, size) {
		low, high := run[0], run[0]
		for _, point := range run {
			if point.Y < low.Y {
				low = point
			} else if point.Y > high.Y {
				high = point
			}
		}
		if low.X > high.X {
			low, high = high, low
		}
		kept = append(kept, low, high)
	}
	return kept
}

func (h history) draw(width, height float64) Drawing {
	first := h.at.period / Periods * Periods
	unit := h.unit(first)
	period := envelope(h.period(), max(int(width)/Periods, 1))
	points := make([]scene.Point, 0, Periods*len(period))
	scale := unit
	for range Periods {
		for _, point := range period {
			points = append(points, scene.Point{X: point.X * scale, Y: point.Y})
		}
		scale *= h.Gamma
	}
	p := scene.New(width, height)
	chart := historyChart(p, unit, scale, h.Discrepancy)
	now := unit * math.Pow(h.Gamma, float64(h.at.period-first)) * h.at.now
	chart.Upright(chart.X.Clamp(now), scene.Style{Ink: scene.Accent, Size: 2})
	plotHistory(chart, h.K, points, scene.Point{X: unit * h.steps[h.worst].Time, Y: h.Discrepancy})

	return Drawing{p, func(at scene.Point) Target {
		t := chart.X.Value(at.X) / unit
		step, q := h.StepAt(t), h.DiscrepancyAt(t)
		position := float64(first*h.n) + h.position(step, t)
		return Target{
			Tip: fmt.Sprintf("T = %s, after step %d\nq = %s", scene.Number(t*unit, 6), first*h.n+step, exact(q)),
			Box: scene.Around(chart.At(scene.Point{X: t * unit, Y: q}), 5), Drag: true,
			Edit: func(c link.Config) link.Config { return edit.Moment(c, position) },
		}
	}}
}
