package figure

import (
	"iter"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// The colour key of lifelines is the same for all schedules. A gap of palest times an
// even one is blank, one of darkest times is full, and between them the shade follows the logarithm.
const palest, darkest = 0.7, 2.0

var shadedRange = math.Log(darkest / palest)

const lowPicture = 135

// transparencyOf returns how see-through the shade of a gap is, given its length over an even one.
func transparencyOf(ratio float64) float32 {
	const fullest = 0.92
	switch {
	case ratio <= palest:
		return 1
	case ratio >= darkest:
		return 1 - fullest
	}
	return float32(1 - fullest*math.Log(ratio/palest)/shadedRange)
}

// shadeKey draws the legend, and returns its height.
func shadeKey(p *scene.Picture) float64 {
	if p.Height < lowPicture {
		return 0 // the key would leave no room for the picture, and pointing gives the values
	}
	keys := []scene.Key{{Text: scene.Fitting(p.Width-330, scene.Font{}, "gap ÷ even gap:", "gap:")}}
	for _, ratio := range []float64{1, 1.4, 1.6, darkest} {
		shade := scene.Paint{Ink: scene.Accent, Transparency: transparencyOf(ratio)}
		keys = append(keys, scene.Key{Text: format.Short(ratio), Draw: Swatch(p, 13, 10, shade)})
	}
	removed := scene.Key{Text: "removed", Draw: func(at scene.Point) { p.Dot(at, 3, scene.Warn) }}
	return p.Legend(append(keys, removed)...)
}

// drawGaps shades each gap along its whole life, as long as single gaps can be told apart.
func (l lifelines) drawGaps(p *scene.Picture) {
	const leastWidth, mostSteps = 4, 900
	top, bottom := l.tracer.first(), l.tracer.last()
	first, last := l.stepAt(top), l.stepAt(bottom)
	if (l.x.To-l.x.From)/float64(l.K) < leastWidth || last-first > mostSteps {
		l.drawCells(p)
		return
	}
	s := shader{p, l.tracer, float64(l.K + 1)}
	// Gap i lies between edges i and i+1, and has done so since the time in since.
	edges := append([]float64{0}, l.Held(first)...)
	since := slices.Repeat([]float64{top}, l.K)
	end := func(i int, now float64) { s.oldGap(core.Interval{From: edges[i], To: edges[i+1]}, since[i], now) }
	for _, step := range l.steps[first+1 : last+1] {
		s.newestGap(edges[l.K], step.Time)
		edges, since = append(edges, step.Time), append(since, step.Time)
		end(step.Position-1, step.Time)
		end(step.Position, step.Time)
		edges = slices.Delete(edges, step.Position, step.Position+1)
		since = slices.Delete(since, step.Position, step.Position+1)
		since[step.Position-1] = step.Time
	}
	for i := range since {
		end(i, bottom)
	}
	s.newestGap(edges[l.K], bottom)
}

// A shader shades gaps between two times. A painter blends evenly from a shape's top to
// its bottom, so a gap whose shade changes unevenly is cut into several pieces.
type shader struct {
	picture *scene.Picture
	tracer  *tracer
	gaps    float64 // k+1
}

// oldGap shades a gap between two checkpoints. A long gap has the full shade at first, and then fades evenly.
func (s *shader) oldGap(gap core.Interval, from, to float64) {
	evenAt := s.gaps * gap.Length() // the time at which this gap is as long as an even one
	if full := evenAt / darkest; full > from {
		s.piece(gap, from, min(full, to), darkest, darkest)
		from = full
	}
	if blank := evenAt / palest; blank < to {
		to = blank
	}
	s.piece(gap, from, to, evenAt/from, evenAt/to)
}

// newestGap shades the gap from the last checkpoint to the present.
// It darkens fast at first, and then ever more slowly.
func (s *shader) newestGap(checkpoint, to float64) {
	const leastHeight = 2
	from := max(checkpoint, s.tracer.first())
	if from >= to {
		return
	}
	gap := core.Interval{From: checkpoint, To: math.Inf(1)}
	ratioAt := func(time float64) float64 { return s.gaps * (1 - checkpoint/time) }
	// Where steps are too close together to show this, blank wedges would only fray the picture's edge.
	top, _ := s.tracer.levelOf(from)
	if bottom, _ := s.tracer.levelOf(to); bottom.y-top.y < leastHeight {
		s.piece(gap, from, to, ratioAt(to), ratioAt(to))
		return
	}
	for _, ratio := range [...]float64{palest, 0.9, 1.2, 1.55, darkest} {
		if cut := checkpoint / (1 - ratio/s.gaps); cut > from && cut < to {
			s.piece(gap, from, cut, ratioAt(from), ratio)
			from = cut
		}
	}
	s.piece(gap, from, to, ratioAt(from), ratioAt(to))
}

// piece shades a gap between two times, given its length over an even one at both.
func (s *shader) piece(gap core.Interval, from, to, fromRatio, toRatio float64) {
	if from < to && (fromRatio > palest || toRatio > palest) {
		sides := s.tracer.trace(from, to, gap.From, gap.To)
		s.picture.Shade(scene.Accent, transparencyOf(fromRatio), transparencyOf(toRatio), sides)
	}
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
			longest[c] = math.Round(shades*float64(transparencyOf(l.share(core.Interval{To: length}, now)))) / shades
		}
		for from, to := range runsOf(longest) {
			if shade := float32(longest[from]); shade < 1 {
				left, right := l.x.From+float64(from)*width, l.x.From+float64(to)*width
				p.Shade(scene.Accent, shade, shade, []scene.Point{
					{X: left, Y: top}, {X: right, Y: top}, {X: left, Y: top + height}, {X: right, Y: top + height},
				})
			}
		}
	}
}

// runsOf yields the start and the end of each stretch of equal values.
func runsOf(values []float64) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := 0
		for to := 1; to <= len(values); to++ {
			if to < len(values) && values[to] == values[from] {
				continue
			}
			if !yield(from, to) {
				return
			}
			from = to
		}
	}
}
