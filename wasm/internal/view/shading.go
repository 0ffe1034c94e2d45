package view

import (
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/scene"
)

// The colour key of lifelines is the same for all schedules. A gap of palest times an
// even one is blank, one of darkest times is full, and between them the shade follows the logarithm.
const palest, darkest = 0.7, 2.0

const lowPicture = 135

// sheerOf returns how see-through the shade of a gap is, given its length over an even one.
func sheerOf(ratio float64) float64 {
	const fullest = 0.92
	return 1 - fullest*max(0, min(math.Log(ratio/palest)/math.Log(darkest/palest), 1))
}

// shadeKey draws the legend, and returns its height.
func shadeKey(p *scene.Picture) float64 {
	if p.Height < lowPicture {
		return 0 // the key would leave no room for the picture, and pointing gives the values
	}
	keys := []scene.Key{{Text: scene.Fitting(p.Width-330, scene.Style{}, "gap ÷ even gap:", "gap:")}}
	for _, ratio := range []float64{1, 1.4, 1.6, darkest} {
		keys = append(keys, scene.Key{Text: number(ratio), Draw: func(at scene.Point) {
			p.Rect(scene.Box{X: at.X - 6, Y: at.Y - 5, W: 13, H: 10}, scene.Style{Ink: scene.Accent, Sheer: float32(sheerOf(ratio))})
		}})
	}
	return p.Legend(append(keys, scene.Key{Text: "removed", Draw: func(at scene.Point) { p.Dot(at, 3, scene.Warn) }})...)
}

// drawGaps shades each gap along its whole life, as long as single gaps can be told apart.
func (l lifelines) drawGaps(p *scene.Picture) {
	const leastWidth, mostSteps = 4, 900
	first, last := l.stepAt(math.Exp(l.y.Min)), l.stepAt(math.Exp(l.y.Max))
	if (l.x.To-l.x.From)/float64(l.K) < leastWidth || last-first > mostSteps {
		l.drawCells(p)
		return
	}
	// Gap i lies between edges i and i+1, and has done so since the height in since.
	edges := append([]float64{0}, l.Held(first)...)
	since := slices.Repeat([]float64{l.y.Min}, l.K)
	end := func(i int, y float64) { l.drawGap(p, core.Interval{From: edges[i], To: edges[i+1]}, since[i], y) }
	before := l.y.Min
	for _, step := range l.steps[first+1 : last+1] {
		y := math.Log(step.Time)
		l.drawGap(p, core.Interval{From: edges[l.K], To: math.Inf(1)}, before, y)
		edges, since, before = append(edges, step.Time), append(since, y), y
		end(step.Position-1, y)
		end(step.Position, y)
		edges, since = slices.Delete(edges, step.Position, step.Position+1), slices.Delete(since, step.Position, step.Position+1)
		since[step.Position-1] = y
	}
	for i := range since {
		end(i, l.y.Max)
	}
	l.drawGap(p, core.Interval{From: edges[l.K], To: math.Inf(1)}, before, l.y.Max)
}

// drawGap shades a gap between two heights. The newest gap has no right end: it grows with time.
func (l lifelines) drawGap(p *scene.Picture, gap core.Interval, from, to float64) {
	const closeEnough, leastHeight = 0.04, 4
	sheer := func(y float64) float64 {
		now := math.Exp(y)
		return sheerOf(l.share(core.Interval{From: min(gap.From, now), To: min(gap.To, now)}, now))
	}
	if from >= to {
		return
	}
	top, bottom, middle := sheer(from), sheer(to), (from+to)/2
	// A painter blends evenly from top to bottom, so where the shade does not, each half is drawn on its own.
	if (to-from)*l.pixelsPerLog() > leastHeight && math.Abs(sheer(middle)-(top+bottom)/2) > closeEnough {
		l.drawGap(p, gap, from, middle)
		l.drawGap(p, gap, middle, to)
		return
	}
	if top == 1 && bottom == 1 {
		return
	}
	sides := make([]scene.Point, 0, 8)
	for y := range l.levels(from, to) {
		sides = append(sides, l.at(gap.From, y), l.at(gap.To, y))
	}
	p.Shade(scene.Accent, top, bottom, sides)
}

// drawCells shades a grid by the longest gap in each cell, for gaps too many to draw one by one.
func (l lifelines) drawCells(p *scene.Picture) {
	const cellHeight, cellWidth, shades = 3, 5, 24
	rows, columns := math.Ceil((l.y.To-l.y.From)/cellHeight), math.Ceil((l.x.To-l.x.From)/cellWidth)
	height, width := (l.y.To-l.y.From)/rows, (l.x.To-l.x.From)/columns
	longest := make([]float64, int(columns))
	for row := range int(rows) {
		top := l.y.From + float64(row)*height
		now := math.Exp(l.y.Value(top + height/2))
		clear(longest)
		before := 0.0
		for _, time := range append(l.Held(l.stepAt(now)), now) {
			for c := int(before / now * columns); c <= int(time/now*columns) && c < len(longest); c++ {
				if time-before > longest[c] {
					longest[c] = time - before
				}
			}
			before = time
		}
		for c, length := range longest {
			longest[c] = math.Round(shades*sheerOf(l.share(core.Interval{To: length}, now))) / shades
		}
		for from, to := range runsOf(longest) {
			if sheer := longest[from]; sheer < 1 {
				left, right := l.x.From+float64(from)*width, l.x.From+float64(to)*width
				p.Shade(scene.Accent, sheer, sheer, []scene.Point{{X: left, Y: top}, {X: right, Y: top}, {X: left, Y: top + height}, {X: right, Y: top + height}})
			}
		}
	}
}

// runsOf yields the start and the end of each stretch of equal values.
func runsOf(values []float64) func(yield func(from, to int) bool) {
	return func(yield func(from, to int) bool) {
		for from, to := 0, 0; from < len(values); from = to {
			for to++; to < len(values) && values[to] == values[from]; {
				to++
			}
			if !yield(from, to) {
				return
			}
		}
	}
}
