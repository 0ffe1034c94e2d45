package sheet

import (
	"bufio"
	"encoding/csv"
	"iter"
	"strings"
)

// separators are in the order of preference. A name or a sentence often has a comma, and hardly ever a tab.
const separators = "\t;,"

// separatorOf returns the character that parts a text's cells, or 0 if the text is a list.
// It also takes off the line "sep=;", by which a file tells Excel.
func (f finder) separatorOf(text string) (rest string, separator rune) {
	first, rest, _ := strings.Cut(text, "\n")
	told, tells := strings.CutPrefix(strings.Trim(first, `"`), "sep=")
	if tells && len(told) == 1 && strings.Contains(separators, told) {
		return rest, rune(told[0])
	}
	mostVotes := 0
	for _, candidate := range separators {
		if votes := f.votesFor(text, candidate); votes > mostVotes {
			separator, mostVotes = candidate, votes
		}
	}
	return text, separator
}

// votesFor tries a separator on the first rows. It returns how many it parts, or 0 if it leaves most links' rows whole.
func (f finder) votesFor(text string, separator rune) (votes int) {
	const mostLinks, mostRows = 50, 1000
	rows, links, unparted, hasHeading := 0, 0, 0, false
	for cells := range records(text, separator) {
		start, _ := f.firstLink(strings.Join(cells, string(separator)))
		isParted := f.isParted(cells, separator)
		hasHeading = hasHeading || isParted && start < 0 && links == 0 && namesColumn(cells[0])
		switch {
		case isParted:
			votes++
		case start >= 0:
			unparted++
		}
		if start >= 0 {
			links++
		}
		rows++
		if links == mostLinks || rows == mostRows {
			break
		}
	}
	if votes <= unparted && !hasHeading {
		return 0
	}
	return votes
}

// isParted reports whether a separator parts a row anywhere but inside a link or an HTML entity.
func (f finder) isParted(cells []string, separator rune) bool {
	if len(cells) < 2 {
		return false
	}
	const mark = "\x00" // decode has taken these out of the text
	line := cells[0]
	for i, cell := range cells[1:] {
		if separator == ';' && endsInEntity(cells[i]) {
			line += ";" + cell
		} else {
			line += mark + cell
		}
	}
	start, end := f.firstLink(strings.ReplaceAll(line, mark, string(separator)))
	if start >= 0 {
		line = line[:start] + line[end:]
	}
	return strings.Contains(line, mark)
}

// records returns the rows of a text. With no separator, each row is one cell.
func records(text string, separator rune) iter.Seq[[]string] {
	if separator == 0 {
		separator = '\uffff' // which is no character, so a cell in quotes is still read as one
	}
	return func(yield func([]string) bool) {
		buffer := bufio.NewReader(nil) // the readers share it, since a bad row needs a new reader
		read := func(from string, isLazy bool) (cells []string, length int, err error) {
			buffer.Reset(strings.NewReader(from))
			reader := csv.NewReader(buffer)
			reader.Comma, reader.LazyQuotes = separator, isLazy
			reader.TrimLeadingSpace = separator != '\t'
			cells, err = reader.Read()
			return cells, int(reader.InputOffset()), err
		}
		for rest := text; ; {
			rest = strings.TrimLeft(rest, "\n")
			if rest == "" {
				return
			}
			cells, length, err := read(rest, false)
			if err != nil {
				// A stray quote would swallow the following rows, so this row ends with its line.
				line, _, _ := strings.Cut(rest, "\n")
				cells, _, _ = read(line, true) // a lazy reader refuses nothing
				length = len(line)
			}
			if len(cells) > maxColumns {
				cells = append(cells[:maxColumns-1:maxColumns-1], strings.Join(cells[maxColumns-1:], string(separator)))
			}
			if !yield(cells) {
				return
			}
			rest = rest[length:]
		}
	}
}
