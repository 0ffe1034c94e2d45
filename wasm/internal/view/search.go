package view

import (
	"cmp"
	"fmt"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

var searchView = View{
	Name: link.Search, Title: "Search",
	Lead: "A pattern says which checkpoint each step removes, and the LP finds its best times. " +
		"<strong>Which pattern is best?</strong>",
	Parts: []string{"table"}, OwnControls: 5, Keys: []string{"method", "bound", "seed", "length", "evaluations"},
	Ask:     func(m Model, q *link.Config) { q.Spec = link.Spec{Alg: link.Best, K: cmp.Or(m.Search.K, m.Config.K)} },
	Compute: computeSchedule, Light: true, Show: searchContent,
}

// A SearchState is how far a search has got. It is zero before the first one.
type SearchState struct {
	// K is the k that the view stays on although the slider has moved, or 0.
	K           int
	Options     search.Options
	Running     bool
	Leaders     []search.Found
	Evaluations int
	Exhausted   int
	// Records has the evaluations and the discrepancy of each new best.
	Records []scene.Point
	// Proof is set, and the rest of the progress is not, in the search for a proof.
	Proof *prove.Status
}

// Share returns how much of the work is done.
func (s SearchState) Share() float64 {
	if s.Proof != nil {
		return s.Proof.Share
	}
	return float64(s.Evaluations) / float64(max(s.Options.Evaluations, 1))
}

func searchContent(m Model) Content {
	if m.Config.Prove {
		return proofSearchContent(m)
	}
	known, s := m.Result.runs[0], *m.Search
	k, bestKnown := known.K, format.Exact(known.Discrepancy)
	if s.Options.K != k || s.Proof != nil {
		s = SearchState{}
	}
	chart := figure.Progress{
		K: k, Records: s.Records, Evaluations: s.Evaluations, Budget: s.Options.Evaluations,
		BestKnown: known.Discrepancy, Published: publishedAt(k), Notice: "Press Start to search.",
	}
	if len(s.Leaders) > 0 {
		chart.Period = len(s.Leaders[0].Pattern)
	}
	if s.Running {
		chart.Notice = "Searching…"
	}
	paper := Stat{"The paper’s table", format.Missing, "has no such k"}
	if chart.Published.K != 0 {
		paper.Value, paper.Note = format.Brief(chart.Published.Discrepancy), chart.Published.Note
	}
	tried := format.Count(s.Evaluations)
	content := Content{
		Label:   "Best found, k = " + strconv.Itoa(k),
		Meaning: fmt.Sprintf("The best known is %s. Patterns tried: %s.", bestKnown, tried),
		Stats:   []Stat{bestKnownStat(known), boundStat(k), paper, {"Evaluations", tried, s.status()}},
		Figures: []Figure{{
			Title: "The best so far", Summary: "No search has run for this k yet.",
			Draw: chart.Draw, Table: chart.Table,
		}, {}},
	}
	if s.Exhausted > 0 {
		exhausted := Stat{"Every period tried", "up to " + format.Count(s.Exhausted), "or ruled out"}
		content.Stats = append(content.Stats, exhausted)
	}
	if len(s.Leaders) == 0 {
		return content
	}
	content.Discrepancy = s.Leaders[0].Discrepancy
	content.List = patternList("Leaderboard: choose a row to open it in Explore", k, s.Leaders...)
	if standing(k, 0).isOptimal(content.Discrepancy) {
		content.Meaning = "That is " + optimalInWords + ": no schedule at all can do better."
	}
	const summary = "After %s evaluations the best pattern has discrepancy %s; the best known has %s."
	content.Figures[0].Summary = fmt.Sprintf(summary, tried, content.Number(), bestKnown)
	return content
}

func bestKnownStat(known *figure.Run) Stat {
	return Stat{"Best known", format.Exact(known.Discrepancy), "period " + format.Count(known.N)}
}

func (s SearchState) status() string {
	switch {
	case s.Running:
		return "of " + format.Count(s.Options.Evaluations)
	case s.Evaluations == 0:
		return "not started"
	}
	return "ended"
}

func patternList(caption string, k int, patterns ...search.Found) *figure.Table {
	table := &figure.Table{Caption: caption, Head: []string{"Discrepancy", "Period", "γ", "Pattern"}}
	for _, found := range patterns {
		table.Rows = append(table.Rows, figure.Row{
			Cells: []string{
				format.Exact(found.Discrepancy), format.Count(len(found.Pattern)),
				format.Gamma(found.Gamma), format.Shorten(found.Pattern.String(), 72),
			},
			Link: linkTo(link.Spec{Alg: link.LP, K: k, Pattern: found.Pattern}),
		})
	}
	return table
}

func linkTo(spec link.Spec) string {
	c := link.Default()
	c.Spec = spec
	return c.String()
}
