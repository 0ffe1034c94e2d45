package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/scene"
)

const computing = "Computing…"

// A curve draws the discrepancy against γ.
type curve struct {
	*run
	curves
	optimum float64 // of the LP at the run's γ
	alg     link.Algorithm
}

func curveFigure(r *run, answer exploreAnswer, c link.Config) Figure {
	curves := answer.Curves
	v := curve{r, curves, answer.Optimum, c.Alg}
	figure := Figure{
		Title: "Discrepancy against γ", Term: Term{"LP", "term-lp"}, Subject: c.Spec, Summary: "The curve is being computed.",
		Draw: v.draw, Table: v.table, Files: []solve.Format{solve.CurveCSV, solve.CurveJSON},
	}
	if curves.LP != nil {
		figure.Summary = fmt.Sprintf("With this pattern the LP is best at γ = %s, where it reaches %s. The current γ is %s, with %s. Beyond γ = %s no times stay below %s.",
			gammaText(curves.Best.X), exact(curves.Best.Y), gammaText(r.Gamma), exact(r.Discrepancy), gammaText(curves.Limit.X), number(curves.Limit.Y))
	}
	return figure
}

func (v curve) table() Table {
	table := Table{Caption: "The least discrepancy for this pattern at each γ", Head: []string{"γ", "LP"}}
	if v.Own != nil {
		table.Head = append(table.Head, v.ownName()+", interpolated")
	}
	own := v.ownPoints()
	for _, point := range v.LP {
		cells := []string{scene.Number(point.X, 7), exact(point.Y)}
		if v.Own != nil {
			cells = append(cells, brief(valueAt(own, point.X)))
		}
		table.add(cells...)
	}
	return table
}

func (v curve) ownName() string { return cmp.Or(v.alg.Info().Alpha.Of, v.alg).Info().Title }

func (v curve) ownPoints() []scene.Point {
	return through(v.Own, v.OwnBest, scene.Point{X: v.Gamma, Y: v.Discrepancy})
}

// through returns a curve's points with exact ones put in, so that marks lie on it.
func through(points []scene.Point, exact ...scene.Point) []scene.Point {
	if len(points) == 0 {
		return nil
	}
	all := append(make([]scene.Point, 0, len(points)+len(exact)), points...)
	for _, point := range exact {
		if at, _ := slices.BinarySearchFunc(all, point.X, byX); point.X > 1 && at < len(all) {
			all = slices.Insert(all, at, point)
		}
	}
	return all
}

func (v curve) draw(width, height float64) Drawing {
	p := scene.New(width, height)
	if v.LP == nil {
		p.Notice(computing)
		return Drawing{Picture: p}
	}
	// The axes depend on the pattern alone, so that they stand still during a drag.
	limit := min(v.Limit.X, core.MaxGamma)
	top := 1.12 * v.Limit.Y
	// The minimum's label needs room below it, however low the chart is.
	const labelRoom = 22
	below := max(0.27, labelRoom/max(height-scene.ChartMargins-labelRoom, labelRoom))
	chart := p.Chart(scene.Box{W: width, H: height},
		scene.Axis{Min: 1, Max: math.Pow(limit, 1.015), Log: limit > 6, Title: "γ, the growth of time per period"},
		scene.Axis{Min: max(v.Best.Y-below*(top-v.Best.Y), 0), Max: top, Title: "discrepancy"})

	muted := scene.Style{Ink: scene.Muted}
	wall := chart.Upright(limit, scene.Style{Ink: scene.Muted, Dash: 3})
	lp, own := through(v.LP, scene.Point{X: v.Gamma, Y: v.optimum}), v.ownPoints()
	chart.Curve(scene.Style{Size: 1.4}, own)
	chart.Curve(scene.Style{Ink: scene.Accent, Size: 2}, lp)

	best := chart.At(v.Best)
	p.Ring(best, 4.5, scene.Accent)
	p.Reserve(scene.Around(best, 4))
	p.Label(best, fmt.Sprintf("best %s at γ = %s", brief(v.Best.Y), gammaText(v.Best.X)), scene.Style{Ink: scene.Accent}, scene.Below, scene.BelowRight, scene.Right)
	limitText := "paper’s limit on γ"
	if v.Limit.X > core.MaxGamma {
		limitText = "largest γ"
	}
	p.Text(scene.Point{X: wall.X, Y: 7}, limitText, scene.Style{Ink: scene.Muted, Anchor: scene.End})
	v.markCurrent(chart)
	labelLine(chart, lp, "LP", scene.Style{Ink: scene.Accent, Bold: true}, scene.BelowRight)
	labelLine(chart, own, v.ownName(), scene.Style{Bold: true}, scene.AboveLeft)
	if v.Capped {
		p.Label(scene.Point{X: chart.X.From, Y: chart.Y.From}, "upper bounds: the LP hit its cap", muted, scene.AboveRight)
	}
	return Drawing{p, func(at scene.Point) Target { return v.probe(chart, lp, own, at) }}
}

func (v curve) markCurrent(chart scene.Chart) {
	current := scene.Point{X: v.Gamma, Y: v.Discrepancy}
	at := chart.At(scene.Point{X: chart.X.Clamp(current.X), Y: chart.Y.Clamp(current.Y)})
	text := brief(current.Y)
	if !chart.Contains(current) {
		text += ", off the chart"
	}
	chart.Dot(at, 5.5, scene.Paper)
	chart.Dot(at, 4, scene.Warn)
	chart.Reserve(scene.Around(at, 4))
	// The label keeps off the valley's slopes.
	side := scene.Above
	switch fromBest := at.X - chart.X.At(v.Best.X); {
	case current.Y < v.Best.Y+bindingSlack:
		return // the minimum's label says it
	case fromBest < -20:
		side = scene.Left
	case fromBest > 20:
		side = scene.AboveLeft
	default:
		at.Y -= 5
	}
	chart.Label(at, text, scene.Style{Ink: scene.Warn, Bold: true}, side, scene.Right, scene.Left, scene.BelowLeft, scene.BelowRight)
}

func (v curve) probe(chart scene.Chart, lp, own []scene.Point, at scene.Point) Target {
	gamma := max(v.LP[0].X, min(chart.X.Value(at.X), v.LP[len(v.LP)-1].X))
	point := nearest(lp, gamma)
	tip := fmt.Sprintf("γ = %s\nLP %s", gammaText(point.X), exact(point.Y))
	if own != nil {
		tip += fmt.Sprintf("\n%s about %s", v.ownName(), brief(valueAt(own, point.X)))
	}
	point.Y = chart.Y.Clamp(point.Y)
	return Target{
		Tip: tip, Box: scene.Around(chart.At(point), 5), Drag: true,
		Edit: func(c link.Config) link.Config { return edit.Gamma(c, gamma, v.Pattern, true) },
	}
}
