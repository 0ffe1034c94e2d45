package exercise

import (
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/internal/sheet"
	"checkpointlab/core/internal/typed"
)

// withOtherCells gives each mark the cells of its row but the link's. columns has the column of each row's link, or -1.
func withOtherCells(s sheet.Sheet, marks []Mark, columns []int) Marks {
	usual, width := usualColumn(columns), 0
	for i, row := range s.Rows {
		mark := &marks[i]
		if columns[i] < 0 {
			mark.Note = whyNoLink(row, usual)
		}
		if s.IsList {
			mark.Cells = wordsAround(row.Cells[0], mark.Link)
		} else {
			mark.Cells = withoutLink(row.Cells, columns[i], usual)
		}
		width = max(width, len(mark.Cells))
	}
	var heading []string
	switch {
	case !s.IsList:
		heading = withoutLink(s.Heading, -1, usual)
	case width > 0:
		heading = []string{"text"}
		for i, row := range s.Rows {
			if columns[i] < 0 {
				marks[i].Cells = row.Cells // it may be a name alone
			}
		}
	}
	for len(heading) < width {
		heading = append(heading, "column "+strconv.Itoa(len(heading)+1))
	}
	return Marks{Heading: heading, Rows: marks, Warning: s.Doubt}
}

// usualColumn returns the column that has the most links, or -1 if none has any.
func usualColumn(columns []int) int {
	usual, counts := -1, map[int]int{}
	for _, column := range columns {
		if column >= 0 {
			counts[column]++
		}
		if counts[column] > counts[usual] {
			usual = column
		}
	}
	return usual
}

// withoutLink drops the usual column of the links. If the row has its link in another, what stood in
// the usual column takes the link's place, so that nothing is lost and the other cells stay under their headings.
func withoutLink(cells []string, own, usual int) []string {
	cells = slices.Clone(cells)
	if usual < 0 || usual >= len(cells) {
		if own >= 0 {
			return slices.Delete(cells, own, own+1)
		}
		return cells
	}
	if own >= 0 {
		cells[own] = cells[usual]
	}
	return slices.Delete(cells, usual, usual+1)
}

// wordsAround returns what a line has besides its link, such as a name, as one cell. It is nil if there is nothing.
func wordsAround(line, link string) []string {
	before, after, found := strings.Cut(line, link)
	if link == "" || !found {
		return nil
	}
	words := strings.Trim(strings.TrimSpace(before)+" "+strings.TrimSpace(after), " \t.,;:<>()\"'")
	if words == "" {
		return nil
	}
	return []string{words}
}

// whyNoLink quotes what stands where the link should be.
func whyNoLink(row sheet.Row, usual int) string {
	if len(row.Cells) == 1 {
		usual = 0
	}
	if usual < 0 || usual >= len(row.Cells) || strings.TrimSpace(row.Cells[usual]) == "" {
		return "the row has no link"
	}
	const longest = 200
	return "there is no link in " + typed.QuoteUpTo(strings.TrimSpace(row.Cells[usual]), longest)
}
