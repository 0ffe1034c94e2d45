package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/scene"
)

// published is Table 1 of the paper, as printed.
var published = []scene.Point{
	{X: 3, Y: 1.529},
	{X: 4, Y: 1.541},
	{X: 5, Y: 1.472},
	{X: 6, Y: 1.498},
	{X: 7, Y: 1.499},
	{X: 8, Y: 1.499},
	{X: 9, Y: 1.488},
	{X: 10, Y: 1.492},
	{X: 15, Y: 1.466},
	{X: 20, Y: 1.457},
	{X: 30, Y: 1.466},
	{X: 50, Y: 1.481},
	{X: 100, Y: 1.484},
}

func publishedAt(k int) (q float64, note string) {
	for _, point := range published {
		if int(point.X) == k {
			q, note = point.Y, "published"
		}
	}
	if q > 0 && q < standing(k, 0).Bound {
		note += ", proved impossible"
	}
	return q, note
}

var compareView = View{
	Name: link.Compare, Title: "Compare",
	Lead:  "The algorithms side by side, for <var>k</var> from 2 to 4096. <strong>Lower is better;</strong> click a point to open it.",
	Parts: []string{"alg", "alpha", "gamma", "pattern"}, Figures: []string{"curve", "timeline", "timeline"},
	Ask:     func(m Model, q *link.Config) { q.Pins = m.Config.Pins },
	Compute: computeCompare, Extra: comparison{}, Show: compareScreen,
	Enter: enterCompare, Buttons: pinButtons(), Boxes: lineBoxes(), Write: writeCompare,
	Fields: []Field{{Key: "highlight", Value: func(c link.Config) string { return cmp.Or(c.Highlight, "none") }}},
}

var pinNames = [2]string{"a", "b"}

func pinButtons() map[string]Edit {
	buttons := map[string]Edit{}
	for i, name := range pinNames {
		pin := func(c link.Config, spec link.Spec) link.Config {
			c.Pins[i] = spec
			return c
		}
		buttons["pin-"+name] = func(c link.Config) link.Config { return pin(c, c.Spec) }
		buttons["clear-"+name] = func(c link.Config) link.Config { return pin(c, link.Spec{}) }
		buttons["open-"+name] = func(c link.Config) link.Config {
			if c.Pins[i].K == 0 {
				return c
			}
			return edit.Open(c, c.Pins[i])
		}
	}
	return buttons
}

func writeCompare(f *form.Form, draft link.Config, _ Model) {
	for _, line := range Lines {
		f.At("line-"+line.Name).Switch(form.Checked, !slices.Contains(draft.Omit, line.Name))
	}
	f.At(form.Root).Flag("data-pinned", draft.Pins[0].K != 0 || draft.Pins[1].K != 0)
	for i, name := range pinNames {
		f.At("open-"+name).Flag("disabled", draft.Pins[i].K == 0)
		f.At("clear-"+name).Flag("disabled", draft.Pins[i].K == 0)
	}
}

// The lines that are not a series.
const publishedLine, boundsLine = "published", "bounds"

// Lines lists what the compare view can leave out or highlight.
var Lines = func() (lines []Part) {
	for _, s := range allSeries {
		lines = append(lines, Part{s.key(), s.name()})
	}
	return append(lines, Part{publishedLine, "The paper’s table"}, Part{boundsLine, "Bounds"})
}()

func lineBoxes() map[string]func(link.Config, bool) link.Config {
	boxes := map[string]func(link.Config, bool) link.Config{}
	for _, line := range Lines {
		boxes["line-"+line.Name] = func(c link.Config, ticked bool) link.Config {
			omit := slices.DeleteFunc(slices.Clone(c.Omit), func(key string) bool { return key == line.Name })
			if !ticked {
				omit = append(omit, line.Name)
			}
			return edit.Key("omit", strings.Join(omit, ","))(c)
		}
	}
	return boxes
}

// enterCompare leaves out the two lines that would squeeze all others into a third of the chart.
func enterCompare(c link.Config, _ Visitor) link.Config {
	if c.Omit == nil && c.Highlight == "" {
		return edit.Key("omit", "simple,doubling")(c)
	}
	return c
}

func compareScreen(m Model) Screen {
	samples := extra[comparison](m)
	current := m.Result.runs[0]
	screen := Screen{Label: "Discrepancy", Discrepancy: current.Discrepancy, Meaning: meaning(current.K, current.Discrepancy), Stats: []Stat{boundStat(current.K)}, Figures: []Figure{{
		Title: "Discrepancy against k", Table: samples.table,
		Draw:    newCompareChart(samples, m.Config, current).draw,
		Summary: "For large k, Doubling stays at 2, Linear tends to 1.586, and Binary and the best known schedules tend to ln 4, about 1.386. The paper’s published table lies between 1.457 and 1.541. The optimum lies in the band from the proved bound to the best known, which has no width for small k.",
	}}}
	for i, r := range m.Result.runs[1:] {
		name := string(rune('A' + i))
		var figure Figure // an empty pin takes no room
		if r != nil {
			figure = timelineFigure(r, link.Config{Spec: m.Config.Pins[i], Lifelines: m.Config.Lifelines}, false)
			figure.Pin = i + 1
			figure.Title, figure.Term = name+": "+Describe(figure.Subject), Term{}
			screen.Stats = append(screen.Stats, Stat{"Pinned as " + name, exact(r.Discrepancy), fmt.Sprintf("k = %d, period %d", r.K, r.n)})
		}
		screen.Figures = append(screen.Figures, figure)
	}
	return screen
}

func (samples comparison) table() Table {
	table := Table{Caption: "Discrepancy by algorithm and k", Head: []string{"Algorithm", "k", "Discrepancy"}}
	for i, series := range slices.Backward(allSeries) {
		for _, s := range samples {
			if s.Series == i {
				table.Rows = append(table.Rows, Row{[]string{series.name(), strconv.Itoa(s.K), exact(s.Discrepancy)}, s.spec()})
			}
		}
	}
	for _, point := range published {
		_, note := publishedAt(int(point.X))
		table.add("The paper’s table ("+note+")", number(point.X), brief(point.Y))
	}
	return table
}
