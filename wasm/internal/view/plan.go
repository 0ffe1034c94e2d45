package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

var planView = View{
	Name: link.Plan, Title: "Plan",
	Lead:  "Put a schedule on a calendar: <strong>when to save, what to drop,</strong> and what a rewind can cost.",
	Parts: []string{"alg", "table"}, Figures: []string{"timeline", "history"},
	Ask: func(m Model, q *link.Config) {
		c := m.Config
		q.Start, q.Every, q.Until, q.Zone, q.Format = c.Start, c.Every, c.Until, c.Zone, c.Format
	},
	Compute: computePlan, Extra: planAnswer{}, Show: planScreen, Enter: enterPlan,
	// The worker checks these, since it has the time zones.
	Fields: []Field{
		{Key: "start", Value: func(c link.Config) string { return c.Start }},
		{Key: "every", Value: func(c link.Config) string { return c.Every }},
		{Key: "until", Value: func(c link.Config) string { return c.Until }},
		{Key: "tz", Value: func(c link.Config) string { return c.Zone }},
		{Key: "format", Value: func(c link.Config) string { return c.Format }},
	},
	Write: func(f *form.Form, _ link.Config, m Model) {
		if snapshots := extra[planAnswer](m).Snapshots; len(snapshots) > 0 {
			f.At("format-preview").Text(snapshots[len(snapshots)-1].Text)
			f.At("share-command").Set(form.Value, extra[planAnswer](m).Command)
		}
	},
}

// enterPlan starts a new plan today, where the visitor is, unless the link has one already.
func enterPlan(c link.Config, visitor Visitor) link.Config {
	if c.Start+c.Every+c.Until+c.Zone+c.Format == "" {
		c = edit.Spec(c, link.Spec{Alg: link.Best, K: c.K})
		c.Start, c.Zone = visitor.Now.Format(time.DateOnly), visitor.Zone
	}
	return c
}

// A calendar draws a plan.
type calendar struct {
	planAnswer
	k    int
	last planCost
}

func planScreen(m Model) Screen {
	r, plan := m.Result.runs[0], extra[planAnswer](m)
	c := calendar{plan, r.K, plan.Costs[len(plan.Costs)-1]}
	files := []solve.Format{solve.PlanCSV, solve.PlanJSON}
	list := &Table{Caption: "Saves and drops", Head: []string{"When", "Action", "Snapshot", "Step"}}
	if plan.Events > len(plan.Listed) {
		list.Caption += fmt.Sprintf(": the first %d of %s (the CSV has all)", len(plan.Listed), count(plan.Events))
	}
	for _, cells := range plan.Listed {
		list.Rows = append(list.Rows, Row{Cells: cells})
	}
	// One end can favour either schedule, so each also shows what it promises at every end.
	guarantee := func(q float64) string { return "up to " + percent(q/float64(r.K+1)) + " of any run" }
	return Screen{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, List: list,
		Meaning: fmt.Sprintf("At the end, a rewind redoes at most %s of work; with doubling, %s.", unbroken(duration(c.last.Ours)), unbroken(duration(c.last.Doubling))),
		Stats: []Stat{
			{"Worst rewind", duration(c.last.Ours), guarantee(r.Discrepancy)},
			{"With doubling", duration(c.last.Doubling), guarantee(2)},
			{fmt.Sprintf("Keeping the last %d", c.k), duration(c.last.LastK), "nearly all of any run"},
			{"Saves", count(plan.Saves), "in " + count(int(c.last.At.Step)) + " steps"},
		},
		Figures: []Figure{
			{
				Title: "The snapshots held as time passes", Subject: m.Config.Spec, Files: files,
				Summary: fmt.Sprintf("The plan makes %s saves, and holds at most %d snapshots besides the first.", count(plan.Saves), c.k),
				Draw:    c.draw, Table: c.table,
			},
			{
				Title: "The worst rewind so far", Subject: m.Config.Spec, Files: files,
				Summary: fmt.Sprintf("By the end a rewind redoes at most %s, against %s with doubling and %s when keeping the last %d.",
					duration(c.last.Ours), duration(c.last.Doubling), duration(c.last.LastK), c.k),
				Draw: c.drawCosts, Table: c.costTable,
			},
		},
	}
}

func unbroken(text string) string { return strings.ReplaceAll(text, " ", "\u00a0") }

func (c calendar) name(step float64) string {
	i, _ := slices.BinarySearchFunc(c.Snapshots, step, func(m planMark, step float64) int { return cmp.Compare(m.Step, step) })
	return c.Snapshots[i].Text
}

func (c calendar) table() Table {
	const named = 40
	table := Table{Caption: "The snapshots held at some moments", Head: []string{"When", "Held besides the first"}}
	for _, r := range c.Rows {
		var names []string
		for _, step := range r.Held[:min(len(r.Held), named)] {
			names = append(names, c.name(step))
		}
		if len(r.Held) > named {
			names = append(names, fmt.Sprintf("and %d more", len(r.Held)-named))
		}
		table.add(r.At.Text, strings.Join(names, ", "))
	}
	return table
}

