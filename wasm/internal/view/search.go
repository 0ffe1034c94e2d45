package view

import (
	"cmp"
	"fmt"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/scene"
)

var searchView = View{
	Name: link.Search, Title: "Search",
	Lead:  "A pattern says which checkpoint each step removes, and the LP finds its best times. <strong>Which pattern is best?</strong>",
	Parts: []string{"table"}, Figures: []string{"curve"},
	Ask:     func(m Model, q *link.Config) { q.Spec = link.Spec{Alg: link.Best, K: cmp.Or(m.Search.K, m.Config.K)} },
	Compute: computeSchedule, Light: true, Show: searchScreen,
	Fields: []Field{
		{Key: "method", Value: methodOf},
		{Key: "bound", Empty: "default", Value: func(c link.Config) string { return unlessZero(c.Bound) }},
		{Key: "seed", Empty: "0", Value: func(c link.Config) string { return strconv.Itoa(c.Seed) }},
		{Key: "length", Empty: "0", Value: func(c link.Config) string { return unlessZero(c.Length) }},
		{Key: "evaluations", Empty: "0", Value: func(c link.Config) string { return unlessZero(c.Evaluations) }},
	},
	Write: func(f *form.Form, draft link.Config, m Model) {
		f.At("search-start").Text(map[bool]string{false: "Start", true: "Stop"}[m.Search.Running])
		share := float64(m.Search.Evaluations) / float64(max(m.Search.Options.Evaluations, 1))
		if m.Search.Proof != nil {
			share = m.Search.Proof.Share
		}
		f.At("search-progress").Attr("value", form.Digits(share))
		f.At("search-options").Show(!draft.Prove)
		f.At("bound-row").Show(draft.Prove)
		f.At("length").Attr("placeholder", strconv.Itoa(2*draft.K))
		f.At("evaluations").Attr("placeholder", strconv.Itoa(edit.UsualEvaluations(draft.K)))
	},
}

