// Package plan is the view that puts a schedule on a calendar.
package plan

import (
	"fmt"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

// View is Plan.
var View = shell.View{
	ID: "plan", Name: link.Plan, Title: "Plan",
	Lead:  "Put a schedule on a calendar: <strong>when to save, what to drop,</strong> and what a rewind can cost.",
	Parts: []string{"alg", "table"}, Panel: "controls",
	Figures: []shell.Part{shell.Timeline, shell.History},
	Request: func(src shell.Source, q *link.Config) {
		c := src.Config
		q.Start, q.Every, q.Until, q.Zone, q.Format = c.Start, c.Every, c.Until, c.Zone, c.Format
	},
	Compute: compute, Messages: []any{extra{}}, Show: show, New: newModel,
}

func show(src shell.Source) shell.Content {
	r, plan := src.Result.Runs[0], shell.ExtraOf[extra](src)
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
	return shell.Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, List: list, Facts: schedule.FactsOf(r),
		Own: notes{plan.Thinning, c.Snapshots[len(c.Snapshots)-1].Text},
		Meaning: fmt.Sprintf("At the end, a rewind redoes at most %s of work; with doubling, %s.",
			unbroken(ours), unbroken(doubling)),
		Stats: []shell.Stat{
			{Label: "Worst rewind", Value: ours, Note: guarantee(r.Discrepancy)},
			{Label: "With doubling", Value: doubling, Note: guarantee(2)},
			{Label: fmt.Sprintf("Keeping the last %d", c.K), Value: lastK, Note: "nearly all of any run"},
			{Label: "Saves", Value: format.Count(plan.Saves), Note: "in " + format.Count(int(last.At.Step)) + " steps"},
		},
		Figures: []shell.Figure{
			{
				Title: "The snapshots held as time passes", Subject: src.Config.Spec, Files: files,
				Summary: fmt.Sprintf("The plan makes %s saves, and holds at most %d snapshots besides the first.",
					format.Count(plan.Saves), c.K),
				Draw: c.Draw, Table: c.Table,
			},
			{
				Title: "The worst rewind so far", Subject: src.Config.Spec, Files: files,
				Summary: fmt.Sprintf("By the end a rewind redoes at most %s, "+
					"against %s with doubling and %s when keeping the last %d.",
					ours, doubling, lastK, c.K),
				Draw: c.DrawCosts, Table: c.CostTable,
			},
		},
	}
}

func unbroken(text string) string { return strings.ReplaceAll(text, " ", "\u00a0") }
