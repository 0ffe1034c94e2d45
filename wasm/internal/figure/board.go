package figure

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

// A Board draws a game.
type Board struct {
	game.Game
	Hint             game.Move // zero unless one is on show
	BestKnown, Bound float64
	Live             bool // says how to play
}

// Table lists the choices for the next move.
func (b Board) Table() Table {
	table := Table{
		Caption: "The checkpoints now, and what giving one up would leave",
		Head:    []string{"Checkpoint", "Set at", "Gap left, times an even one"},
	}
	for i, t := range b.Current.Held {
		table.Add(strconv.Itoa(i+1), format.Exact(t), format.Brief(b.cost(i+1)))
	}
	return table
}

// cost returns the discrepancy of the gap that giving up a checkpoint now would leave.
func (b Board) cost(position int) float64 {
	ends := slices.Concat([]float64{0}, b.Current.Held, []float64{b.Current.Now})
	return float64(len(b.Current.Held)+1) * (ends[position+1] - ends[position-1]) / b.Current.Now
}

// Draw draws the present above the earlier moves.
func (b Board) Draw(width, height float64) Drawing {
	const left, stripY, top = 40, 40, 74
	p := scene.New(width, height)
	// The axis ends with the times worth choosing, so it stands still until the next save.
	_, latest := b.Window()
	x := scene.Scale{Max: max(latest, b.Current.Now), From: left, To: width - valueMargin}
	now := drawStrip(p, b.Current, format.Brief(b.Current.Discrepancy()), x, stripY)
	if b.Live {
		p.Text(scene.Point{X: left, Y: 8}, scene.Fitting(width-left, muted,
			"Drag below to advance time, then click the checkpoint to give up.",
			"Advance time, then tap one to give up."), muted)
	}
	for i, t := range b.Current.Held {
		at, font := now.at(t, stripY), muted
		if i+1 == b.Hint.Position {
			font = warnBold
			p.Ring(at, 7, scene.Warn)
			p.Label(scene.Point{X: at.X, Y: at.Y + 3}, "hint", font, scene.Below)
		}
		p.Label(scene.Point{X: at.X, Y: at.Y - 2}, strconv.Itoa(i+1), font, scene.Above)
	}

	track := track{Picture: p, x: x, k: len(b.Current.Held)}
	bottom := height - scene.AxisHeight - track.legend(true, false)
	room := max(int((bottom-top)/16), 2)
	first := max(len(b.Saves)-room, 0)
	pitch := min((bottom-top)/float64(len(b.Saves)-first), 26)
	track = newTrack(p, x, track.k, x.Max).sized(pitch, b.Saves[first].Now)
	goal := fmt.Sprintf("score counts from %d →", game.Goal)
	if track.shows(game.Goal) {
		goal = "score counts"
		p.Vertical(dashed, x.At(game.Goal), top, bottom)
	}
	for i := first; i < len(b.Saves); i++ {
		r := row{State: b.Saves[i], y: top + (float64(i-first)+0.5)*pitch, label: "start"}
		r.value = format.Brief(r.Discrepancy())
		if i > 0 {
			r.label, r.crossed, r.fresh = strconv.Itoa(i), true, true
			r.removed = b.Saves[i-1].Held[b.Moves[i-1].Position-1]
			r.worst = r.Discrepancy() >= b.Worst
		}
		track.draw(r)
	}
	present := scene.Point{X: x.At(b.Current.Now), Y: bottom}
	p.Vertical(scene.Pen{Ink: scene.Accent, Width: 1.5}, present.X, stripY+7, bottom)
	p.XAxis(x, bottom, x.Ticks(56), "time")
	p.Label(present, "now", accentBold, scene.AboveRight, scene.AboveLeft)
	p.Label(scene.Point{X: x.At(x.Clamp(game.Goal)), Y: bottom}, goal, muted, scene.AboveLeft)

	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		if at.Y >= top {
			return Target{Drag: true, Intent: Advance{x.Value(at.X)}}
		}
		return b.probeStrip(now, at.X)
	}}
}

func (b Board) probeStrip(now strip, x float64) Target {
	const fingertip = 22
	found := now.find(now.row, x, fingertip)
	if found.checkpoint == 0 {
		return Target{}
	}
	return Target{
		Tip: fmt.Sprintf("Give up checkpoint %d and save now\nleaves a gap of %s times an even one",
			found.checkpoint, format.Brief(b.cost(found.checkpoint))),
		Box: found.box, Intent: GiveUp{found.checkpoint},
	}
}

func (b Board) history() []scene.Point {
	var points []scene.Point
	for i, save := range b.Saves {
		until := b.Current.Now
		if i < len(b.Moves) {
			until = b.Moves[i].Time
		}
		points = appendStretch(points, len(b.Current.Held), save.Longest().Length(), save.Now, until)
	}
	return points
}

// HistoryTable lists q(T) so far.
func (b Board) HistoryTable() Table { return historyTable("q(T) so far", b.history()) }

// DrawHistory draws q(T) so far.
func (b Board) DrawHistory(width, height float64) Drawing {
	points := b.history()
	worst := points[0]
	for _, point := range points {
		if point.Y > worst.Y {
			worst = point
		}
	}
	p := scene.New(width, height)
	chart := historyChart(p, 1, max(game.Goal, b.Current.Now), max(b.Worst, 1.8))
	known := chart.HLine(b.BestKnown, scene.Pen{Ink: scene.Accent, Dash: 3})
	plotHistory(chart, b.Bound, points, worst)
	p.Label(known, "best known", scene.Font{Ink: scene.Accent}, scene.AboveLeft, scene.BelowLeft)
	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		point := nearest(points, chart.X.Value(at.X))
		tip := fmt.Sprintf("T = %s\nq = %s", format.Short(point.X), format.Exact(point.Y))
		return Target{Tip: tip, Box: scene.Around(chart.At(point), 5)}
	}}
}
