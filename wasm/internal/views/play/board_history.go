package play

import (
	"fmt"

	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// historyOf returns q(T) of a game so far.
func historyOf(g game.Game) []scene.Point {
	var points []scene.Point
	for i, save := range g.Saves {
		until := g.Current.Now
		if i < len(g.Moves) {
			until = g.Moves[i].Time
		}
		points = figure.AppendStretch(points, len(g.Current.Held), save.Longest().Length(), save.Now, until)
	}
	return points
}

// HistoryTable lists q(T) so far.
func (b Board) HistoryTable() figure.Table {
	return figure.HistoryTable("q(T) so far", historyOf(b.Game))
}

// DrawHistory draws q(T) so far.
func (b Board) DrawHistory(width, height float64) figure.Drawing {
	points := historyOf(b.Game)
	worst := points[0]
	for _, point := range points {
		if point.Y > worst.Y {
			worst = point
		}
	}
	p := scene.New(width, height)
	chart := figure.HistoryChart(p, "time T", 1, max(game.Goal, b.Current.Now), max(b.Worst, 2))
	rival := historyOf(b.Rival)
	chart.Curve(scene.Pen{Ink: scene.Second, Transparency: 0.4}, rival)
	figure.PlotHistory(chart, 0, points, worst)
	p.Label(chart.At(rival[len(rival)-1]), "Doubling", scene.Font{Ink: scene.Second}, scene.BelowRight, scene.BelowLeft)
	if b.BestKnown != 0 {
		known := chart.HLine(b.BestKnown, scene.Pen{Ink: scene.Accent, Dash: 3})
		p.Label(known, "best known", scene.Font{Ink: scene.Accent}, scene.AboveLeft, scene.BelowLeft)
	}
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		point := figure.Nearest(points, chart.X.Value(at.X))
		tip := fmt.Sprintf("T = %s\nq = %s", format.Short(point.X), format.Exact(point.Y))
		return figure.Target{Tip: tip, Box: scene.Around(chart.At(point), 5)}
	}}
}
