package solve

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"slices"

	"checkpointlab/core/internal/typed"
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

// A jsonWriter keeps its first error, as a bufio.Writer does.
type jsonWriter struct {
	text []byte
	err  error
}

func (w *jsonWriter) write(value any) {
	switch value := value.(type) {
	case object:
		w.writeEach("{}", len(value), func(i int) {
			w.text = append(appendString(w.text, value[i].name), ':')
			w.write(value[i].value)
		})
	case []object:
		w.writeEach("[]", len(value), func(i int) { w.write(value[i]) })
	case []int:
		w.writeEach("[]", len(value), func(i int) { w.write(value[i]) })
	case []float64:
		w.writeEach("[]", len(value), func(i int) { w.write(value[i]) })
	case string:
		w.text = appendString(w.text, value)
	case bool, int, int64, float64:
		w.text = fmt.Append(w.text, value)
	default:
		if w.err == nil {
			w.err = fmt.Errorf("a value of the type %T cannot be written as JSON", value)
		}
	}
}

func (w *jsonWriter) writeEach(brackets string, count int, writeItem func(i int)) {
	w.text = append(w.text, brackets[0])
	for i := range count {
		if i > 0 {
			w.text = append(w.text, ',')
		}
		writeItem(i)
	}
	w.text = append(w.text, brackets[1])
}

func appendJSON(out []byte, value any) ([]byte, error) {
	w := jsonWriter{text: out}
	w.write(value)
	return w.text, w.err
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
	text, err := appendJSON(nil, append(members, member{t.name, []object{}}))
	if err != nil {
		return err
	}
	text = text[:len(text)-len("]}")]
	row, separator := make(object, len(t.columns)), ""
	for cells := range t.rows {
		for j, cell := range cells {
			row[j] = member{t.columns[j], cell}
		}
		text, err = appendJSON(append(text, separator...), row)
		if err != nil {
			return err
		}
		_, _ = out.Write(text)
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
	return typed.AsCell(text)
}
