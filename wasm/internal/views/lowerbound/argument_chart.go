package lowerbound

import (
	"fmt"
	"math"
	"strconv"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

var pieceKinds = [...]struct {
	name   string
	ink    scene.Ink
	height float64 // of its bar on the time line, so that colour is not the only sign
}{{"1 untouched", scene.Muted, 6}, {"2 merged", scene.Warn, 20}, {"3 new", scene.Accent, 12}}

// Table lists the intervals.
func (a Argument) Table() figure.Table {
	table := figure.Table{
		Caption: "The intervals at the argument’s moment",
		Head:    []string{"Type", "Interval", "Length", "Bound"},
	}
	for _, p := range a.pieces {
		name := pieceKinds[p.kind].name
		if !table.Add(name, figure.IntervalText(p.Interval, 1), format.Short(p.Length()), format.Short(p.bound)) {
			break
		}
	}
	return table
}

// Draw draws the intervals on the line of time, and below that beside their bounds.
func (a Argument) Draw(width, height float64) figure.Drawing {
	const lineY, lineHeight, leastBar = 34, 92, 25
	p := scene.New(width, height)
	x := scene.Scale{Max: a.Now, From: 6, To: width - 6}
	// Intervals too narrow to part overlap a little, which hides the seams.
	parted := -0.6
	if (x.To-x.From)/float64(len(a.pieces)) > 5 {
		parted = 1.5
	}
	onLine := func(piece piece) scene.Box {
		h := pieceKinds[piece.kind].height
		left := x.At(piece.From)
		return scene.Box{X: left, Y: lineY - h/2, W: max(x.At(piece.To)-left-parted, 1), H: h}
	}
	// A low picture has room for the bars alone.
	chartTop := 0.0
	if height >= lineHeight+scene.ChartMargins+leastBar {
		chartTop = lineHeight
		for _, piece := range a.pieces {
			p.Rect(onLine(piece), piece.paint(parted))
		}
		for _, t := range a.removed {
			if parted > 0 {
				p.Cross(scene.Point{X: x.At(t), Y: lineY}, 2.5, scene.Strong)
			}
		}
		p.Vertical(scene.Pen{Dash: 3}, x.At(1), 16, lineY+16)
		p.Text(scene.Point{X: x.At(1), Y: 8}, "time 1", scene.Font{Anchor: scene.Middle})
		p.XAxis(x, lineY+16, x.Ticks(56), "time")
	}

	chart := a.bars(p, scene.Box{Y: chartTop, W: width, H: height - chartTop}, parted)
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		for i, piece := range a.pieces {
			box := onLine(piece)
			if at.Y >= chartTop {
				box = barBox(chart, i, piece.Length(), 0)
			}
			if at.X >= box.X && at.X <= box.X+box.W+max(parted, 0) {
				return figure.Target{Box: box, Tip: fmt.Sprintf("Type %s: %s\nlength %s, bound %s",
					pieceKinds[piece.kind].name,
					figure.IntervalText(piece.Interval, 1), format.Short(piece.Length()), format.Short(piece.bound))}
			}
		}
		return figure.Target{}
	}}
}

// paint lightens the bars only if they stand apart, since see-through bars that overlap would show seams.
func (p piece) paint(gap float64) scene.Paint {
	paint := scene.Paint{Ink: pieceKinds[p.kind].ink}
	if gap > 0 {
		paint.Transparency = 0.35
	}
	return paint
}

func barBox(chart scene.Chart, i int, value, gap float64) scene.Box {
	corner := chart.At(scene.Point{X: float64(i), Y: chart.Y.Clamp(value)})
	width := chart.X.At(float64(i+1)) - corner.X - gap
	return scene.Box{X: corner.X + gap/2, Y: corner.Y, W: width, H: chart.Y.From - corner.Y}
}

// bars sets each interval's length beside its bound, grouped by type.
func (a Argument) bars(p *scene.Picture, area scene.Box, gap float64) scene.Chart {
	top := 0.0
	var counts [len(pieceKinds)]int
	for _, piece := range a.pieces {
		counts[piece.kind]++
		top = max(top, piece.Length())
		if !math.IsInf(piece.bound, 1) {
			top = max(top, piece.bound)
		}
	}
	const title = "the gaps by type; merged ones in the order they arose"
	chart := p.Chart(area,
		scene.Axis{Max: float64(len(a.pieces)), Title: title, Ticks: []scene.Tick{}},
		scene.Axis{Max: 1.1 * top, Title: "length"})
	first := 0
	for kind, n := range counts {
		var bounds []scene.Point
		for i := first; i < first+n; i++ {
			piece := a.pieces[i]
			p.Rect(barBox(chart, i, piece.Length(), gap), piece.paint(gap))
			bound := min(piece.bound, 2*top)
			bounds = append(bounds, scene.Point{X: float64(i), Y: bound}, scene.Point{X: float64(i + 1), Y: bound})
		}
		chart.Curve(scene.Pen{Width: 2}, bounds)
		if n > 0 {
			font := scene.Font{Ink: pieceKinds[kind].ink, Bold: true, Anchor: scene.Middle}
			from, to := chart.X.At(float64(first)), chart.X.At(float64(first+n))
			name := pieceKinds[kind].name
			name = scene.Fitting(to-from, font, "type "+name, name, strconv.Itoa(kind+1))
			p.Text(scene.Point{X: (from + to) / 2, Y: chart.Y.From + 11}, name, font)
		}
		first += n
	}
	if start := (scene.Point{Y: a.pieces[0].bound}); chart.Contains(start) {
		p.Label(chart.At(start), "each gap’s bound", figure.BoldFont, scene.AboveRight)
	}
	return chart
}