func unlessZero[T int | float64](value T) string {
	if value == 0 {
		return ""
	}
	return form.Digits(float64(value))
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

type progress struct {
	SearchState
	k         int
	bestKnown float64
}

func searchScreen(m Model) Screen {
	if m.Config.Prove {
		return proofSearchScreen(m)
	}
	known := m.Result.runs[0]
	s := progress{m.Search, known.K, known.Discrepancy}
	if s.Options.K != s.k || s.Proof != nil {
		s.SearchState = SearchState{}
	}
	paper := Stat{"The paper’s table", missing, "has no such k"}
	if q, note := publishedAt(s.k); q > 0 {
		paper.Value, paper.Note = brief(q), note
	}
	screen := Screen{
		Label:   "Best found, k = " + strconv.Itoa(s.k),
		Meaning: fmt.Sprintf("The best known is %s. Patterns tried: %s.", exact(s.bestKnown), count(s.Evaluations)),
		Stats:   []Stat{{"Best known", exact(s.bestKnown), "period " + count(known.n)}, boundStat(s.k), paper, {"Evaluations", count(s.Evaluations), s.status()}},
		Figures: []Figure{{
			Title: "The best so far", Summary: "No search has run for this k yet.",
			Draw: s.draw, Table: s.table,
		}},
	}
	if s.Exhausted > 0 {
		screen.Stats = append(screen.Stats, Stat{"Every period tried", "up to " + count(s.Exhausted), "or ruled out"})
	}
	if len(s.Leaders) > 0 {
		screen.Discrepancy, screen.List = s.Leaders[0].Discrepancy, patternList("Leaderboard: choose a row to open it in Explore", s.k, s.Leaders...)
		if standing(s.k, 0).isOptimal(screen.Discrepancy) {
			screen.Meaning = "That is optimal, to within 0.0001: no schedule at all can do better."
		}
		screen.Figures[0].Summary = fmt.Sprintf("After %s evaluations the best pattern has discrepancy %s; the best known has %s.", count(s.Evaluations), screen.Number(), exact(s.bestKnown))
	}
	return screen
}

func (s progress) status() string {
	switch {
	case s.Running:
		return "of " + count(s.Options.Evaluations)
	case s.Evaluations == 0:
		return "not started"
	}
	return "ended"
}

func patternList(caption string, k int, patterns ...search.Found) *Table {
	table := &Table{Caption: caption, Head: []string{"Discrepancy", "Period", "γ", "Pattern"}}
	for _, found := range patterns {
		table.Rows = append(table.Rows, Row{
			Cells: []string{exact(found.Discrepancy), count(len(found.Pattern)), gammaText(found.Gamma), Shorten(found.Pattern.String(), 72)},
			Opens: link.Spec{Alg: link.LP, K: k, Pattern: found.Pattern},
		})
	}
	return table
}

func (s progress) table() Table {
	table := Table{Caption: "Each new best", Head: []string{"Evaluations", "Discrepancy"}}
	for _, record := range s.Records {
		table.add(count(int(record.X)), exact(record.Y))
	}
	return table
}

func (s progress) draw(width, height float64) Drawing {
	paper, note := publishedAt(s.k)
	low, high := s.bestKnown, max(s.bestKnown+0.05/float64(s.k), paper)
	if paper > 0 {
		low = min(low, paper)
	}
	first := 10.0
	for _, record := range s.Records {
		// The first finds can be far off, and would flatten the rest.
		low, high, first = min(low, record.Y), max(high, min(record.Y, s.bestKnown+0.12)), min(first, record.X)
	}
	p := scene.New(width, height)
	margin := 0.18 * (high - low)
	chart := p.Chart(scene.Box{W: width, H: height},
		scene.Axis{Min: first, Max: max(float64(s.Options.Evaluations), 1000), Log: true, Title: "evaluations, log scale"},
		scene.Axis{Min: low - margin, Max: high + margin, Title: "discrepancy"})
	known := chart.Level(s.bestKnown, scene.Style{Ink: scene.Muted, Dash: 3})
	p.Label(scene.Point{X: chart.X.From, Y: known.Y}, "best known "+fixed(s.bestKnown, 5), scene.Style{Ink: scene.Muted}, scene.BelowRight)
	if paper > 0 {
		end := chart.Level(paper, scene.Style{Ink: scene.Warn, Dash: 3})
		p.Label(scene.Point{X: chart.X.From, Y: end.Y}, fmt.Sprintf("the paper’s %s (%s)", brief(paper), note), scene.Style{Ink: scene.Warn}, scene.BelowRight, scene.AboveRight)
	}
	if len(s.Records) == 0 {
		p.Notice(map[bool]string{false: "Press Start to search.", true: "Searching…"}[s.Running])
		return Drawing{Picture: p}
	}
	var stairs []scene.Point
	for i, record := range s.Records {
		until := float64(s.Evaluations)
		if i+1 < len(s.Records) {
			until = s.Records[i+1].X
		}
		stairs = append(stairs, record, scene.Point{X: until, Y: record.Y})
	}
	chart.Curve(scene.Style{Ink: scene.Accent, Size: 2.2}, stairs)
	if last := stairs[len(stairs)-1]; chart.Contains(last) {
		p.Dot(chart.At(last), 4, scene.Accent)
		p.Label(chart.At(last), "this search", scene.Style{Ink: scene.Accent, Bold: true}, scene.AboveLeft, scene.BelowLeft, scene.Right)
	}
	return Drawing{p, func(at scene.Point) Target {
		record := nearest(s.Records, chart.X.Value(at.X))
		tip := fmt.Sprintf("%s after %s evaluations", exact(record.Y), count(int(record.X)))
		record.Y = chart.Y.Clamp(record.Y)
		return Target{Tip: tip, Box: scene.Around(chart.At(record), 5)}
	}}
}
