package sheet

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core/internal/typed"
)

// headingWords are what the columns of a class's sheet are often called.
var headingWords = strings.Fields(`
	name names surname student students id email mail timestamp link links url answer answers response responses
	submission text vorname nachname antwort abgabe zeitstempel nom prénom réponse lien nombre respuesta enlace
	nome risposta resposta naam antwoord`)

// takeHeading moves the heading out of the rows, and drops any title above it.
// A row that may as well be a student's stays, so that no student goes missing.
func (s *Sheet) takeHeading() {
	// A heading may itself hold the exercise's link, in the words of a form's question.
	end := slices.IndexFunc(s.Rows, func(row Row) bool { return len(row.Links) > 0 })
	column := -1
	if end < 0 {
		end = len(s.Rows)
	} else {
		column = s.Rows[end].Links[0].Column
		if isHeadingWithLink(s.Rows[end]) {
			end++
		}
	}
	at := -1
	for i, row := range s.Rows[:end] {
		if s.mayBeHeading(row, column) && (at < 0 || isLikelierHeading(row, s.Rows[at])) {
			at = i
		}
	}
	if at < 0 {
		return
	}
	s.Heading, s.Rows = s.Rows[at].Cells, s.Rows[at+1:]
	if !slices.ContainsFunc(s.Heading, namesColumn) {
		s.Doubt = "the row " + typed.Quote(strings.Join(s.Heading, ", ")) + " is taken for the heading"
		if at > 0 {
			s.Doubt += ", and what is above it for a title"
		}
	}
}

func isHeadingWithLink(row Row) bool {
	hasWords := strings.TrimSpace(row.Cells[row.Links[0].Column]) != row.Links[0].Text
	others := slices.Delete(slices.Clone(row.Cells), row.Links[0].Column, row.Links[0].Column+1)
	isColumnName := func(cell string) bool { return namesColumn(cell) && !strings.ContainsAny(cell, "0123456789@") }
	return hasWords && slices.ContainsFunc(others, isColumnName)
}

// mayBeHeading takes the column of the sheet's first link, or -1.
func (s *Sheet) mayBeHeading(row Row, column int) bool {
	if s.IsList {
		return namesColumn(row.Cells[0])
	}
	isAddress := func(cell string) bool { return strings.Contains(cell, "@") && !strings.Contains(cell, " ") }
	if filled(row.Cells) < 2 || slices.ContainsFunc(row.Cells, isAddress) || typed.Digits(row.Cells[0]) > 0 {
		return false
	}
	if column < 0 {
		return slices.ContainsFunc(row.Cells, namesColumn)
	}
	// A student who has handed in nothing has a blank in the column of the links.
	if column >= len(row.Cells) || strings.TrimSpace(row.Cells[column]) == "" {
		return false
	}
	// One who has handed in a few words may be told from a heading by their small first letter, or by a dash.
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(row.Cells[0]))
	last, _ := utf8.DecodeRuneInString(strings.TrimSpace(row.Cells[column]))
	isAlike := unicode.IsLetter(last) && unicode.IsUpper(first) == unicode.IsUpper(last)
	return isAlike || slices.ContainsFunc(row.Cells, namesColumn)
}

// isLikelierHeading reports whether a row looks more like a heading than an earlier one, which is then a title.
func isLikelierHeading(row, earlier Row) bool {
	if filled(row.Cells) != filled(earlier.Cells) {
		return filled(row.Cells) > filled(earlier.Cells) && countFunc(earlier.Cells, namesColumn) < 2
	}
	return countFunc(row.Cells, namesColumn) > countFunc(earlier.Cells, namesColumn) ||
		len(row.Cells) == 1 && len(row.Cells[0]) <= len(earlier.Cells[0])
}

// namesColumn reports whether a cell is a few words, of which one is usual in a heading.
func namesColumn(cell string) bool {
	const mostWords = 3
	words := strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) })
	isUsual := func(word string) bool { return slices.Contains(headingWords, word) }
	isDenial := len(words) > 0 && words[0] == "no" // as in "no answer"
	return len(words) <= mostWords && slices.ContainsFunc(words, isUsual) && !isDenial
}

func countFunc(cells []string, counts func(string) bool) (count int) {
	for _, cell := range cells {
		if counts(cell) {
			count++
		}
	}
	return count
}
