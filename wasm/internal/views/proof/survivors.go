package proof

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// Survivors draws how many words a proof has left at each length.
type Survivors struct {
	Counts []int  // from length 1
	Notice string // shown while there are none
}

// Table lists the counts.
func (s Survivors) Table() figure.Table {
	table := figure.Table{Caption: "The words that survive at each length", Head: []string{"Removals", "Words left"}}
	for i, left := range s.Counts {
		if !table.Add(format.Count(i+1), format.Count(left)) {
			break
		}
	}
	return table
}

// Draw draws a bar for each length.
func (s Survivors) Draw(width, height float64) figure.Drawing {
	// The axis starts below 1, so that a single word still has a bar.
	const floor, leastLengths = 0.5, 8
	p := scene.New(width, height)
	lengths, most := max(len(s.Counts)+1, leastLengths), slices.Max(append([]int{10}, s.Counts...))
	y := scene.Axis{Min: floor, Max: 2.5 * float64(most), Log: true, Title: "words left, log scale"}
	every := 1 + len(strconv.Itoa(most))*18/max(int(height)-50, 1)
	for power, value := 0, 1; float64(value) <= y.Max; power, value = power+1, value*10 {
		if power%every == 0 {
			y.Ticks = append(y.Ticks, scene.Tick{Value: float64(value), Text: format.Count(value)})
		}
	}
	x := scene.Axis{Min: 0.5, Max: float64(lengths) + 0.5, Title: "removals in a word"}
	for length := 1; lengths <= 20 && length <= lengths; length++ {
		x.Ticks = append(x.Ticks, scene.Tick{Value: float64(length), Text: format.Count(length)})
	}
	chart := p.Chart(scene.Box{W: width, H: height}, x, y)
	if len(s.Counts) == 0 {
		p.Notice(s.Notice)
		return figure.Drawing{Picture: p}
	}
	bar := func(i int) scene.Box {
		corner := chart.At(scene.Point{X: float64(i) + 0.6, Y: max(float64(s.Counts[i]), floor)})
		right := chart.X.At(float64(i) + 1.4)
		return scene.Box{X: corner.X, Y: corner.Y, W: right - corner.X, H: chart.Y.From - corner.Y}
	}
	for i, left := range s.Counts {
		if left > 0 {
			p.Rect(bar(i), scene.Paint{Ink: scene.Accent})
		}
	}
	label := func(i int, text string, ink scene.Ink) {
		box := bar(i)
		p.Label(scene.Point{X: box.X + box.W/2, Y: box.Y}, text, scene.Font{Ink: ink, Bold: true}, scene.Above)
	}
	if slices.Contains(s.Counts, 0) {
		label(len(s.Counts)-1, "none left", scene.Third)
	}
	if peak := slices.Max(s.Counts); peak > 0 {
		label(slices.Index(s.Counts, peak), format.Count(peak), scene.Accent)
	}
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		i := min(int(chart.X.Value(at.X)-0.5), len(s.Counts)-1)
		tip := fmt.Sprintf("%s words of %d removals survive", format.Count(s.Counts[i]), i+1)
		return figure.Target{Box: bar(i), Tip: tip}
	}}
}
