package figure

import (
	"fmt"
	"html"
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
			out.WriteString("<td>" + cell + "</td>")
		}
		out.WriteString("</tr>")
	}
	return out.String() + "</tbody></table>"
}
