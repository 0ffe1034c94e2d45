package view

import (
	"fmt"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/scene"
)

var playView = View{
	Name: link.Play, Title: "Play",
	Lead:    "Be the algorithm: let time run, then save, giving up one of your <var>k</var> checkpoints. <strong>Keep the longest gap short.</strong>",
	Figures: []string{"timeline", "history"}, MostK: link.MaxPlayK, Enter: enterPlay,
	Compute: func(j *job.Job) error { return j.Solve(j.Config.Spec, link.Spec{Alg: link.Best, K: j.Config.K}) },
	Light:   true, Show: playScreen,
}

// enterPlay starts a new game from the best known schedule, unless one is under way.
func enterPlay(c link.Config, _ Visitor) link.Config {
	const comfortableK = 5
	if len(c.Moves) > 0 {
		return c
	}
	start := link.Spec{Alg: link.Best, K: c.K}
	if c.K > link.MaxPlayK {
		start.K = comfortableK
	}
	return edit.Spec(c, start)
}

// A board draws a game.
type board struct {
	game.Game
	start     core.Schedule
	moves     []link.Move
	hint      link.Move
	bestKnown float64
}

func playScreen(m Model) Screen {
	c, start := m.Config, m.Result.runs[0].Schedule
	b := board{game.Replay(start, c.Moves, c.Now), start, c.Moves, m.Hint, m.Result.runs[1].Discrepancy}
	score := Stat{"Score", "not yet", fmt.Sprintf("counts from time %d", game.Goal)}
	if b.Counts() {
		score.Value, score.Note = exact(b.Worst), percent(b.Worst/b.bestKnown-1)+" above the best known"
		if b.Worst <= b.bestKnown {
			score.Note = "no worse than the best known"
		}
	}
	summary := fmt.Sprintf("After %d moves, at time %s, the discrepancy is %s and the worst so far %s.",
		len(b.moves), number(b.Current.Now), brief(b.Current.Discrepancy()), exact(b.Worst))
	screen := Screen{
		Label: "Your worst discrepancy", Discrepancy: b.Worst,
		Meaning: fmt.Sprintf("Reach time %d, and try to stay at the best known %s.", game.Goal, brief(b.bestKnown)),
		Stats: []Stat{
			{"Best known", exact(b.bestKnown), "for all time"},
			{"Right now", brief(b.Current.Discrepancy()), "at time " + number(b.Current.Now)},
			score,
		},
		Figures: []Figure{
			{Title: "Your checkpoints", Summary: summary, Draw: b.draw, Table: b.table},
			{
				Title: historyTitle, Summary: summary, Draw: b.drawHistory,
				Table: func() Table { return historyTable("q(T) so far", b.history()) },
			},
		},
	}
	if atStart := b.Saves[0].Discrepancy(); atStart > b.bestKnown+1e-6 {
		screen.Meaning, screen.Warns = fmt.Sprintf("This start is already at %s, worse than the best known %s.", brief(atStart), brief(b.bestKnown)), true
		screen.Improve = Offer{"Take a better start", func(c link.Config) link.Config { return edit.Spec(c, link.Spec{Alg: link.Best, K: c.K}) }}
	} else if b.Counts() {
		screen.Meaning = "Your score counts: it is " + score.Note + "."
	}
	return screen
}

func (b board) table() Table {
	table := Table{Caption: "The checkpoints now, and what giving one up would leave", Head: []string{"Checkpoint", "Set at", "Gap left, times an even one"}}
	for i, t := range b.Current.Held {
		table.add(strconv.Itoa(i+1), exact(t), brief(b.cost(i+1)))
	}
	return table
}

// cost returns the discrepancy of the gap that giving up a checkpoint now would leave.
func (b board) cost(position int) float64 {
	ends := append(append([]float64{0}, b.Current.Held...), b.Current.Now)
	return float64(b.start.K+1) * (ends[position+1] - ends[position-1]) / b.Current.Now
}

