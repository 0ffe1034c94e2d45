package solve

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"
)

// The few shapes of JSON needed are written here, since encoding/json would take
// the page's first download over its budget.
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

// A table becomes CSV, or in JSON a named array of objects.
type table struct {
	name    string
	columns []string
	rows    [][]any
	warning string
}

func (t *table) add(cells ...any) { t.rows = append(t.rows, cells) }

func (t *table) json(members object) []byte {
	rows := make([]object, len(t.rows))
	for i, cells := range t.rows {
		for j, cell := range cells {
			rows[i] = append(rows[i], member{t.columns[j], cell})
		}
	}
	return append(appendJSON(nil, append(members, member{t.name, rows})), '\n')
}

// csv puts an address in the first row of a last column, which every reader of
// CSV takes, unlike a comment.
func (t *table) csv(address string) []byte {
	records := [][]string{t.columns}
	for _, cells := range t.rows {
		record := make([]string, len(cells))
		for j, cell := range cells {
			record[j] = csvCell(cell)
		}
		records = append(records, record)
	}
	if address != "" {
		for i := range records {
			records[i] = append(records[i], "")
		}
		records[0][len(t.columns)], records[1][len(t.columns)] = "link", csvCell(address)
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(records) // a buffer cannot fail
	return out.Bytes()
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
	if start := strings.TrimLeft(text, " \t\r\n"); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + text
	}
	return text
}
