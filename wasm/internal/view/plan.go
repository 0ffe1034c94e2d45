package view

import (
	"fmt"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
)

var planView = View{
	Name: link.Plan, Title: "Plan",
	Lead:  "Put a schedule on a calendar: <strong>when to save, what to drop,</strong> and what a rewind can cost.",
	Parts: []string{"alg", "table"}, Keys: []string{"start", "every", "until", "tz", "format"},
	Ask: func(m Model, q *link.Config) {
		c := m.Config
		q.Start, q.Every, q.Until, q.Zone, q.Format = c.Start, c.Every, c.Until, c.Zone, c.Format
	},
	OwnControls: 5, Compute: computePlan, Extra: planExtra{}, Show: planContent, Enter: enterPlan,
}

// enterPlan starts a new plan today, where the visitor is, unless the link has one already.
// It takes the best known schedule unless the visitor has chosen another.
func enterPlan(c link.Config, visitor Visitor) link.Config {
	if c.Start+c.Every+c.Until+c.Zone+c.Format == "" {
		if edit.IsUntouched(c.Spec) {
			c = edit.WithSpec(c, link.Spec{Alg: link.Best, K: c.K})
		}
		c.Start, c.Zone = visitor.Now.Format(time.DateOnly), visitor.Zone
	}
	return c
}

func planContent(m Model) Content {
	r, plan := m.Result.runs[0], extraOf[planExtra](m)
	c := plan.Calendar
	last := c.Last()
	ours, doubling, lastK := format.Duration(last.Ours), format.Duration(last.Doubling), format.Duration(last.LastK)
	files := []solve.Format{solve.PlanCSV, solve.PlanJSON}
	list := &figure.Table{Caption: "Saves and drops", Head: []string{"When", "Action", "Snapshot", "Step"}}
	if plan.Events > len(plan.Listed) {
		const cut = ": the first %d of %s (the CSV has all)"
		list.Caption += fmt.Sprintf(cut, len(plan.Listed), format.Count(plan.Events))
	}
	for _, cells := range plan.Listed {
		list.Rows = append(list.Rows, figure.Row{Cells: cells})
	}
	// One end can favour either schedule, so each also shows what it promises at every end.
	guarantee := func(q float64) string { return "up to " + format.Percent(q/float64(r.K+1)) + " of any run" }
	return Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, List: list, Facts: factsOf(r),
		Thinning: plan.Thinning, ExampleName: c.Snapshots[len(c.Snapshots)-1].Text,
		Meaning: fmt.Sprintf("At the end, a rewind redoes at most %s of work; with doubling, %s.",
			unbroken(ours), unbroken(doubling)),
		Stats: []Stat{
			{"Worst rewind", ours, guarantee(r.Discrepancy)},
			{"With doubling", doubling, guarantee(2)},
			{fmt.Sprintf("Keeping the last %d", c.K), lastK, "nearly all of any run"},
			{"Saves", format.Count(plan.Saves), "in " + format.Count(int(last.At.Step)) + " steps"},
		},
		Figures: []Figure{
			{
				Title: "The snapshots held as time passes", Subject: m.Config.Spec, Files: files,
				Summary: fmt.Sprintf("The plan makes %s saves, and holds at most %d snapshots besides the first.",
					format.Count(plan.Saves), c.K),
				Draw: c.Draw, Table: c.Table,
			},
			{
				Title: "The worst rewind so far", Subject: m.Config.Spec, Files: files,
				Summary: fmt.Sprintf("By the end a rewind redoes at most %s, "+
					"against %s with doubling and %s when keeping the last %d.",
					ours, doubling, lastK, c.K),
				Draw: c.DrawCosts, Table: c.CostTable,
			},
		},
	}
}

func unbroken(text string) string { return strings.ReplaceAll(text, " ", "\u00a0") }
