package solve

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"slices"

	"checkpointlab/core/internal/sheet"
)

// The few shapes of JSON needed are written here, since encoding/json would add
// about 57 kB to the page's first download.
type (
	object []member
	member struct {
		name  string
		value any
	}
)

func appendJSON(out []byte, value any) []byte {
	switch value := value.(type) {
	case object:
		return appendEach(out, "{}", value, func(out []byte, m member) []byte {
			return appendJSON(append(appendString(out, m.name), ':'), m.value)
		})
	case []object:
		return appendArray(out, value)
	case []int:
		return appendArray(out, value)
	case []float64:
		return appendArray(out, value)
	case string:
		return appendString(out, value)
	}
	return fmt.Append(out, value) // a bool or a finite number
}

func appendArray[T any](out []byte, items []T) []byte {
	return appendEach(out, "[]", items, func(out []byte, item T) []byte { return appendJSON(out, item) })
}

func appendEach[T any](out []byte, brackets string, items []T, appendItem func([]byte, T) []byte) []byte {
	out = append(out, brackets[0])
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendItem(out, item)
	}
	return append(out, brackets[1])
}

func appendString(out []byte, text string) []byte {
	out = append(out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r < ' ':
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = append(out, string(r)...)
		}
	}
	return append(out, '"')
}

// A table becomes CSV, or in JSON a named array of objects. Its rows are made as they
// are written, since a long plan's would not fit in memory.
type table struct {
	name    string
	columns []string
	rows    iter.Seq[[]any]
	warning string
}

func (t *table) writeJSON(w io.Writer, members object) error {
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	text := appendJSON(nil, append(members, member{t.name, []object{}}))
	text = text[:len(text)-len("]}")]
	row, separator := make(object, len(t.columns)), ""
	for cells := range t.rows {
		for j, cell := range cells {
			row[j] = member{t.columns[j], cell}
		}
		_, _ = out.Write(appendJSON(append(text, separator...), row))
		text, separator = text[:0], ","
	}
	_, _ = out.Write(append(text, "]}\n"...))
	return out.Flush()
}

// writeCSV puts an address in the first row of a last column, which every reader of
// CSV takes, unlike a comment.
func (t *table) writeCSV(w io.Writer, address string) error {
	out, record := csv.NewWriter(w), slices.Clone(t.columns) // it keeps its first error too
	if address != "" {
		record = append(record, "link")
	}
	_ = out.Write(record)
	record[len(record)-1] = csvCell(address)
	for cells := range t.rows {
		for j, cell := range cells {
			record[j] = csvCell(cell)
		}
		_ = out.Write(record)
		clear(record)
	}
	out.Flush()
	return out.Error()
}

// csvCell keeps a spreadsheet from taking text for a formula.
func csvCell(value any) string {
	if value == nil {
		return ""
	}
	text, isText := value.(string)
	if !isText {
		return fmt.Sprint(value)
	}
	return sheet.AsText(text)
}
