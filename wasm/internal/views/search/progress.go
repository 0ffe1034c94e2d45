package search

import (
	"fmt"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
)

// A progressChart draws how a search's best has fallen.
type progressChart struct {
	K int
	// Records has the evaluations and the discrepancy of each new best.
	Records             []scene.Point
	Evaluations, Budget int
	Period              int // of the best pattern so far
	BestKnown           float64
	Published           schedule.Published // zero if the paper has no such k
	Notice              string             // shown while there are no records
}

// Table lists the records.
func (s progressChart) Table() figure.Table {
	table := figure.Table{Caption: "Each new best", Head: []string{"Evaluations", "Discrepancy"}}
	for _, record := range s.Records {
		table.Add(format.Count(int(record.X)), format.Exact(record.Y))
	}
	return table
}

// Draw draws the chart.
func (s progressChart) Draw(width, height float64) figure.Drawing {
	paper := s.Published.Discrepancy
	low, high := s.BestKnown, max(s.BestKnown+0.05/float64(s.K), paper)
	if paper > 0 {
		low = min(low, paper)
	}
	first := 10.0
	for _, record := range s.Records {
		// The first finds can be far off, and would flatten the rest.
		low, high = min(low, record.Y), max(high, min(record.Y, s.BestKnown+0.12))
		first = min(first, record.X)
	}
	p := scene.New(width, height)
	margin := 0.18 * (high - low)
	chart := p.Chart(scene.Box{W: width, H: height},
		scene.Axis{Min: first, Max: max(float64(s.Budget), 1000), Log: true, Title: "evaluations, log scale"},
		scene.Axis{Min: low - margin, Max: high + margin, Title: "discrepancy"})
	known := chart.HLine(s.BestKnown, figure.DashedPen)
	known.X = chart.X.From
	p.Label(known, "best known "+format.Fixed(s.BestKnown, 5), figure.MutedFont, scene.BelowRight)
	if paper > 0 {
		published := chart.HLine(paper, scene.Pen{Ink: scene.Warn, Dash: 3})
		published.X = chart.X.From
		text := fmt.Sprintf("the paper’s %s (%s)", format.Brief(paper), s.Published.Note)
		p.Label(published, text, scene.Font{Ink: scene.Warn}, scene.BelowRight, scene.AboveRight)
	}
	if len(s.Records) == 0 {
		p.Notice(s.Notice)
		return figure.Drawing{Picture: p}
	}
	var stairs []scene.Point
	for i, record := range s.Records {
		until := float64(s.Evaluations)
		if i+1 < len(s.Records) {
			until = s.Records[i+1].X
		}
		stairs = append(stairs, record, scene.Point{X: until, Y: record.Y})
	}
	chart.Curve(scene.Pen{Ink: scene.Accent, Width: 2.2}, stairs)
	if last := stairs[len(stairs)-1]; chart.Contains(last) {
		p.Dot(chart.At(last), 4, scene.Accent)
		name := fmt.Sprintf("this search, with period %d", s.Period)
		p.Label(chart.At(last), name, figure.AccentFont, scene.AboveLeft, scene.BelowLeft, scene.Right)
	}
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		record := figure.Nearest(s.Records, chart.X.Value(at.X))
		tip := fmt.Sprintf("%s after %s evaluations", format.Exact(record.Y), format.Count(int(record.X)))
		record.Y = chart.Y.Clamp(record.Y)
		return figure.Target{Tip: tip, Box: scene.Around(chart.At(record), 5)}
	}}
}
