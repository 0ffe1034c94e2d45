package explore

import (
	"fmt"
	"math"
	"slices"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
)

// Curves are the discrepancy against γ for one pattern. A zero point is not known yet.
type Curves struct {
	LP   []scene.Point
	Best scene.Point
	// No times for the pattern are below Bound, at any γ. It is 0 until Best is certified.
	Bound   float64
	Limit   scene.Point   // beyond γ = X, no schedule has a discrepancy of Y or less
	Own     []scene.Point // with the named algorithm's times
	OwnBest scene.Point
	// End is the γ at which the curves end.
	End float64
	// Refusal says why the pattern has no best γ, and so no curves. It is "" if it has one.
	Refusal string
}

// A GammaChart draws a run among the curves of its pattern.
type GammaChart struct {
	*figure.Run
	Curves
	Optimum float64 // of the LP at the run's γ
	OwnName string
	// HideLP and HideLimits leave out the LP's name, and the limit on γ with the bound, for a lesson that does not
	// speak of them.
	HideLP, HideLimits bool
	// IsOnLP says that the run stays on the LP's curve at any γ. If not, OffersLP lets its lowest point be chosen.
	IsOnLP, OffersLP bool
}

// Table lists the points of the curves.
func (v GammaChart) Table() figure.Table {
	table := figure.Table{Caption: "The least discrepancy for this pattern at each γ", Head: []string{"γ", "LP"}}
	if v.Own != nil {
		table.Head = append(table.Head, v.OwnName+", interpolated")
	}
	own := v.ownPoints()
	for _, point := range v.LP {
		cells := []string{format.Number(point.X, 7), format.Exact(point.Y)}
		if v.Own != nil {
			cells = append(cells, format.Brief(figure.ValueAt(own, point.X)))
		}
		table.Add(cells...)
	}
	return table
}

func (v GammaChart) ownPoints() []scene.Point {
	return through(v.Own, v.OwnBest, scene.Point{X: v.Gamma, Y: v.Discrepancy})
}

// through returns a curve's points with exact ones put in, so that marks lie on it.
func through(points []scene.Point, exact ...scene.Point) []scene.Point {
	if len(points) == 0 {
		return nil
	}
	all := append(make([]scene.Point, 0, len(points)+len(exact)), points...)
	for _, point := range exact {
		if at, _ := slices.BinarySearchFunc(all, point.X, figure.ByX); point.X > 1 && at < len(all) {
			all = slices.Insert(all, at, point)
		}
	}
	return all
}

// Draw draws the chart.
func (v GammaChart) Draw(width, height float64) figure.Drawing {
	if v.Refusal != "" {
		return figure.Notice("No best γ is within reach. Use a shorter pattern.", width, height)
	}
	if v.LP == nil {
		return figure.Notice("Computing…", width, height)
	}
	p := scene.New(width, height)
	// The axes depend on the pattern alone, so that they stand still during a drag.
	top := 1.12 * v.Limit.Y
	// The minimum's label needs room below it, however low the chart is.
	const labelRoom = 22
	below := max(0.27, labelRoom/max(height-scene.ChartMargins-labelRoom, labelRoom))
	chart := p.Chart(scene.Box{W: width, H: height},
		scene.Axis{Min: 1, Max: math.Pow(v.End, 1.015), Log: v.End > 6, Title: "γ, the growth of time per period"},
		scene.Axis{Min: max(v.Best.Y-below*(top-v.Best.Y), 0), Max: top, Title: "discrepancy"})

	lp, own := through(v.LP, scene.Point{X: v.Gamma, Y: v.Optimum}), v.ownPoints()
	chart.Curve(scene.Pen{Width: 1.4}, own)
	chart.Curve(scene.Pen{Ink: scene.Accent, Width: 2}, lp)

	v.markExcess(chart)
	if v.hasOwnMark(chart) {
		p.Ring(chart.At(v.OwnBest), 3, scene.Strong)
	}
	v.markBest(chart)
	if !v.HideLimits && v.End == v.Limit.X {
		wall := chart.VLine(v.End, figure.DashedPen)
		chart.Label(scene.Point{X: wall.X + 7, Y: 7}, "paper’s limit on γ", figure.MutedFont, scene.Left)
	}
	v.markCurrent(chart)
	v.nameOwnBest(chart)
	if !v.HideLP {
		figure.LabelLine(chart, lp, "LP", figure.AccentFont, scene.BelowRight)
	}
	figure.LabelLine(chart, own, v.OwnName, figure.BoldFont, scene.AboveLeft)
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target { return v.probe(chart, lp, own, at) }}
}

// markBest rings the minimum, and once that is certified, draws it as a floor under the whole curve.
func (v GammaChart) markBest(chart scene.Chart) {
	showsFloor, font := v.Bound > 0 && !v.HideLimits, scene.Font{Ink: scene.Accent}
	best := chart.At(v.Best)
	if showsFloor {
		chart.HLine(v.Best.Y, scene.Pen{Ink: font.Ink, Dash: 3})
	}
	chart.Ring(best, 4.5, scene.Accent)
	chart.Reserve(scene.Around(best, 4))
	name, value, at := "best", format.Brief(v.Best.Y), " at γ = "+format.Gamma(v.Best.X)
	if v.Bound == 0 {
		name = "lowest"
	}
	words := []string{
		name + " times for this pattern: " + value + at, name + " for this pattern: " + value + at,
		name + " for this pattern: " + value, name + " " + value,
	}
	if v.HideLP {
		words = []string{name + " " + value + at, name + " " + value}
	}
	for _, text := range words {
		if chart.Label(best, text, font, scene.Below, scene.BelowRight, scene.BelowLeft) {
			break
		}
	}
	if showsFloor {
		below := scene.Point{X: best.X, Y: best.Y + 14}
		text := scene.Fitting(chart.X.To-chart.X.From, font, "certified: no times for it do better", "certified")
		chart.Label(below, text, figure.MutedFont, scene.Below, scene.BelowRight, scene.BelowLeft)
	}
}

