package typed

import (
	"errors"
	"slices"
	"strings"
	"unicode"
)

// This file finds a list of numbers in JSON or in a table.

// arrayIn returns the inside of a named array of JSON, or else the whole text.
func arrayIn(text string, names []string) string {
	for _, name := range names {
		_, value, _ := strings.Cut(text, `"`+name+`":`)
		if strings.HasPrefix(strings.TrimSpace(value), "[") {
			array, _, _ := strings.Cut(strings.TrimSpace(value)[1:], "]")
			return array
		}
	}
	return text
}

// withoutComments drops the lines that start with #. A line that is the heading of a table, as NumPy writes it,
// loses only its #. A spreadsheet's errors also start with one, and have to stay.
func withoutComments(text string, names []string) string {
	var kept []string
	for line := range strings.Lines(text) {
		comment, isComment := strings.CutPrefix(strings.Trim(Plain(line), `"`), "#")
		isError := strings.HasPrefix(comment, "n/a") ||
			!strings.Contains(comment, " ") && strings.ContainsAny(comment, "!?")
		if !isComment || isError {
			kept = append(kept, line)
		} else if _, isHeading := namedCells([]string{comment}, names); isHeading {
			kept = append(kept, comment+"\n")
		}
	}
	return strings.Join(kept, "")
}

// ErrBlock refuses cells that could be read row by row, column by column, or in one column only.
var ErrBlock = errors.New("it has several rows and several columns; copy only the one row or column that you mean")

// IsBlock reports whether a text is a spreadsheet's cells from several rows and several columns.
// A field of one line has spaces for the line breaks.
func IsBlock(text string) bool {
	cells := strings.Split(strings.TrimSpace(text), "\t")
	hasBreak := func(cell string) bool { return len(strings.Fields(closeUp(cell))) > 1 }
	return len(cells) > 2 && slices.ContainsFunc(cells[1:len(cells)-1], hasBreak)
}

// cellsIn returns a table's named column or row as a list, or else the text without its heading.
func cellsIn(text string, names []string) (string, error) {
	var rows []string
	for row := range strings.SplitSeq(text, "\n") {
		for _, frame := range []string{`\begin{`, `\end{`} {
			if rest, found := strings.CutPrefix(strings.TrimSpace(row), frame); found {
				_, row, _ = strings.Cut(rest, " ")
			}
		}
		if isRule := strings.Contains(row, "|") && strings.Trim(row, "|:- ") == ""; !isRule && Plain(row) != "" {
			rows = append(rows, row)
		}
	}
	cells, found := namedCells(rows, names)
	if !found && len(rows) == 1 {
		// A field of one line turns line breaks into spaces.
		cells, found = namedCells(strings.Fields(rows[0]), names)
	}
	switch {
	case found:
	case IsBlock(text):
		return "", ErrBlock
	case len(rows) == 1:
		cells = withoutHeading(strings.Split(rows[0], "\t"))
	default:
		cells = withoutHeading(withoutHeading(rows)) // the second may be a unit
	}
	return strings.Join(cells, " ; "), nil
}

// withoutHeading drops a first cell that is only words. It keeps a number, a mistyped number,
// and what a program prints in place of one.
func withoutHeading(cells []string) []string {
	if len(cells) < 2 {
		return cells
	}
	first := strings.Trim(Plain(cells[0]), `"`)
	isWords := strings.ContainsFunc(first, unicode.IsLetter) && !strings.ContainsAny(first, "0123456789#φϕπ√=") &&
		!strings.Contains(first, "phi") && !strings.HasSuffix(first, "(") && !strings.HasSuffix(first, "[")
	if !isWords || readEntry(first).Err == nil || slices.Contains([]string{"nan", "inf", "na", "n/a"}, first) {
		return cells
	}
	return cells[1:]
}

// namedCells returns the cells under a name in the first row, or those after a name that starts a row.
func namedCells(rows, names []string) (cells []string, found bool) {
	isNamed := func(cell string) bool { return slices.Contains(names, OutOfMath(cell)) }
	for i, row := range rows {
		if !slices.ContainsFunc(names, func(name string) bool { return strings.Contains(row, name) }) {
			continue
		}
		for _, mark := range "\t&|;," {
			cells := splitRow(row, mark)
			column := slices.IndexFunc(cells, isNamed)
			if column < 0 || len(cells) == 1 {
				continue
			}
			isRagged := func(other string) bool { return len(splitRow(other, mark)) != len(cells) }
			startsRow := strings.Join(cells[:column], "") == "" && column+1 < len(cells)
			switch {
			case startsRow && readEntry(strings.ReplaceAll(cells[column+1], ",", ".")).Err == nil:
				return cells[column+1:], !slices.ContainsFunc(rows, isRagged)
			case i == 0 && !slices.ContainsFunc(cells, func(cell string) bool { return readEntry(cell).Err == nil }):
				return withoutHeading(columnOf(rows[1:], mark, column, len(cells))), true // the first may be a unit
			}
		}
	}
	return nil, false
}

// columnOf returns one cell of each row. A row that does not fit the heading comes out as a text that is no number.
func columnOf(rows []string, mark rune, column, width int) (found []string) {
	for _, row := range rows {
		if cells := splitRow(row, mark); column < len(cells) && len(cells) <= width {
			found = append(found, cells[column])
		} else {
			found = append(found, "row("+strings.TrimSpace(row)+")")
		}
	}
	return found
}

// splitRow splits a row of a table at each mark that is not between quotes, and trims the cells.
func splitRow(row string, mark rune) []string {
	var cells []string
	start, isQuoted := 0, false
	for at, r := range row + string(mark) {
		if r == '"' {
			isQuoted = !isQuoted
		}
		if r == mark && !isQuoted {
			cells = append(cells, strings.Trim(Plain(row[start:at]), `"`))
			start = at + 1
		}
	}
	return cells
}
