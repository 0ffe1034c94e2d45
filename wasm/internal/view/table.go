package view

import (
	"fmt"
	"html"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// MaxRows is where a table on the page ends; the files have every row.
const MaxRows = 500

// A Table is data as text.
type Table struct {
	Caption string
	Head    []string
	Rows    []Row
}

// A Row of a table. If Opens has a K, the first cell opens it in Explore.
type Row struct {
	Cells []string
	Opens link.Spec
}

// add reports whether there is room for more.
func (t *Table) add(cells ...string) bool {
	if len(t.Rows) == MaxRows {
		t.Caption += fmt.Sprintf(" (the first %d rows)", MaxRows)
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
			if i == 0 && row.Opens.K != 0 {
				cell = `<a data-opens href="#` + html.EscapeString(edit.Open(link.Default(), row.Opens).String()) + `">` + cell + "</a>"
			}
			out.WriteString("<td>" + cell + "</td>")
		}
		out.WriteString("</tr>")
	}
	return out.String() + "</tbody></table>"
}
