// Package search is the view that searches for the best pattern.
package search

import (
	"cmp"
	"fmt"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

const id = "search"

// View is Search.
var View = shell.View{
	ID:    id,
	Name:  link.Search,
	Title: "Search",
	Lead: "A pattern says which checkpoint each step removes, and the LP finds its best times. " +
		"<strong>Which pattern is best?</strong>",
	// The second figure is empty. The proof, which has the same name in a link, has one there.
	Figures: []shell.Part{{Name: shell.Curve.Name, Label: "Overview"}, shell.Timeline},
	Parts:   []string{"table"},
	Panel:   "controls",
	Request: func(src shell.Source, request *link.Config) {
		request.Spec = link.Spec{Alg: link.Best, K: cmp.Or(shell.StateOf[state](src).k, src.Config.K)}
	},
	Compute:  schedule.Compute,
	IsLight:  true,
	Task:     runTask,
	Messages: []any{new(search.Task)},
	Show:     show,
	New:      newModel,
}

func show(src shell.Source) shell.Content {
	known := src.Result.Run()
	var s progress
	if shown := shell.StateOf[state](src).progress; shown != nil && shown.Options.K == known.K {
		s = *shown
	}
	k, bestKnown := known.K, format.Exact(known.Discrepancy)
	chart := progressChart{
		K: k, Records: s.Records, Evaluations: s.Evaluations, Budget: s.Options.Evaluations,
		BestKnown: known.Discrepancy, Published: schedule.PublishedAt(k), Notice: "Press Start to search.",
	}
	if len(s.Leaders) > 0 {
		chart.Period = len(s.Leaders[0].Pattern)
	}
	if s.Running {
		chart.Notice = "Searching…"
	}
	paper := shell.Stat{Label: "The paper’s table", Value: format.Missing, Note: "has no such k"}
	if chart.Published.K != 0 {
		paper.Value, paper.Note = format.Brief(chart.Published.Discrepancy), chart.Published.Note
	}
	tried := format.Count(s.Evaluations)
	content := shell.Content{
		Label:   "Best found, k = " + strconv.Itoa(k),
		Meaning: fmt.Sprintf("The best known is %s. Patterns tried: %s.", bestKnown, tried),
		Stats: []shell.Stat{
			bestKnownStat(known),
			schedule.BoundStat(k),
			paper,
			{Label: "Evaluations", Value: tried, Note: s.status()},
		},
		Figures: []shell.Figure{{
			Title: "The best so far", Summary: "No search has run for this k yet.",
			Draw: chart.Draw, Table: chart.Table,
		}, {}},
	}
	if s.Exhausted > 0 {
		exhausted := shell.Stat{
			Label: "Every period tried",
			Value: "up to " + format.Count(s.Exhausted),
			Note:  "or ruled out",
		}
		content.Stats = append(content.Stats, exhausted)
	}
	if len(s.Leaders) == 0 {
		return content
	}
	content.Discrepancy = s.Leaders[0].Discrepancy
	content.Facts.Better = link.Spec{Alg: link.LP, K: k, Pattern: s.Leaders[0].Pattern}
	content.List = schedule.PatternList("Leaderboard: choose a row to open it in Explore", k, s.Leaders...)
	if schedule.StandingAt(k, 0).IsOptimal(content.Discrepancy) {
		content.Meaning = "That is " + schedule.OptimalInWords + ": no schedule at all can do better."
	}
	if content.Discrepancy < known.Discrepancy-schedule.Noticeable {
		content.Meaning = "That beats the best known, " + bestKnown + ". Open the first row, and share its link."
	}
	const summary = "After %s evaluations the best pattern has discrepancy %s; the best known has %s."
	content.Figures[0].Summary = fmt.Sprintf(summary, tried, content.Number(), bestKnown)
	return content
}

func bestKnownStat(known *figure.Run) shell.Stat {
	return shell.Stat{
		Label: "Best known",
		Value: format.Exact(known.Discrepancy),
		Note:  "period " + format.Count(known.N),
	}
}

func (s progress) status() string {
	switch {
	case s.Running:
		return "of " + format.Count(s.Options.Evaluations)
	case s.Evaluations == 0:
		return "not started"
	}
	return "ended"
}
