package view

import (
	"fmt"
	"math"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/scene"
)

var pieceKinds = [...]struct {
	name   string
	ink    scene.Ink
	height float64 // on the time line, so that colour is not the only sign
}{{"1 untouched", scene.Muted, 6}, {"2 merged", scene.Warn, 20}, {"3 new", scene.Accent, 12}}

var proofView = View{
	Name: link.Proof, Title: "Lower bound",
	Lead:  "No schedule stays perfectly even. <strong>Here is why,</strong> shown on the schedule that you choose.",
	Parts: []string{"alg", "alpha", "gamma", "pattern"}, Figures: []string{"timeline"},
	Compute: computeSchedule, Light: true, Show: proofScreen,
}

func proofScreen(m Model) Screen {
	r := m.Result.runs[0]
	a := newArgument(r)
	return Screen{
		Label: "Discrepancy", Discrepancy: r.Discrepancy,
		Meaning: fmt.Sprintf("The old gaps’ bounds add up to %s. Below 1 they could not cover the old time.", brief(a.cover())),
		Stats: []Stat{
			boundStat(r.K),
			{"Checkpoints gone", fmt.Sprintf("%d of %d", a.gone, r.K), "k/(2q) is " + scene.Number(float64(r.K)/(2*a.q), 4)},
			{"Stopped at", "T = " + gammaText(a.now), "after step " + count(a.step)},
			{"Sum of the bounds", brief(a.cover()), "types 1, 2: at least 1"},
			{"This argument, for large k", fixed(2-math.Ln2, 4), "2 − ln 2, published"},
		},
		Figures: []Figure{{
			Title: "The lower-bound argument", Subject: m.Config.Spec,
			Summary: fmt.Sprintf("At time %s, %d of the %d starting checkpoints are gone. The proof’s bounds on the intervals up to time 1 add up to %s, and they must add up to at least 1.",
				number(a.now), a.gone, r.K, brief(a.cover())),
			Draw: a.draw, Table: a.table, Files: []solve.Format{solve.ScheduleCSV, solve.ScheduleJSON},
		}},
	}
}

func (a argument) table() Table {
	table := Table{Caption: "The intervals at the argument’s moment", Head: []string{"Type", "Interval", "Length", "Bound"}}
	for _, p := range a.pieces {
		if !table.add(pieceKinds[p.kind].name, intervalText(p.Interval, 1), number(p.Length()), number(p.bound)) {
			break
		}
	}
	return table
}

func (a argument) draw(width, height float64) Drawing {
	const lineY, chartTop = 34, 92
	p := scene.New(width, height)
	x := scene.Scale{Max: a.now, From: 6, To: width - 6}
	// Intervals too narrow to part overlap a little, which hides the seams.
	parted := -0.6
	if (x.To-x.From)/float64(len(a.pieces)) > 5 {
		parted = 1.5
	}
	onLine := func(piece piece) scene.Box {
		h := pieceKinds[piece.kind].height
		return scene.Box{X: x.At(piece.From), Y: lineY - h/2, W: max(x.At(piece.To)-x.At(piece.From)-parted, 1), H: h}
	}
	for _, piece := range a.pieces {
		p.Rect(onLine(piece), scene.Style{Ink: pieceKinds[piece.kind].ink, Sheer: sheerIf(parted > 0)})
	}
	for _, t := range a.removed {
		if parted > 0 {
			p.Cross(scene.Point{X: x.At(t), Y: lineY}, 2.5, scene.Strong)
		}
	}
	p.Line(scene.Style{Dash: 3}, scene.Point{X: x.At(1), Y: 16}, scene.Point{X: x.At(1), Y: lineY + 16})
	p.Text(scene.Point{X: x.At(1), Y: 8}, "start", scene.Style{Anchor: scene.Middle})
	p.XAxis(x, lineY+16, x.Ticks(56), "time")

	chart := a.bars(p, scene.Box{Y: chartTop, W: width, H: height - chartTop}, parted)
	return Drawing{p, func(at scene.Point) Target {
		for i, piece := range a.pieces {
			box := onLine(piece)
			if at.Y >= chartTop {
				box = barBox(chart, i, piece.Length(), 0)
			}
			if at.X >= box.X && at.X <= box.X+box.W+max(parted, 0) {
				return Target{Box: box, Tip: fmt.Sprintf("Type %s: %s\nlength %s, bound %s",
					pieceKinds[piece.kind].name, intervalText(piece.Interval, 1), number(piece.Length()), number(piece.bound))}
			}
		}
		return Target{}
	}}
}

// sheerIf lightens bars that are apart; ones that overlap would show seams.
func sheerIf(apart bool) float32 {
	if apart {
		return 0.35
	}
	return 0
}

func barBox(chart scene.Chart, i int, value, gap float64) scene.Box {
	corner := chart.At(scene.Point{X: float64(i), Y: chart.Y.Clamp(value)})
	return scene.Box{X: corner.X + gap/2, Y: corner.Y, W: chart.X.At(float64(i+1)) - corner.X - gap, H: chart.Y.From - corner.Y}
}

// bars sets each interval's length beside its bound, grouped by type.
func (a argument) bars(p *scene.Picture, area scene.Box, gap float64) scene.Chart {
	top := 0.0
	var counts [len(pieceKinds)]int
	for _, piece := range a.pieces {
		counts[piece.kind]++
		if top = max(top, piece.Length()); !math.IsInf(piece.bound, 1) {
			top = max(top, piece.bound)
		}
	}
	chart := p.Chart(area,
		scene.Axis{Max: float64(len(a.pieces)), Title: "the intervals by type; merged ones in the order they arose", Ticks: []scene.Tick{}},
		scene.Axis{Max: 1.1 * top, Title: "length"})
	first := 0
	for kind, n := range counts {
		var bounds []scene.Point
		for i := first; i < first+n; i++ {
			piece := a.pieces[i]
			p.Rect(barBox(chart, i, piece.Length(), gap), scene.Style{Ink: pieceKinds[kind].ink, Sheer: sheerIf(gap > 0)})
			bound := min(piece.bound, 2*top)
			bounds = append(bounds, scene.Point{X: float64(i), Y: bound}, scene.Point{X: float64(i + 1), Y: bound})
		}
		chart.Curve(scene.Style{Size: 2}, bounds)
		if n > 0 {
			style := scene.Style{Ink: pieceKinds[kind].ink, Bold: true, Anchor: scene.Middle}
			from, to := chart.X.At(float64(first)), chart.X.At(float64(first+n))
			name := pieceKinds[kind].name
			p.Text(scene.Point{X: (from + to) / 2, Y: chart.Y.From + 11}, scene.Fitting(to-from, style, "type "+name, name, strconv.Itoa(kind+1)), style)
		}
		first += n
	}
	if start := (scene.Point{Y: a.pieces[0].bound}); chart.Contains(start) {
		p.Label(chart.At(start), "the proof’s bound", scene.Style{Bold: true}, scene.AboveRight)
	}
	return chart
}
