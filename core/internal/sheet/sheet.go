// Package sheet reads a class's answers as course platforms and spreadsheets save them: a link a line,
// or a table with a link somewhere in each row. It finds the links, and leaves their meaning to its caller.
package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The limits on a sheet. A row with more columns has the rest joined into its last cell.
const (
	MaxBytes   = 16 << 20
	MaxRows    = 20_000
	maxColumns = 500
)

// A Sheet is a table without its title and its empty rows.
type Sheet struct {
	// Heading is nil if there is none.
	Heading []string
	Rows    []Row
	// IsList says that each line is one cell.
	IsList bool
	// Doubt says what was taken for the heading, if that may have been a student's row.
	Doubt string
}

// A Row is one student's cells, and the links in them from left to right.
type Row struct {
	Cells []string
	Links []Link
}

// A Link is a link as it stood in a cell, freed of HTML and of the words around it.
type Link struct {
	Text   string
	Column int
}

// Read reads a file. isLink says whether a text that has a key=value in it is one of ours.
// A row that is malformed is read as well as it can be, and never affects the other rows.
func Read(file []byte, isLink func(string) bool) (Sheet, error) {
	if len(file) > MaxBytes {
		return Sheet{}, fmt.Errorf("they take more than the limit of %d MiB; mark them in parts", MaxBytes>>20)
	}
	text, err := decode(file)
	if err != nil {
		return Sheet{}, err
	}
	f := finder{isLink}
	text, separator := f.separatorOf(withPlainAmpersands(text))
	s, isCutShort := Sheet{IsList: separator == 0}, false
	for cells := range records(text, separator) {
		if filled(cells) == 0 {
			continue
		}
		// The spare rows are for a title and a heading.
		const spare = 100
		if len(s.Rows) == MaxRows+spare {
			isCutShort = true
			break
		}
		s.Rows = append(s.Rows, Row{Cells: cells, Links: f.linksInRow(cells)})
	}
	s.takeHeading()
	switch {
	case isCutShort || len(s.Rows) > MaxRows:
		return Sheet{}, fmt.Errorf("there are more than the limit of %d rows; mark them in parts", MaxRows)
	case len(s.Rows) == 0:
		return Sheet{}, errors.New("there are none; give a link a line, or a table with a link in each row")
	}
	if separator == ',' {
		s.rejoinLinks(f)
	}
	s.dropQuestionLinks()
	return s, nil
}

// rejoinLinks mends the links that a hand-made table has not put in quotes, and that their own commas have cut up.
func (s *Sheet) rejoinLinks(f finder) {
	for i, row := range s.Rows {
		if len(row.Links) == 0 || s.Heading != nil && len(row.Cells) <= len(s.Heading) {
			continue
		}
		column := row.Links[0].Column
		cell := row.Cells[column]
		joined := strings.Join(row.Cells[column:], ",")
		start, end := f.firstLink(joined)
		// A cell that holds a comma was in quotes, and is whole.
		if start < 0 || end <= len(cell) || strings.Contains(cell, ",") {
			continue
		}
		pieces := 1 + strings.Count(joined[:end], ",")
		if s.Heading != nil {
			pieces = min(pieces, 1+len(row.Cells)-len(s.Heading))
		}
		pieces = min(pieces, len(row.Cells)-column)
		whole := strings.Join(row.Cells[column:column+pieces], ",")
		cells := slices.Replace(row.Cells, column, column+pieces, whole)
		s.Rows[i] = Row{Cells: cells, Links: f.linksInRow(cells)}
	}
}

// dropQuestionLinks ignores the links in a column that is the same in every row, if another column has links too.
// A quiz's report repeats the question beside each response, and the question has the exercise's link.
func (s *Sheet) dropQuestionLinks() {
	first := s.Rows[0]
	isQuestion := map[int]bool{}
	for _, found := range first.Links {
		column := found.Column
		differs := func(row Row) bool { return column >= len(row.Cells) || row.Cells[column] != first.Cells[column] }
		isQuestion[column] = len(s.Rows) > 1 && !slices.ContainsFunc(s.Rows, differs)
	}
	inQuestion := func(found Link) bool { return isQuestion[found.Column] }
	isElsewhere := func(found Link) bool { return !inQuestion(found) }
	if !slices.ContainsFunc(s.Rows, func(row Row) bool { return slices.ContainsFunc(row.Links, isElsewhere) }) {
		return
	}
	for i := range s.Rows {
		s.Rows[i].Links = slices.DeleteFunc(s.Rows[i].Links, inQuestion)
	}
}

// filled counts the cells that are not blank.
func filled(cells []string) (count int) {
	for _, cell := range cells {
		if strings.TrimSpace(cell) != "" {
			count++
		}
	}
	return count
}

// AsText keeps a spreadsheet from taking a cell's text for a formula.
func AsText(cell string) string {
	if start := strings.TrimLeft(cell, " \t\r\n"); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + cell
	}
	return cell
}
