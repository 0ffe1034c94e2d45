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

// A Related is a word that the sentence speaks of. Choosing it opens another, which may be a part of it.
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
func (w Word) rowText(row prove.Row) string {
	var scales []string
	for _, span := range row {
		scales = append(scales, timeName(span.Scale))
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
func (w Word) usesRuleFour(row prove.Row) bool {
	return slices.ContainsFunc(row, func(s prove.Span) bool { return s.Rule == prove.StartingGap && s.Scale < w.K })
}

// Rules names the rules that the rows need, beside the bound.
func (w Word) Rules() (names []string) {
	for _, rule := range []prove.Rule{prove.ThreeInARow, prove.LeftNeighbour} {
		if slices.ContainsFunc(w.Rows, func(row prove.Row) bool { return row[0].Rule == rule }) {
			names = append(names, strings.ToLower(spanNames[rule]))
		}
	}
	if slices.ContainsFunc(w.Rows, w.usesRuleFour) {
		names = append(names, "rule 4")
	}
	return names
}

// RowsTable lists the rows that cannot all hold.
func (w Word) RowsTable() Table {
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