func (c calendar) axis() scene.Axis {
	axis := scene.Axis{Max: c.last.At.Step, Title: "time in " + c.Zone, Ticks: []scene.Tick{}}
	for _, tick := range c.Ticks {
		axis.Ticks = append(axis.Ticks, scene.Tick{Value: tick.Step, Text: tick.Text})
	}
	return axis
}

func (c calendar) draw(width, height float64) Drawing {
	p := scene.New(width, height)
	axis := c.axis()
	x := scene.Scale{Max: axis.Max, To: width - 10}
	for _, r := range c.Rows {
		x.From = max(x.From, scene.TextWidth(r.At.Text, scene.Style{})+10)
	}
	x.From = min(x.From, x.To-leastTrack)
	track := newTrack(p, x, min(c.k, int(axis.Max)), axis.Max)
	bottom := height - scene.AxisHeight - legend(p, track.dense, false, false)
	shown := c.Rows[max(len(c.Rows)-int(bottom/leastPitch), 0):]
	track = track.sized(min((bottom-4)/float64(len(shown)), mostPitch), axis.Max)
	rows := make([]row, len(shown))
	for i, r := range shown {
		rows[i] = row{Position: game.Position{Held: r.Held, Now: r.At.Step}, y: (float64(i) + 0.5) * track.pitch, label: r.At.Text}
		track.sized(track.pitch, r.At.Step).draw(rows[i])
	}
	p.XAxis(x, bottom, axis.Ticks, axis.Title)
	return Drawing{p, func(at scene.Point) Target {
		i := track.nearestRow(rows, at.Y)
		if i < 0 {
			return Target{}
		}
		found := track.find(rows[i], at.X, track.reach())
		if found.checkpoint > 0 {
			step := rows[i].Held[found.checkpoint-1]
			return Target{Box: found.box, Tip: c.name(step) + "\nstep " + count(int(step))}
		}
		return Target{Box: found.box, Tip: fmt.Sprintf("%s steps after\n%s", count(int(found.interval.Length())), c.name(found.interval.From))}
	}}
}

func (c calendar) costTable() Table {
	table := Table{Caption: "The worst rewind so far", Head: []string{"When", "This plan", "Doubling", "Keeping the last k"}}
	for _, cost := range c.Costs {
		table.add(cost.At.Text, duration(cost.Ours), duration(cost.Doubling), duration(cost.LastK))
	}
	return table
}

func (c calendar) drawCosts(width, height float64) Drawing {
	const labelMargin = 62
	top := 1.3 * max(c.last.Ours, c.last.Doubling)
	if top == 0 {
		top = 1
	}
	unit := timeUnits[len(timeUnits)-1]
	for _, larger := range slices.Backward(timeUnits) {
		if top >= 2*larger.seconds {
			unit = larger
		}
	}
	p := scene.New(width, height)
	chart := p.Chart(scene.Box{W: width - labelMargin, H: height}, c.axis(), scene.Axis{Max: top / unit.seconds, Title: "work redone (" + unit.name + ")"})
	line := func(style scene.Style, value func(planCost) float64) []scene.Point {
		points := []scene.Point{{}}
		for _, cost := range c.Costs {
			points = append(points, scene.Point{X: cost.At.Step, Y: value(cost) / unit.seconds})
		}
		chart.Curve(style, points)
		return points
	}
	lastK := line(scene.Style{Ink: scene.Warn, Size: 1.4, Dash: 4}, func(cost planCost) float64 { return cost.LastK })
	doubling := line(scene.Style{Ink: scene.Muted, Size: 1.4}, func(cost planCost) float64 { return cost.Doubling })
	ours := line(scene.Style{Ink: scene.Accent, Size: 2.2}, func(cost planCost) float64 { return cost.Ours })
	labelLine(chart, lastK, fmt.Sprintf("last %d", c.k), scene.Style{Ink: scene.Warn, Bold: true}, scene.BelowRight)
	stackLabels(chart, []endLabel{
		{at: chart.At(doubling[len(c.Costs)]), text: "doubling", style: scene.Style{Ink: scene.Muted, Bold: true}},
		{at: chart.At(ours[len(c.Costs)]), text: "this plan", style: scene.Style{Ink: scene.Accent, Bold: true}},
	})
	return Drawing{p, func(at scene.Point) Target {
		step := chart.X.Value(at.X)
		cost := slices.MinFunc(c.Costs, func(a, b planCost) int { return cmp.Compare(math.Abs(a.At.Step-step), math.Abs(b.At.Step-step)) })
		return Target{
			Tip: fmt.Sprintf("%s\nthis plan %s\ndoubling %s\nlast %d: %s", cost.At.Text, duration(cost.Ours), duration(cost.Doubling), c.k, duration(cost.LastK)),
			Box: scene.Around(chart.At(scene.Point{X: cost.At.Step, Y: cost.Ours / unit.seconds}), 5),
		}
	}}
}
