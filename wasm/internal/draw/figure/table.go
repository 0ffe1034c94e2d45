package figure

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"slices"
	"strings"
)

// maxRows is where a table on the page ends; the files have every row.
const maxRows = 500

// A Table is data as text.
type Table struct {
	Caption string
	Head    []string
	Rows    []Row
}

// A Row of a table. If it has a link, the first cell opens that.
type Row struct {
	Cells []string
	Link  string
	// CellLinks is for a table whose cells each open something. It has a link or "" for each cell, or is nil.
	CellLinks []string
}

// Add adds a row, and reports whether there was room for it.
func (t *Table) Add(cells ...string) bool {
	if len(t.Rows) == maxRows {
		t.Caption += fmt.Sprintf(" (the first %d rows)", maxRows)
		return false
	}
	t.Rows = append(t.Rows, Row{Cells: cells})
	return true
}

// HTML escapes every text, since a plan's names come from the link.
func (t Table) HTML() string {
	var out strings.Builder
	out.WriteString("<table><caption>" + html.EscapeString(t.Caption) + "</caption><thead><tr>")
	for _, head := range t.Head {
		out.WriteString(`<th scope="col">` + html.EscapeString(head) + "</th>")
	}
	out.WriteString("</tr></thead><tbody>")
	for _, row := range t.Rows {
		out.WriteString("<tr>")
		for i, cell := range row.Cells {
			cell = html.EscapeString(cell)
			if i == 0 && row.Link != "" {
				cell = `<a data-opens href="#` + html.EscapeString(row.Link) + `">` + cell + "</a>"
			}
			if row.CellLinks != nil && row.CellLinks[i] != "" {
				cell = `<a data-opens class="cell" href="#` + html.EscapeString(row.CellLinks[i]) + `">` + cell + "</a>"
			}
			out.WriteString("<td>" + cell + "</td>")
		}
		out.WriteString("</tr>")
	}
	return out.String() + "</tbody></table>"
}

// CSV writes a table of numbers. As in the other files, the first row of a last column has the address.
func (t Table) CSV(address string) []byte {
	var file bytes.Buffer
	out := csv.NewWriter(&file) // it cannot fail on a buffer
	_ = out.Write(append(slices.Clip(t.Head), "link"))
	for _, row := range t.Rows {
		_ = out.Write(append(slices.Clip(row.Cells), address))
		address = ""
	}
	out.Flush()
	return file.Bytes()
}
