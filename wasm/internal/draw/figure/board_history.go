package figure

import (
	"fmt"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
)

// historyOf returns q(T) of a game so far.
func historyOf(g game.Game) []scene.Point {
	var points []scene.Point
	for i, save := range g.Saves {
		until := g.Current.Now
		if i < len(g.Moves) {
			until = g.Moves[i].Time
		}
		points = appendStretch(points, len(g.Current.Held), save.Longest().Length(), save.Now, until)
	}
	return points
}

// HistoryTable lists q(T) so far.
func (b Board) HistoryTable() Table { return historyTable("q(T) so far", historyOf(b.Game)) }

// DrawHistory draws q(T) so far.
func (b Board) DrawHistory(width, height float64) Drawing {
	points := historyOf(b.Game)
	worst := points[0]
	for _, point := range points {
		if point.Y > worst.Y {
			worst = point
		}
	}
	p := scene.New(width, height)
	chart := historyChart(p, "time T", 1, max(game.Goal, b.Current.Now), max(b.Worst, 2))
	rival := historyOf(b.Rival)
	chart.Curve(scene.Pen{Ink: scene.Second, Transparency: 0.4}, rival)
	plotHistory(chart, 0, points, worst)
	p.Label(chart.At(rival[len(rival)-1]), "Doubling", scene.Font{Ink: scene.Second}, scene.BelowRight, scene.BelowLeft)
	if b.BestKnown != 0 {
		known := chart.HLine(b.BestKnown, scene.Pen{Ink: scene.Accent, Dash: 3})
		p.Label(known, "best known", scene.Font{Ink: scene.Accent}, scene.AboveLeft, scene.BelowLeft)
	}
	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		point := nearest(points, chart.X.Value(at.X))
		tip := fmt.Sprintf("T = %s\nq = %s", format.Short(point.X), format.Exact(point.Y))
		return Target{Tip: tip, Box: scene.Around(chart.At(point), 5)}
	}}
}
