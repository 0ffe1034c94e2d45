package figure

import (
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/format"
)

// A Word draws the removals of one word of a proof as a timeline, with the reason for its fate.
type Word struct {
	K        int
	Share    float64 // c: the longest gap that the bound allows, as a share of the time
	Removals core.Pattern
	prove.Explanation
	Sentence string
	Related  []Related
}

// A Related is a word that the sentence speaks of. If the proof lists only a fallen part of that word,
// a click opens the part.
type Related struct {
	Removals, Opens core.Pattern
	Verdict         string
}

// WordText writes every removal of a word, where a pattern would have ranges.
func WordText(removals core.Pattern) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]int(removals)), "[]"), " ", ",")
}

var spanNames = [...]string{
	prove.StartingGap: "Old gap", prove.MergedGap: "Merged gap", prove.NewestGap: "Newest gap",
	prove.ThreeInARow: "Rule 2", prove.LeftNeighbour: "Rule 3", prove.InOrder: "Order",
}

// timeName calls the times A, B and so on. Numbers would pass for positions, or for the times themselves.
func timeName(i int) string {
	if i == 0 {
		return "0"
	}
	return string(rune('A' + i - 1))
}

// rowText writes a row as an inequality.
func (w *Word) rowText(row prove.Row) string {
	scales := make([]string, len(row))
	for i, span := range row {
		scales[i] = timeName(span.Scale)
	}
	length := strings.TrimSuffix(timeName(row[len(row)-1].To)+" − "+timeName(row[0].From), " − 0")
	limit := strings.Join(scales, " + ")
	if len(row) > 1 {
		limit = "(" + limit + ")"
	}
	limit = format.Number(w.Share, 7) + " · " + limit
	switch {
	case row.IsGaps():
		return length + " ≤ " + limit
	case row[0].Rule == prove.InOrder:
		return length + " ≥ 0"
	}
	return length + " ≥ " + limit
}

// usesRuleFour reports whether a row counts an old gap as shorter than the bound alone would.
func (w *Word) usesRuleFour(row prove.Row) bool {
	return slices.ContainsFunc(row, func(s prove.Span) bool { return s.Rule == prove.StartingGap && s.Scale < w.K })
}

// Limits names what the rows follow from, as in "the bound and rule 4".
func (w *Word) Limits() string {
	text := "the bound"
	name := func(rule string, isIn func(prove.Row) bool) {
		if slices.ContainsFunc(w.Rows, isIn) {
			text += " and " + rule
		}
	}
	name("rule 2", func(row prove.Row) bool { return row[0].Rule == prove.ThreeInARow })
	name("rule 3", func(row prove.Row) bool { return row[0].Rule == prove.LeftNeighbour })
	name("rule 4", w.usesRuleFour)
	return text
}

// RowsTable lists the rows that cannot all hold.
func (w *Word) RowsTable() Table {
	table := Table{Caption: "The limits that cannot all hold", Head: []string{"Source", "Limit"}}
	for _, row := range w.Rows {
		name := spanNames[row[0].Rule]
		if len(row) > 1 {
			name = "Gaps end to end"
		}
		table.Add(name, w.rowText(row))
	}
	return table
}