func (v GammaChart) hasOwnMark(chart scene.Chart) bool {
	return v.OwnBest.X > 0 && chart.Contains(v.OwnBest)
}

// nameOwnBest names the lowest point of the algorithm's own curve, unless another mark lies on it.
func (v GammaChart) nameOwnBest(chart scene.Chart) {
	const alike = 0.01
	if v.hasOwnMark(chart) && v.Discrepancy > v.OwnBest.Y+alike && v.OwnBest.Y > v.Best.Y+alike {
		text := v.OwnName + "’s best: " + format.Brief(v.OwnBest.Y)
		chart.Label(chart.At(v.OwnBest), text, scene.Font{}, scene.Right, scene.Left, scene.Below)
	}
}

func (v GammaChart) markCurrent(chart scene.Chart) {
	current := scene.Point{X: v.Gamma, Y: v.Discrepancy}
	at := chart.At(scene.Point{X: chart.X.Clamp(current.X), Y: chart.Y.Clamp(current.Y)})
	text := format.Brief(current.Y)
	if !chart.Contains(current) {
		text += ", off the chart"
	}
	chart.Dot(at, 5.5, scene.Paper)
	chart.Dot(at, 4, scene.Warn)
	chart.Reserve(scene.Around(at, 4))
	// The label keeps off the valley's slopes.
	side := scene.Above
	switch fromBest := at.X - chart.X.At(v.Best.X); {
	case current.Y < v.Best.Y+figure.Slack:
		return // the minimum's label says it
	case fromBest < -20:
		side = scene.Left
	case fromBest > 20:
		side = scene.AboveLeft
	default:
		at.Y -= 5
	}
	chart.Label(at, text, figure.WarnFont, side, scene.Right, scene.Left, scene.BelowLeft, scene.BelowRight)
}

// markExcess shows how far the run is above the LP at its γ. The words go above the chart, where they hide no line.
func (v GammaChart) markExcess(chart scene.Chart) {
	const noticeable = 1e-4
	excess := v.Discrepancy/v.Optimum - 1
	if excess < noticeable {
		return
	}
	x := chart.X.At(chart.X.Clamp(v.Gamma))
	from, to := chart.Y.At(chart.Y.Clamp(v.Discrepancy)), chart.Y.At(chart.Y.Clamp(v.Optimum))
	chart.Vertical(scene.Pen{Ink: scene.Warn, Width: 1.5}, x, from, to)
	words := format.Percent(excess) + " above the LP"
	for _, at := range [...]float64{x, chart.Width / 2, chart.Width} {
		if chart.Label(scene.Point{X: at, Y: 7}, words, figure.WarnFont, scene.Centre) {
			return
		}
	}
}

func (v GammaChart) probe(chart scene.Chart, lp, own []scene.Point, at scene.Point) figure.Target {
	gamma := max(v.LP[0].X, min(chart.X.Value(at.X), v.LP[len(v.LP)-1].X))
	var intent figure.Intent = SetGamma{gamma}
	if v.isOnBestMark(chart, at) {
		tip := "The best times for this pattern: " + format.Exact(v.Best.Y) + "\nChoose them"
		return figure.Target{Tip: tip, Box: scene.Around(chart.At(v.Best), 7), Drag: true, Intent: TakeBestTimes{}}
	}
	snap, isNear := v.nearestMark(chart, at.X)
	if isNear {
		intent, gamma = snap, snap.Gamma
	}
	point := figure.Nearest(lp, gamma)
	name := "LP"
	if v.HideLP {
		name = "discrepancy"
	}
	tip := fmt.Sprintf("γ = %s\n%s %s", format.Gamma(point.X), name, format.Exact(point.Y))
	if own != nil {
		tip += fmt.Sprintf("\n%s about %s", v.OwnName, format.Brief(figure.ValueAt(own, point.X)))
	}
	point.Y = chart.Y.Clamp(point.Y)
	tip += "\nDrag to change γ"
	return figure.Target{Tip: tip, Box: scene.Around(chart.At(point), 5), Drag: true, TapReads: !isNear, Intent: intent}
}

// isOnBestMark reports whether a pointer means the LP's lowest point, where that takes other times than the run's.
func (v GammaChart) isOnBestMark(chart scene.Chart, at scene.Point) bool {
	const reach = 16
	distance := func(value scene.Point) float64 {
		mark := chart.At(value)
		return math.Hypot(mark.X-at.X, mark.Y-at.Y)
	}
	toBest, isOwnAsGood := distance(v.Best), v.OwnBest.Y < v.Best.Y+schedule.Noticeable
	isOwnMeant := v.hasOwnMark(chart) && (isOwnAsGood || distance(v.OwnBest) < toBest)
	return !v.IsOnLP && v.OffersLP && toBest <= reach && !isOwnMeant
}

// nearestMark returns the lowest point of the curve that the run is on, and whether a pointer at x means that point.
func (v GammaChart) nearestMark(chart scene.Chart, x float64) (snap SnapGamma, isNear bool) {
	const reach = 7
	snap = SnapGamma{Gamma: v.Best.X, IsBest: true}
	if !v.IsOnLP {
		snap = SnapGamma{Gamma: v.OwnBest.X}
	}
	return snap, (v.IsOnLP || v.hasOwnMark(chart)) && math.Abs(chart.X.At(snap.Gamma)-x) <= reach
}
