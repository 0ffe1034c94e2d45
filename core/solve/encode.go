package solve

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"

	"checkpointlab/core/internal/typed"
)

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false) // a link has ampersands
	return encoder
}

// writeEventsJSON encodes the events one at a time, since a long plan's would not fit in memory.
func writeEventsJSON(w io.Writer, from source, events iter.Seq[event]) error {
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	var piece bytes.Buffer
	encoder := newEncoder(&piece)
	if err := encoder.Encode(from); err != nil {
		return err
	}
	_, _ = out.Write(bytes.TrimSuffix(piece.Bytes(), []byte("}\n")))
	_, _ = out.WriteString(`,"events":[`)
	separator := ""
	for e := range events {
		piece.Reset()
		piece.WriteString(separator)
		if err := encoder.Encode(e); err != nil {
			return err
		}
		_, _ = out.Write(bytes.TrimSpace(piece.Bytes()))
		separator = ","
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}

// writeCSV puts an address in the first row of a last column, which every reader of
// CSV takes, unlike a comment.
func writeCSV(w io.Writer, address string, columns []string, rows iter.Seq[[]any]) error {
	out, record := csv.NewWriter(w), slices.Clone(columns) // out keeps its first error
	if address != "" {
		record = append(record, "link")
	}
	_ = out.Write(record)
	record[len(record)-1] = csvCell(address)
	for cells := range rows {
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
