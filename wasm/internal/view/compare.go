package view

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/scene"
)

// published is Table 1 of the paper, as printed.
var published = map[int]float64{
	3: 1.529, 4: 1.541, 5: 1.472, 6: 1.498, 7: 1.499, 8: 1.499, 9: 1.488, 10: 1.492,
	15: 1.466, 20: 1.457, 30: 1.466, 50: 1.481, 100: 1.484,
}

// publishedAt returns the paper's entry for k, which is zero if it has none.
func publishedAt(k int) figure.Published {
	q, found := published[k]
	switch {
	case !found:
		return figure.Published{}
	case q < prove.LowerBound(k):
		return figure.Published{K: k, Discrepancy: q, Note: "published, proved impossible"}
	}
	return figure.Published{K: k, Discrepancy: q, Note: "published"}
}

func paperTable() (entries []figure.Published) {
	for _, k := range comparedKs {
		if entry := publishedAt(k); entry.K != 0 {
			entries = append(entries, entry)
		}
	}
	return entries
}

var compareView = View{
	Name: link.Compare, Title: "Compare",
	Lead: "The algorithms side by side, for <var>k</var> from 2 to 4096. " +
		"<strong>Lower is better;</strong> click a point to open it.",
	Parts: []string{"alg", "alpha"}, Keys: []string{"highlight"}, OwnControls: 1,
	Ask:     func(m Model, q *link.Config) { q.Pins = m.Config.Pins },
	Compute: computeCompare, Extra: comparison{}, Show: compareContent, Enter: enterCompare,
}

// enterCompare leaves out the two lines that would squeeze all others into a third of the chart,
// and one that would only crowd them.
func enterCompare(c link.Config, _ Visitor) link.Config {
	if c.Omit == nil && c.Highlight == "" {
		c.Omit = []string{string(link.Simple), string(link.Doubling), "greedy-lp"}
	}
	return c
}

// PinName is what the page calls a pin, counted from 1.
func PinName(pin int) string { return string(rune('A' + pin - 1)) }

func compareContent(m Model) Content {
	samples, r := extraOf[comparison](m), m.Result.runs[0]
	chart := samples.chart(m.Config, r)
	chart.OpensPoints = m.shows("options")
	content := Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: meaning(r.K, r.Discrepancy),
		Stats: []Stat{boundStat(r.K)}, Facts: factsOf(r),
		Figures: []Figure{{
			Title: "Discrepancy against k", Draw: chart.Draw, Table: samples.table,
			Summary: "For large k, Doubling stays at 2, Linear tends to 1.586, and Binary and the best known " +
				"schedules tend to ln 4, about 1.386. The paper’s published table lies between 1.457 and 1.541. " +
				"The optimum lies in the band from the proved bound to the best known, which has no width for small k.",
		}},
	}
	for i, pinned := range m.Result.runs[1:] {
		var f Figure // an empty pin takes no room
		if pinned != nil {
			name := PinName(i + 1)
			timeline := figure.Timeline{Run: pinned}
			if m.Config.OneRow {
				// A pin cannot be played, so its one row is the one that gives its number.
				timeline.Step = pinned.WorstStep
			}
			f = timelineFigure(timeline, m.Config.Pins[i], m.Config)
			f.Title, f.Term, f.Pin = name+": "+Describe(f.Subject), Term{}, i+1
			note := fmt.Sprintf("k = %d, period %d", pinned.K, pinned.N)
			content.Stats = append(content.Stats, Stat{"Pinned as " + name, format.Exact(pinned.Discrepancy), note})
		}
		content.Figures = append(content.Figures, f)
	}
	return content
}

// There are 8 inks and 7 markers, so the first 56 algorithms each get a pair of their own.
var (
	lineInks = []scene.Ink{
		scene.Second, scene.Muted, scene.Muted, scene.Third, scene.Strong, scene.Fourth, scene.Fifth, scene.Warn,
	}
	lineMarkers = []scene.Marker{
		scene.Square, scene.Plus, scene.Times, scene.Triangle, scene.Diamond, scene.Wedge, scene.Star,
	}
)

// look returns a line with no points yet. The LP on an algorithm has that one's ink, and dashes.
func look(line link.Line) figure.Line {
	drawn := figure.Line{Key: line.Name, Name: line.Label}
	at := slices.Index(link.Algorithms(), line.Alg)
	ink := lineInks[at%len(lineInks)]
	switch {
	case line.Alg == link.Best:
		drawn.Pen, drawn.Marker = scene.Pen{Ink: scene.Accent, Width: 2.5}, scene.Disc
	case line.LP:
		drawn.Pen = scene.Pen{Ink: ink, Width: 1.3, Dash: 4}
	default:
		drawn.Pen, drawn.Marker = scene.Pen{Ink: ink, Width: 1.5}, lineMarkers[at%len(lineMarkers)]
	}
	return drawn
}

func (samples comparison) chart(c *link.Config, chosen *figure.Run) figure.Comparison {
	shows := func(line string) bool { return !slices.Contains(c.Omit, line) }
	chart := figure.Comparison{
		PublishedKey: link.PublishedLine, BoundsKey: link.BoundsLine,
		Chosen: scene.Point{X: float64(chosen.K), Y: chosen.Discrepancy},
	}
	if shows(c.Highlight) {
		chart.Highlight = c.Highlight
	}
	if shows(link.PublishedLine) {
		chart.Published = paperTable()
	}
	for i, line := range series {
		drawn := look(line)
		drawn.Points = samples.of(i)
		if shows(line.Name) {
			chart.Lines = append(chart.Lines, drawn)
		}
		if line.Alg == link.Best && shows(link.BoundsLine) {
			chart.BestKnown = drawn.Points
			for _, k := range comparedKs {
				chart.Bound = append(chart.Bound, scene.Point{X: float64(k), Y: prove.LowerBound(k)})
			}
		}
	}
	return chart
}

func (samples comparison) table() figure.Table {
	table := figure.Table{Caption: "Discrepancy by algorithm and k", Head: []string{"Algorithm", "k", "Discrepancy"}}
	for i, line := range slices.Backward(series) {
		for _, point := range samples.of(i) {
			table.Rows = append(table.Rows, figure.Row{
				Cells: []string{line.Label, format.Short(point.X), format.Exact(point.Y)},
				Link:  linkTo(specOf(line, int(point.X))),
			})
		}
	}
	for _, entry := range paperTable() {
		table.Add("The paper’s table ("+entry.Note+")", strconv.Itoa(entry.K), format.Brief(entry.Discrepancy))
	}
	return table
}
