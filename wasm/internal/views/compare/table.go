package compare

import (
	"cmp"
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
)

// A column is one thing that Compare's chart shows, as numbers.
type column struct {
	name   string
	points []scene.Point
	// write gives a value for reading. link, unless it is nil, returns the link to a point's schedule.
	write func(float64) string
	link  func(k int) string
}

func (ch comparisonChart) columns() (all []column) {
	for i, line := range ch.Lines {
		s := ch.series[i]
		name := line.Name
		if s.isFamily() {
			name = familyInFull(s)
		}
		all = append(
			all,
			column{name, line.Points, format.Exact, func(k int) string { return schedule.LinkTo(s.specAt(k)) }},
		)
	}
	if ch.Bound != nil {
		all = append(all, column{name: "Proved bound", points: ch.Bound, write: func(bound float64) string {
			return format.RoundedDown(bound, 6)
		}})
	}
	if ch.Published != nil {
		paper := column{name: "The paper’s table (published)", write: format.Brief}
		for _, entry := range ch.Published {
			paper.points = append(paper.points, entry.Point())
		}
		all = append(all, paper)
	}
	for _, single := range ch.Singles {
		all = append(all, column{name: single.Title, points: []scene.Point{single.Point}, write: format.Exact})
	}
	return all
}

func familyInFull(s series) string {
	return s.Label + ": removal " + s.family.Removal + " with period " + cmp.Or(s.family.Period, "k")
}

// table has a row for each k, and a column for each thing that the chart shows. With isExact, it is for a file.
func (ch comparisonChart) table(isExact bool) figure.Table {
	columns := ch.columns()
	table := figure.Table{
		Caption: "The discrepancy at each k; choose a number to open its schedule",
		Head:    []string{"k"},
	}
	var ks []int
	for _, c := range columns {
		table.Head = append(table.Head, c.name)
		for _, point := range c.points {
			ks = append(ks, int(point.X))
		}
	}
	ks = sortedOnce(ks)
	for _, k := range ks {
		cells := make([]string, len(table.Head))
		cells[0] = strconv.Itoa(k)
		table.Rows = append(table.Rows, figure.Row{Cells: cells, CellLinks: make([]string, len(cells))})
	}
	for i, c := range columns {
		for _, point := range c.points {
			at, _ := slices.BinarySearch(ks, int(point.X))
			row := table.Rows[at]
			if isExact {
				row.Cells[1+i] = form.Digits(point.Y)
				continue
			}
			row.Cells[1+i] = c.write(point.Y)
			if c.link != nil {
				row.CellLinks[1+i] = c.link(ks[at])
			}
			if entry := schedule.PublishedAt(ks[at]); entry.Point() == point && entry.IsImpossible {
				row.Cells[1+i] += ", proved impossible"
			}
		}
	}
	return table
}
