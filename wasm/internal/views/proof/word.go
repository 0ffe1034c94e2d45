package proof

import (
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/figure"
)

// A Word draws the removals of one word of a proof as a timeline, with the reason for its fate.
type Word struct {
	K        int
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

// TimeName calls the times A, B and so on. Numbers would pass for positions, or for the times themselves.
// The letters I and O are left out, since they look like 1 and 0.
func TimeName(i int) string {
	if i == 0 {
		return "0"
	}
	letter := rune('A' + i - 1)
	for _, skipped := range "IO" {
		if letter >= skipped {
			letter++
		}
	}
	return string(letter)
}

// lengthText writes the time from a row's start to its end.
func lengthText(row prove.Row) string {
	return strings.TrimSuffix(TimeName(row[len(row)-1].To)+" − "+TimeName(row[0].From), " − 0")
}

func gapText(span prove.Span) string { return TimeName(span.From) + "–" + TimeName(span.To) }

func termText(span prove.Span) string { return "c·" + TimeName(span.Scale) }

func sumText(row prove.Row) string {
	terms := make([]string, len(row))
	for i, span := range row {
		terms[i] = termText(span)
	}
	return strings.Join(terms, " + ")
}

// RowText writes a row as an inequality.
func RowText(row prove.Row) string {
	switch {
	case row.IsGaps():
		return lengthText(row) + " ≤ " + sumText(row)
	case row[0].Rule == prove.InOrder:
		return lengthText(row) + " ≥ 0"
	}
	return lengthText(row) + " ≥ " + sumText(row)
}

// RowSource says why a row holds, by the gaps that it adds up.
func (w *Word) RowSource(row prove.Row) string {
	if !row.IsGaps() {
		return spanNames[row[0].Rule]
	}
	gaps := make([]string, len(row))
	for i, span := range row {
		gaps[i] = strings.ToLower(spanNames[span.Rule]) + " " + gapText(span)
	}
	source := strings.Join(gaps, ", ")
	if w.usesRuleFour(row) {
		source += ", by rule 4"
	}
	return strings.ToUpper(source[:1]) + source[1:]
}

// usesRuleFour reports whether a row counts an old gap as shorter than the bound alone would.
func (w *Word) usesRuleFour(row prove.Row) bool {
	return slices.ContainsFunc(row, func(s prove.Span) bool { return s.Rule == prove.StartingGap && s.Scale < w.K })
}

// NeedsRuleFour reports whether any of the rows uses rule 4.
func (w *Word) NeedsRuleFour() bool { return slices.ContainsFunc(w.Rows, w.usesRuleFour) }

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
func (w *Word) RowsTable() figure.Table {
	table := figure.Table{
		Caption: "The inequalities that cannot all hold",
		Head:    []string{"Inequality", "What it adds up"},
	}
	for _, row := range w.Rows {
		table.Add(RowText(row), w.RowSource(row))
	}
	return table
}
