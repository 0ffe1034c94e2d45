package lowerbound

import (
	"math"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// Halves shows how the bound near ln 4 arises. The newer half of the gaps reach back from
// the present, and the older half are together no longer than those. They have to meet.
type Halves struct {
	K           int
	Discrepancy float64
}

// gaps returns the longest that the newer half of the gaps can be, the newest first, and
// the gap between the halves of an odd k. The present is time 1.
func (h Halves) gaps(discrepancy float64) (newer []float64, middle float64) {
	share, end := min(discrepancy/float64(h.K+1), 1), 1.0
	for range h.K / 2 {
		newer = append(newer, share*end)
		end -= newer[len(newer)-1]
	}
	return newer, float64(h.K%2) * share * end
}

// cover returns how much of the time the gaps can cover.
func (h Halves) cover(discrepancy float64) float64 {
	newer, sum := h.gaps(discrepancy)
	for _, gap := range newer {
		sum += 2 * gap
	}
	return sum
}

// Bound returns the discrepancy at which the halves just meet.
func (h Halves) Bound() float64 {
	low, high := 1.0, 2.0
	for range 50 {
		middle := (low + high) / 2
		if h.cover(middle) <= 1 {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// discrepancies returns the three discrepancies at which the halves are drawn.
func (h Halves) discrepancies() []float64 { return []float64{2 - math.Ln2, h.Bound(), h.Discrepancy} }

// name returns the label of the i-th discrepancy that is drawn.
func (h Halves) name(i int, discrepancy float64) string {
	switch i {
	case 0:
		return "The paper’s 2 − ln 2 ≈ " + format.Brief(discrepancy)
	case 1:
		return "This argument’s bound, " + format.RoundedDown(discrepancy, 3)
	}
	return "This schedule’s " + format.Brief(discrepancy)
}

func (h Halves) percent(discrepancy float64) string {
	return format.Fixed(100*h.cover(discrepancy), 1) + "%"
}

// Table lists what the gaps can cover at each discrepancy.
func (h Halves) Table() figure.Table {
	table := figure.Table{Caption: "How much of the time the gaps can cover", Head: []string{"Discrepancy", "At most"}}
	for i, discrepancy := range h.discrepancies() {
		table.Add(h.name(i, discrepancy), h.percent(discrepancy))
	}
	return table
}

// Draw draws the two halves at three discrepancies.
func (h Halves) Draw(width, height float64) figure.Drawing {
	const textHeight = 15
	p := scene.New(width, height)
	older, newer := scene.Paint{Ink: scene.Muted}, scene.Paint{Ink: scene.Accent}
	// Gaps too narrow to part overlap a little, which hides the seams.
	parted := -0.6
	if width > 6*float64(h.K) {
		parted, older.Transparency, newer.Transparency = 1.5, 0.35, 0.35
	}
	legend := p.Legend(
		scene.Key{Draw: figure.Swatch(p, 12, 6, older), Text: "older gaps, from time 0"},
		scene.Key{Draw: figure.Swatch(p, 12, 6, newer), Text: "newer gaps, back from now"},
	)
	laneHeight := (height - legend) / 3
	barHeight := max(min((laneHeight-textHeight-4)/2, 10), laneHeight/6)
	for i, discrepancy := range h.discrepancies() {
		top := float64(i)*laneHeight + max(laneHeight-textHeight-2*barHeight, 0)/2
		verdict := ": the gaps can cover " + h.percent(discrepancy)
		if i == 1 {
			verdict = ": the gaps just meet"
		} else if h.cover(discrepancy) < 1 {
			const inFull, inShort = ": impossible, since the gaps leave a hole in time", ": a hole, so impossible"
			verdict = scene.Fitting(width/2, figure.MutedFont, inFull, inShort)
		}
		p.Text(scene.Point{Y: top + textHeight/2}, h.name(i, discrepancy)+verdict, scene.Font{Bold: i == 1})
		gaps, middle := h.gaps(discrepancy)
		bar := func(from, length, y float64, paint scene.Paint) {
			p.Rect(scene.Box{X: from * width, Y: y, W: max(length*width-parted, 0), H: barHeight}, paint)
		}
		y, reach := top+textHeight, 0.0
		for _, gap := range gaps {
			bar(reach, gap, y, older)
			reach += gap
			bar(1-reach, gap, y+barHeight, newer)
		}
		bar(reach, min(middle, 1-reach), y, older)
		if hole := 1 - h.cover(discrepancy); hole > 1e-6 {
			box := scene.Box{X: (reach + middle) * width, Y: y, W: hole * width, H: 2 * barHeight}
			p.Rect(box, scene.Paint{Ink: scene.Warn})
		}
	}
	return figure.Drawing{Picture: p}
}
