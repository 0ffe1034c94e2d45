package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// AppendStretch adds q(T) for T in [from, to], during which no checkpoint moves.
// It falls while the longest old gap stays the longest, then rises with the newest.
func AppendStretch(points []scene.Point, k int, longest, from, to float64) []scene.Point {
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

// HistoryChart returns empty axes for q(T) up to top.
func HistoryChart(p *scene.Picture, timeName string, from, to, top float64) scene.Chart {
	return p.Chart(scene.Box{W: p.Width, H: p.Height},
		scene.Axis{Min: from, Max: to, Log: true, Title: timeName + ", log scale"},
		scene.Axis{Min: 1, Max: 1 + 1.28*(top-1), Title: "q(T)"})
}

// PlotHistory draws q(T) and marks the worst moment.
// It adds the bound that every schedule has to reach, unless that is 0.
func PlotHistory(chart scene.Chart, bound float64, points []scene.Point, worst scene.Point) {
	chart.Curve(scene.Pen{Width: 1.3}, points)
	at := chart.At(scene.Point{X: chart.X.Clamp(worst.X), Y: chart.Y.Clamp(worst.Y)})
	chart.Dot(at, 4, scene.Warn)
	chart.Label(at, "worst "+format.Brief(worst.Y), WarnFont, scene.AboveRight, scene.AboveLeft, scene.Right)
	if bound == 0 {
		return
	}
	chart.HLine(chart.Y.Clamp(bound), DashedPen)
	// The curve crosses that line again and again, so its name stands above the chart.
	from := chart.X.To - scene.TextWidth("proved bound", MutedFont) - 4
	chart.Text(scene.Point{X: chart.X.To, Y: 7}, "proved bound", MutedRightFont)
	chart.Line(DashedPen, scene.Point{X: max(from-15, 0), Y: 7}, scene.Point{X: from, Y: 7})
}

// A History draws a run's discrepancy over time.
type History struct {
	*Run
	Moment
	Bound float64 // proved for this k, or 0 to leave it out
	// Axes is the run that the chart is laid out for, as in a [Timeline].
	Axes *Run
	// HideCursor leaves out the line at the moment.
	HideCursor bool
}

// Table lists the first period.
func (h History) Table() Table { return HistoryTable("q(T) over the first period", h.period()) }

// HistoryTable lists the points of a chart over time.
func HistoryTable(caption string, points []scene.Point) Table {
	table := Table{Caption: caption, Head: []string{"T", "q(T)"}}
	for _, point := range slices.Compact(points) {
		if !table.Add(format.Exact(point.X), format.Exact(point.Y)) {
			break
		}
	}
	return table
}

// period returns q(T) for T from 1 to γ.
func (h History) period() []scene.Point {
	points := make([]scene.Point, 0, 3*h.N)
	for j, s := range h.Steps[:h.N] {
		points = AppendStretch(points, h.K, s.Longest.Length(), s.Time, h.Steps[j+1].Time)
	}
	return append(points, scene.Point{X: h.Gamma, Y: h.Steps[h.N].Discrepancy})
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

// Draw draws the chart.
func (h History) Draw(width, height float64) Drawing {
	at := h.cursor(h.Moment)
	axes := cmp.Or(h.Axes, h.Run)
	periods := min(h.periodsShown(), axes.periodsShown())
	first := at.period / periods * periods
	unit := h.unit(first)
	period := envelope(h.period(), max(int(width)/periods, 1))
	points := make([]scene.Point, 0, periods*len(period))
	scale := unit
	for range periods {
		for _, point := range period {
			points = append(points, scene.Point{X: point.X * scale, Y: point.Y})
		}
		scale *= h.Gamma
	}
	p := scene.New(width, height)
	chart := HistoryChart(p, h.timeName(first), unit, unit*math.Pow(axes.Gamma, float64(periods)), axes.Discrepancy)
	// While a ring is held, the periods may outgrow the axis.
	const rounding = 1 + 1e-9
	points = slices.DeleteFunc(points, func(point scene.Point) bool { return point.X > chart.X.Max*rounding })
	now := unit * math.Pow(h.Gamma, float64(at.period-first)) * at.now
	if !h.HideCursor {
		chart.VLine(chart.X.Clamp(now), scene.Pen{Ink: scene.Accent, Width: 2})
	}
	PlotHistory(chart, h.Bound, points, scene.Point{X: unit * h.Steps[h.WorstStep].Time, Y: h.Discrepancy})

	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		t := h.snapToSave(chart.X, unit, at.X)
		step, q := h.StepAt(t), h.DiscrepancyAt(t)
		return Target{
			Tip: fmt.Sprintf("T = %s, after step %d\nq = %s",
				format.Number(t*unit, 6), first*h.N+step, format.Exact(q)),
			Box: scene.Around(chart.At(scene.Point{X: t * unit, Y: q}), 5), Drag: true,
			Intent: Seek{float64(first*h.N) + h.stepsAt(step, t)},
		}
	}}
}

// snapToSave returns the time at a position, or that of a save if the position is near one, since q peaks just there.
func (h History) snapToSave(x scene.Scale, unit, position float64) float64 {
	const reach = 6
	time := x.Value(position) / unit
	step := h.StepAt(time)
	before, after := x.At(unit*h.Time(step)), x.At(unit*h.Time(step+1))
	switch {
	case after-before < 3*reach:
	case position-before < reach:
		return h.Time(step)
	case after-position < reach && after <= x.To+1:
		return h.Time(step + 1)
	}
	return time
}
