package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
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
func (c Calendar) Table() Table {
	const named = 40
	table := Table{Caption: "The snapshots held at some moments", Head: []string{"When", "Held besides the first"}}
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
func (c Calendar) Draw(width, height float64) Drawing {
	p := scene.New(width, height)
	axis := c.axis()
	x := scene.Scale{Max: axis.Max, To: width - 10}
	for _, r := range c.Holdings {
		x.From = max(x.From, scene.TextWidth(r.At.Text, scene.Font{})+10)
	}
	x.From = min(x.From, x.To-leastTrack)
	track := newTrack(p, x, min(c.K, int(axis.Max)), axis.Max)
	bottom := height - scene.AxisHeight - track.legend(false, false)
	shown := c.Holdings[max(len(c.Holdings)-int(bottom/leastPitch), 0):]
	track = track.sized(min((bottom-4)/float64(len(shown)), mostPitch), axis.Max)
	rows := make([]row, len(shown))
	for i, r := range shown {
		state := game.State{Held: r.Held, Now: r.At.Step}
		rows[i] = row{State: state, y: (float64(i) + 0.5) * track.pitch, label: r.At.Text}
		track.sized(track.pitch, r.At.Step).draw(rows[i])
	}
	p.XAxis(x, bottom, axis.Ticks, axis.Title)
	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		i := track.nearestRow(rows, at.Y)
		if i < 0 {
			return Target{}
		}
		found := track.find(rows[i], at.X, track.reach())
		if found.checkpoint > 0 {
			step := rows[i].Held[found.checkpoint-1]
			return Target{Box: found.box, Tip: c.name(step) + "\nstep " + format.Count(int(step))}
		}
		steps := format.Count(int(found.interval.Length()))
		return Target{Box: found.box, Tip: steps + " steps after\n" + c.name(found.interval.From)}
	}}
}

// CostTable lists the worst rewinds.
func (c Calendar) CostTable() Table {
	table := Table{
		Caption: "The worst rewind so far",
		Head:    []string{"When", "This plan", "Doubling", "Keeping the last k"},
	}
	for _, cost := range c.Costs {
		table.Add(cost.At.Text, format.Duration(cost.Ours), format.Duration(cost.Doubling), format.Duration(cost.LastK))
	}
	return table
}

// DrawCosts draws the worst rewinds.
func (c Calendar) DrawCosts(width, height float64) Drawing {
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
	labelLine(chart, lastK, fmt.Sprintf("last %d", c.K), warnBold, scene.BelowRight)
	mutedBold := scene.Font{Ink: scene.Muted, Bold: true}
	stackLabels(chart, []endLabel{
		{at: chart.At(doubling[len(c.Costs)]), text: "doubling", font: mutedBold},
		{at: chart.At(ours[len(c.Costs)]), text: "this plan", font: accentBold},
	})
	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		point := nearest(ours[1:], chart.X.Value(at.X))
		cost := c.Costs[slices.Index(ours[1:], point)]
		return Target{
			Tip: fmt.Sprintf("%s\nthis plan %s\ndoubling %s\nlast %d: %s", cost.At.Text,
				format.Duration(cost.Ours), format.Duration(cost.Doubling), c.K, format.Duration(cost.LastK)),
			Box: scene.Around(chart.At(point), 5),
		}
	}}
}