func (b board) draw(width, height float64) Drawing {
	const left, stripY, top = 40, 40, 74
	p := scene.New(width, height)
	now := drawStrip(p, b.Current, brief(b.Current.Discrepancy()), left, width-valueMargin, stripY)
	muted := scene.Style{Ink: scene.Muted}
	p.Text(scene.Point{X: left, Y: 8}, scene.Fitting(width-left, muted,
		"Drag below to advance time, then click the checkpoint to give up.", "Advance time, then tap one to give up."), muted)
	for i, t := range b.Current.Held {
		at, style := now.at(t, stripY), muted
		if i+1 == b.hint.Position {
			style = scene.Style{Ink: scene.Warn, Bold: true}
			p.Ring(at, 7, scene.Warn)
			p.Label(scene.Point{X: at.X, Y: at.Y + 3}, "hint", style, scene.Below)
		}
		p.Label(scene.Point{X: at.X, Y: at.Y - 2}, strconv.Itoa(i+1), style, scene.Above)
	}

	bottom := height - scene.AxisHeight - legend(p, false, true, false)
	_, latest := b.Window()
	x := scene.Scale{Max: max(game.Goal*1.08, min(latest, 1.6*b.Saves[len(b.moves)].Now), b.Current.Now), From: left, To: width - valueMargin}
	room := max(int((bottom-top)/16), 2)
	first := max(len(b.Saves)-room, 0)
	pitch := min((bottom-top)/float64(len(b.Saves)-first), 26)
	track := newTrack(p, x, b.start.K, x.Max).sized(pitch, b.Saves[first].Now)
	goal := scene.Point{X: x.At(game.Goal), Y: top}
	p.Line(scene.Style{Ink: scene.Muted, Dash: 3}, goal, scene.Point{X: goal.X, Y: bottom})
	for i := first; i < len(b.Saves); i++ {
		r := row{Position: b.Saves[i], y: top + (float64(i-first)+0.5)*pitch, label: "start", value: brief(b.Saves[i].Discrepancy())}
		if i > 0 {
			r.label, r.crossed, r.fresh = strconv.Itoa(i), true, true
			r.removed, r.worst = b.Saves[i-1].Held[b.moves[i-1].Position-1], b.Saves[i].Discrepancy() >= b.Worst
		}
		track.draw(r)
	}
	present := scene.Point{X: x.At(b.Current.Now), Y: bottom}
	p.Line(scene.Style{Ink: scene.Accent, Size: 1.5}, scene.Point{X: present.X, Y: top}, present)
	p.XAxis(x, bottom, x.Ticks(56), "time")
	p.Label(present, "now", scene.Style{Ink: scene.Accent, Bold: true}, scene.AboveRight)
	p.Label(scene.Point{X: goal.X, Y: bottom}, "score counts", muted, scene.AboveLeft)

	return Drawing{p, func(at scene.Point) Target {
		if at.Y >= top {
			return Target{Drag: true, Edit: func(c link.Config) link.Config { return edit.Advance(c, b.Game, x.Value(at.X)) }}
		}
		return b.probeStrip(now, at.X)
	}}
}

func (b board) probeStrip(now strip, x float64) Target {
	const fingertip = 22
	found := now.find(now.row, x, fingertip)
	if found.checkpoint == 0 {
		return Target{}
	}
	return Target{
		Tip: fmt.Sprintf("Give up checkpoint %d and save now\nleaves a gap of %s times an even one", found.checkpoint, brief(b.cost(found.checkpoint))),
		Box: found.box, Edit: func(c link.Config) link.Config { return edit.Save(c, b.start, found.checkpoint) },
	}
}

func (b board) history() []scene.Point {
	var points []scene.Point
	for i, save := range b.Saves {
		until := b.Current.Now
		if i < len(b.moves) {
			until = b.moves[i].Time
		}
		points = appendStretch(points, b.start.K, save.Longest().Length(), save.Now, until)
	}
	return points
}

func (b board) drawHistory(width, height float64) Drawing {
	points := b.history()
	worst := points[0]
	for _, point := range points {
		if point.Y > worst.Y {
			worst = point
		}
	}
	p := scene.New(width, height)
	chart := historyChart(p, 1, max(game.Goal, b.Current.Now), max(b.Worst, 1.8))
	known := chart.Level(b.bestKnown, scene.Style{Ink: scene.Accent, Dash: 3})
	plotHistory(chart, b.start.K, points, worst)
	p.Label(known, "best known", scene.Style{Ink: scene.Accent}, scene.AboveLeft, scene.BelowLeft)
	return Drawing{p, func(at scene.Point) Target {
		point := nearest(points, chart.X.Value(at.X))
		return Target{Tip: fmt.Sprintf("T = %s\nq = %s", number(point.X), exact(point.Y)), Box: scene.Around(chart.At(point), 5)}
	}}
}
