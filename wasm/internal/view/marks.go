package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/format"
)

// namingCells is how many of a row's first cells are taken to say who it is.
// Any others follow the verdict, which would else be out of sight.
const namingCells = 3

// MarksTable lists a class's marks. A row leads to that student's answer, under the lecturer's question and goal.
func MarksTable(task link.Config, marks exercise.Marks) figure.Table {
	const mostRows = 2000
	arrange := func(number string, others []string, own ...string) []string {
		cells := make([]string, len(marks.Heading))
		for i, cell := range others {
			cells[i] = shortened(cell)
		}
		naming := min(namingCells, len(cells))
		return slices.Concat([]string{number}, cells[:naming], own, cells[naming:])
	}
	table := figure.Table{
		Caption: "Choose a row to open that answer",
		Head:    arrange("Row", marks.Heading, "Verdict", "Discrepancy", "Note"),
	}
	for i, mark := range marks.Rows {
		if i == mostRows {
			table.Caption += fmt.Sprintf(" (the first %d rows; the CSV has all)", mostRows)
			break
		}
		discrepancy := format.Missing
		if mark.Discrepancy != 0 {
			discrepancy = format.Exact(mark.Discrepancy)
		}
		verdict := verdictSigns[mark.Verdict] + cmp.Or(string(mark.Verdict), "valid")
		row := figure.Row{Cells: arrange(strconv.Itoa(i+1), mark.Cells, verdict, discrepancy, mark.Note)}
		if answer, err := link.Parse(mark.Link); err == nil && mark.Link != "" {
			row.Link = edit.WithWork(task, answer).String()
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

var verdictSigns = map[exercise.Verdict]string{exercise.Met: "✓ ", exercise.Invalid: "✗ ", exercise.Unreadable: "? "}

// shortened cuts a student's text, which may be an essay, to what fits a cell.
func shortened(text string) string {
	const longest = 40
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return text
}

// MarksSummary counts the verdicts in words.
func MarksSummary(marks exercise.Marks) string {
	counts := map[exercise.Verdict]int{}
	for _, mark := range marks.Rows {
		counts[mark.Verdict]++
	}
	var parts []string
	verdicts := []exercise.Verdict{exercise.Met, exercise.NotMet, "", exercise.Invalid, exercise.Unreadable}
	for _, verdict := range verdicts {
		if counts[verdict] > 0 {
			parts = append(parts, format.Count(counts[verdict])+" "+cmp.Or(string(verdict), "valid"))
		}
	}
	rows := "1 row"
	if len(marks.Rows) != 1 {
		rows = format.Count(len(marks.Rows)) + " rows"
	}
	summary := rows + ": " + strings.Join(parts, ", ") + "."
	if marks.Warning != "" {
		summary += " Warning: " + marks.Warning + "."
	}
	return summary
}

// MarkName says whose answer a row has, counted from 0.
func MarkName(marks exercise.Marks, row int) string {
	cells := marks.Rows[row].Cells
	name := "Row " + strconv.Itoa(row+1)
	for _, cell := range cells[:min(namingCells, len(cells))] {
		if cell != "" {
			name += " · " + shortened(cell)
		}
	}
	return name
}
