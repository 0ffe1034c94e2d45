package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// A Mark is a step of a plan with a text.
type Mark struct {
	Step float64
	Text string
}

// A Holding is the snapshots held at one moment.
type Holding struct {
	At   Mark
	Held []float64
}

// A Cost is the worst rewind, in seconds, once a step is done.
type Cost struct {
	At                    Mark
	Ours, Doubling, LastK float64
}

// A Calendar draws a plan. It holds its dates as text, since only the worker has the time zones.
type Calendar struct {
	K         int
	Zone      string
	Ticks     []Mark
	Holdings  []Holding
	Snapshots []Mark // the names of the steps in Holdings, in order
	Costs     []Cost
}

// Last returns the cost at the end of the plan.
func (c Calendar) Last() Cost { return c.Costs[len(c.Costs)-1] }

func (c Calendar) name(step float64) string {
	i, _ := slices.BinarySearchFunc(c.Snapshots, step, func(m Mark, step float64) int {
		return cmp.Compare(m.Step, step)
	})
	return c.Snapshots[i].Text
}

// Table lists the snapshots held.
func (c Calendar) Table() figure.Table {
	const named = 40
	table := figure.Table{
		Caption: "The snapshots held at some moments",
		Head:    []string{"When", "Held besides the first"},
	}
	for _, r := range c.Holdings {
		var names []string
		for _, step := range r.Held[:min(len(r.Held), named)] {
			names = append(names, c.name(step))
		}
		if len(r.Held) > named {
			names = append(names, fmt.Sprintf("and %d more", len(r.Held)-named))
		}
		table.Add(r.At.Text, strings.Join(names, ", "))
	}
	return table
}

func (c Calendar) axis() scene.Axis {
	axis := scene.Axis{Max: c.Last().At.Step, Title: "time in " + c.Zone, Ticks: []scene.Tick{}}
	for _, tick := range c.Ticks {
		axis.Ticks = append(axis.Ticks, scene.Tick{Value: tick.Step, Text: tick.Text})
	}
	return axis
}

// Draw draws the snapshots held.
func (c Calendar) Draw(width, height float64) figure.Drawing {
	p := scene.New(width, height)
	axis := c.axis()
	x := scene.Scale{Max: axis.Max, To: width - 10}
	for _, r := range c.Holdings {
		x.From = max(x.From, scene.TextWidth(r.At.Text, scene.Font{})+10)
	}
	x.From = min(x.From, x.To-figure.LeastTrack)
	track := figure.NewTrack(p, x, min(c.K, int(axis.Max)), axis.Max)
	bottom := height - scene.AxisHeight - track.Legend(false, false)
	shown := c.Holdings[max(len(c.Holdings)-int(bottom/figure.LeastPitch), 0):]
	track = track.Sized(min((bottom-4)/float64(len(shown)), figure.MostPitch), axis.Max)
	rows := make([]figure.TrackRow, len(shown))
	for i, r := range shown {
		state := game.State{Held: r.Held, Now: r.At.Step}
		rows[i] = figure.TrackRow{State: state, Y: (float64(i) + 0.5) * track.Pitch, Label: r.At.Text}
		track.Sized(track.Pitch, r.At.Step).Draw(rows[i])
	}
	p.XAxis(x, bottom, axis.Ticks, axis.Title)
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		i := track.NearestRow(rows, at.Y)
		if i < 0 {
			return figure.Target{}
		}
		found := track.Find(rows[i], at.X, track.Reach())
		if found.Checkpoint > 0 {
			step := rows[i].Held[found.Checkpoint-1]
			return figure.Target{Box: found.Box, Tip: c.name(step) + "\nstep " + format.Count(int(step))}
		}
		steps := format.Count(int(found.Interval.Length()))
		return figure.Target{Box: found.Box, Tip: steps + " steps after\n" + c.name(found.Interval.From)}
	}}
}

// CostTable lists the worst rewinds.
func (c Calendar) CostTable() figure.Table {
	table := figure.Table{
		Caption: "The worst rewind so far",
		Head:    []string{"When", "This plan", "Doubling", "Keeping the last k"},
	}
	for _, cost := range c.Costs {
		table.Add(cost.At.Text, format.Duration(cost.Ours), format.Duration(cost.Doubling), format.Duration(cost.LastK))
	}
	return table
}

// DrawCosts draws the worst rewinds.
func (c Calendar) DrawCosts(width, height float64) figure.Drawing {
	const labelMargin = 62
	top := 1.3 * max(c.Last().Ours, c.Last().Doubling)
	if top == 0 {
		top = 1
	}
	unit := format.TimeUnits[len(format.TimeUnits)-1]
	for _, larger := range slices.Backward(format.TimeUnits) {
		if top >= 2*larger.Seconds {
			unit = larger
		}
	}
	p := scene.New(width, height)
	chart := p.Chart(scene.Box{W: width - labelMargin, H: height}, c.axis(),
		scene.Axis{Max: top / unit.Seconds, Title: "work redone (" + unit.Name + ")"})
	line := func(pen scene.Pen, value func(Cost) float64) []scene.Point {
		points := []scene.Point{{}}
		for _, cost := range c.Costs {
			points = append(points, scene.Point{X: cost.At.Step, Y: value(cost) / unit.Seconds})
		}
		chart.Curve(pen, points)
		return points
	}
	lastK := line(scene.Pen{Ink: scene.Warn, Width: 1.4, Dash: 4}, func(c Cost) float64 { return c.LastK })
	doubling := line(scene.Pen{Ink: scene.Muted, Width: 1.4}, func(cost Cost) float64 { return cost.Doubling })
	ours := line(scene.Pen{Ink: scene.Accent, Width: 2.2}, func(cost Cost) float64 { return cost.Ours })
	figure.LabelLine(chart, lastK, fmt.Sprintf("last %d", c.K), figure.WarnFont, scene.BelowRight)
	mutedBold := scene.Font{Ink: scene.Muted, Bold: true}
	figure.StackLabels(chart, []figure.EndLabel{
		{At: chart.At(doubling[len(c.Costs)]), Text: "doubling", Font: mutedBold},
		{At: chart.At(ours[len(c.Costs)]), Text: "this plan", Font: figure.AccentFont},
	})
	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		point := figure.Nearest(ours[1:], chart.X.Value(at.X))
		cost := c.Costs[slices.Index(ours[1:], point)]
		return figure.Target{
			Tip: fmt.Sprintf("%s\nthis plan %s\ndoubling %s\nlast %d: %s", cost.At.Text,
				format.Duration(cost.Ours), format.Duration(cost.Doubling), c.K, format.Duration(cost.LastK)),
			Box: scene.Around(chart.At(point), 5),
		}
	}}
}
