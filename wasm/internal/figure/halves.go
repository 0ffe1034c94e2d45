package figure

import (
	"fmt"
	"math"

	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/scene"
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

type halvesLane struct {
	name, verdict string
	discrepancy   float64
}

func (h Halves) lanes() []halvesLane {
	const paper = 2 - math.Ln2
	bound := h.Bound()
	return []halvesLane{
		{"The paper’s 2 − ln 2 ≈ " + format.Brief(paper), "a hole is left", paper},
		{"This argument’s bound, " + format.RoundedDown(bound, 3), "they just meet", bound},
		{"This schedule’s " + format.Brief(h.Discrepancy), "they can cover " + h.percent(h.Discrepancy), h.Discrepancy},
	}
}

func (h Halves) percent(discrepancy float64) string {
	return format.Fixed(100*h.cover(discrepancy), 1) + "%"
}

// Table lists what the gaps can cover at each discrepancy.
func (h Halves) Table() Table {
	table := Table{Caption: "How much of the time the gaps can cover", Head: []string{"Discrepancy", "At most"}}
	for _, lane := range h.lanes() {
		table.Add(lane.name, h.percent(lane.discrepancy))
	}
	return table
}

// Draw draws the two halves at three discrepancies.
func (h Halves) Draw(width, height float64) Drawing {
	const textHeight = 15
	p := scene.New(width, height)
	older, newer := scene.Paint{Ink: scene.Muted}, scene.Paint{Ink: scene.Accent}
	// Gaps too narrow to part overlap a little, which hides the seams.
	parted := -0.6
	if width > 6*float64(h.K) {
		parted, older.Transparency, newer.Transparency = 1.5, 0.35, 0.35
	}
	legend := p.Legend(
		scene.Key{Draw: swatch(p, 12, 6, older), Text: "older gaps, from time 0"},
		scene.Key{Draw: swatch(p, 12, 6, newer), Text: "newer gaps, back from now"},
	)
	laneHeight := (height - legend) / 3
	barHeight := max(min((laneHeight-textHeight-4)/2, 10), laneHeight/6)
	var targets []Target
	for i, lane := range h.lanes() {
		top := float64(i)*laneHeight + max(laneHeight-textHeight-2*barHeight, 0)/2
		p.Text(scene.Point{Y: top + textHeight/2}, lane.name+": "+lane.verdict, scene.Font{Bold: i == 1})
		gaps, middle := h.gaps(lane.discrepancy)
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
		if hole := 1 - h.cover(lane.discrepancy); hole > 1e-6 {
			box := scene.Box{X: (reach + middle) * width, Y: y, W: hole * width, H: 2 * barHeight}
			p.Rect(box, scene.Paint{Ink: scene.Warn})
		}
		tip := fmt.Sprintf("At this discrepancy, the gaps can cover %s of the time.", h.percent(lane.discrepancy))
		targets = append(targets, Target{Box: scene.Box{Y: y, W: width, H: 2 * barHeight}, Tip: tip})
	}
	return Drawing{Picture: p, Probe: probeOf(targets)}
}
