package sheet

import (
	"bufio"
	"encoding/csv"
	"io"
	"iter"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"checkpointlab/core/internal/typed"
)

// separators are in the order of preference. A name or a sentence often has a comma, and hardly ever a tab.
const separators = "\t;,"

// A Format is how a CSV file is written. Its zero value is commas, and no byte-order mark.
type Format struct {
	// Separator is 0 for a list, which has one cell a line. A list is written with commas.
	Separator rune
	mark      string
	// tellsSeparator says that the file starts with the line "sep=;", by which it tells Excel.
	tellsSeparator bool
}

// ForExcel is the format for cells that came in no CSV file. Without the mark, Excel would garble a name such as Zoë.
var ForExcel = Format{Separator: ',', mark: utf8Mark}

// Write writes rows, in which a spreadsheet takes no cell for a formula.
func (f Format) Write(w io.Writer, rows iter.Seq[[]string]) error {
	encoder := transform.Transformer(transform.Nop)
	switch f.mark {
	case littleEndian:
		encoder = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder()
	case bigEndian:
		encoder = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder()
	}
	encoded := transform.NewWriter(w, encoder)
	buffer := bufio.NewWriter(encoded) // like out, it keeps its first error for the end
	out := csv.NewWriter(buffer)
	if f.Separator != 0 {
		out.Comma = f.Separator
	}
	if f.mark != "" {
		_, _ = buffer.WriteString(utf8Mark)
	}
	if f.tellsSeparator {
		_, _ = buffer.WriteString("sep=" + string(f.Separator) + "\n")
	}
	var record []string
	for row := range rows {
		record = record[:0]
		for _, cell := range row {
			record = append(record, typed.AsCell(cell))
		}
		_ = out.Write(record)
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	return encoded.Close()
}

// A Span is the bytes of a text from one place up to another.
type Span struct{ From, To int }

// While the cells are cut, these stand for the signs within a link. A text has no zero byte of its own.
var (
	hide   = strings.NewReplacer(",", "\x00c", ";", "\x00s", "\n", "\x00n", "\r", "\x00r")
	reveal = strings.NewReplacer("\x00c", ",", "\x00s", ";", "\x00n", "\n", "\x00r", "\r")
)

// hideWithin takes spans in the order of their starts.
func hideWithin(text string, spans []Span) string {
	var out strings.Builder
	done := 0
	for _, span := range spans {
		if from := max(span.From, done); from < span.To {
			out.WriteString(text[done:from] + hide.Replace(text[from:span.To]))
			done = span.To
		}
	}
	return out.String() + text[done:]
}

var separatorLine = regexp.MustCompile(`^"?sep=([` + separators + `])"?\r?\n`)

func readCSV(file []byte, whole func(string) []Span) ([]Table, error) {
	text, mark, err := decode(file)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n") // Excel for Mac still has such a format
	}
	text = hideWithin(text, whole(text))
	format := Format{mark: mark}
	if told := separatorLine.FindStringSubmatch(text); told != nil {
		text, format.Separator, format.tellsSeparator = text[len(told[0]):], rune(told[1][0]), true
	} else {
		format.Separator = separatorOf(text)
	}
	var b builder
	for r := range records(text, format.Separator) {
		for i, cell := range r.cells {
			r.cells[i] = reveal.Replace(cell)
		}
		b.isAfterGap = b.isAfterGap || r.isAfterGap
		if err := b.add(r.cells); err != nil {
			return nil, err
		}
	}
	return []Table{{Rows: b.rows, Format: format}}, nil
}

// startsWithKey matches settings such as k=5&pattern=3,1, whose commas say nothing about the sheet's.
var startsWithKey = regexp.MustCompile(`^\s*#?\pL+=[^\t]*$`)

// separatorOf returns the sign that cuts most of the first rows into the same number of cells. It returns 0
// for a list, in which that sign leaves more lines with a link whole than it cuts.
func separatorOf(text string) (separator rune) {
	const mostRows = 200
	mostVotes := 0
	for _, candidate := range separators {
		votes, linksLeftWhole, rows := map[int]int{}, 0, 0
		for r := range records(text, candidate) {
			line := strings.Join(r.cells, string(candidate))
			isSettings := startsWithKey.MatchString(line)
			switch {
			case r.isMalformed:
			case len(r.cells) > 1 && !isSettings:
				votes[len(r.cells)]++
			case len(r.cells) == 1 && strings.Contains(line, "=") && !isSettings:
				linksLeftWhole++
			}
			rows++
			if rows == mostRows {
				break
			}
		}
		for _, count := range votes {
			if count > max(mostVotes, linksLeftWhole) {
				separator, mostVotes = candidate, count
			}
		}
	}
	return separator
}

type record struct {
	cells                   []string
	isAfterGap, isMalformed bool
}

// records returns the rows of a text. With no separator, each row is one cell.
func records(text string, separator rune) iter.Seq[record] {
	if separator == 0 {
		separator = '\uffff' // which is no character, so a cell in quotes is still read as one
	}
	return func(yield func(record) bool) {
		buffer := bufio.NewReader(nil) // the readers share it, since a bad row needs a new reader
		read := func(from string, isLazy bool) (cells []string, length int, err error) {
			buffer.Reset(strings.NewReader(from))
			reader := csv.NewReader(buffer)
			reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, isLazy, isLazy && separator != '\t'
			cells, err = reader.Read()
			return cells, int(reader.InputOffset()), err
		}
		for rest := text; ; {
			start := strings.TrimLeft(rest, "\r\n")
			if start == "" {
				return
			}
			cells, length, err := read(start, false)
			if err != nil {
				// A stray quote would swallow the following students, so this row ends with its line.
				line, _, _ := strings.Cut(start, "\n")
				cells, _, _ = read(line, true) // a lazy reader refuses nothing
				length = min(len(line)+1, len(start))
			}
			restoreLineBreaks(cells, start[:length])
			if !yield(record{cells, len(start) < len(rest), err != nil}) {
				return
			}
			rest = start[length:]
		}
	}
}

// restoreLineBreaks puts back each \r that package csv has taken from a \r\n within a cell.
func restoreLineBreaks(cells []string, raw string) {
	for i, cell := range cells {
		if !strings.Contains(cell, "\n") {
			continue
		}
		lines := strings.Split(cell, "\n")
		for j := range len(lines) - 1 {
			var line string
			line, raw, _ = strings.Cut(raw, "\n")
			if strings.HasSuffix(line, "\r") {
				lines[j] += "\r"
			}
		}
		cells[i] = strings.Join(lines, "\n")
	}
}
