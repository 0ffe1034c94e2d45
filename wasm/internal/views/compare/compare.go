// Package compare is the view that charts the algorithms, and the visitor's families, against k.
package compare

import (
	"cmp"
	"fmt"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

func paperTable() (entries []schedule.Published) {
	for _, k := range comparedKs {
		if entry := schedule.PublishedAt(k); entry.K != 0 {
			entries = append(entries, entry)
		}
	}
	return entries
}

const id = "compare"

// View is Compare.
var View = shell.View{
	ID: id, Name: link.Compare, Title: "Compare",
	Lead: "The algorithms against <var>k</var>, and your own idea as a formula. " +
		"<strong>Lower is better;</strong> click a point to open it.",
	Figures: []shell.Part{shell.Curve, shell.Timeline, shell.Timeline},
	Parts:   []string{"alg", "alpha", "family"}, Panel: "controls",
	Request: func(src shell.Source, q *link.Config) {
		q.Pins, q.Omit, q.KMin, q.KMax = src.Config.Pins, src.Config.Omit, src.Config.KMin, src.Config.KMax
	},
	Compute: compute, Splits: hasFamily, Merge: merge, Messages: []any{comparison{}},
	Show: show, Freeze: freeze, Markup: lineChoices, New: newModel,
}

// freeze writes out each best known schedule, the pins' too.
func freeze(c link.Config, result *shell.Result) link.Config {
	c.Spec = edit.Frozen(c.Spec, result.Solved[0].Schedule)
	for i, pin := range c.Pins {
		c.Pins[i] = edit.Frozen(pin, result.Solved[1+i].Schedule)
	}
	return c
}

// lineLabel returns what the page calls a line.
func lineLabel(line link.Line) string {
	switch {
	case line.Name == link.PublishedLine:
		return "The paper’s table"
	case line.Name == link.BoundsLine:
		return "Bounds"
	case line.LP:
		return "LP on " + line.Alg.Info().Title
	}
	return line.Alg.Info().Title
}

// lineChoices returns the lines for the markup.
func lineChoices() any {
	var all []shell.Part
	for _, line := range link.Lines() {
		all = append(all, shell.Part{Name: line.Name, Label: lineLabel(line)})
	}
	return all
}

// pinName is what the page calls a pin, counted from 1.
func pinName(pin int) string { return string(rune('A' + pin - 1)) }

func show(src shell.Source) shell.Content {
	r, chart := src.Result.Run(), chartOf(src)
	// In a file, no timeline below says what the pins are.
	static := chart
	static.ExplainsSingles = true
	plain := static
	plain.Chosen = Single{}
	content := shell.Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: schedule.Meaning(r.K, r.Discrepancy),
		Stats: []shell.Stat{schedule.BoundStat(r.K)}, Facts: schedule.FactsOf(r),
		Figures: []shell.Figure{{
			Title: "Discrepancy against k", Summary: chart.summary(), Draw: chart.Draw,
			DrawStatic: static.Draw, DrawBare: plain.Draw,
			Table:      func() figure.Table { return chart.table(false) },
			ExactTable: func() figure.Table { return chart.table(true) },
		}},
	}
	for i, pinned := range src.Result.Runs[1:] {
		var f shell.Figure // an empty pin takes no room
		if pinned != nil {
			name := pinName(i + 1)
			timeline := figure.Timeline{Run: pinned}
			if src.Config.Layout == link.OneRow {
				// A pin cannot be played, so its one row is the one that gives its number.
				timeline.Step = pinned.WorstStep
			}
			f = schedule.Timeline(timeline, src.Config.Pins[i], src.Config)
			f.Title, f.Term = name+": "+shell.Describe(f.Subject), shell.Term{}
			f.OwnTab, f.Exported = "Pin "+name, edit.Frozen(f.Subject, pinned.Schedule)
			note := fmt.Sprintf("k = %d, period %d", pinned.K, pinned.N)
			content.Stats = append(
				content.Stats,
				shell.Stat{Label: "Pinned as " + name, Value: format.Exact(pinned.Discrepancy), Note: note},
			)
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

// familyInks are those of the pins, and then of the family that is being edited.
var familyInks = map[string]scene.Ink{pinName(1): scene.Fifth, pinName(2): scene.Fourth, ownLine: scene.Strong}

// look returns a line with no points yet. The LP on an algorithm has that one's ink, and dashes.
func look(s series) Line {
	drawn := Line{Key: s.Name, Name: s.Label, CanHighlight: !s.isFamily()}
	at := max(slices.Index(link.Algorithms(), s.Alg), 0)
	ink := lineInks[at%len(lineInks)]
	switch {
	case s.isFamily():
		drawn.Pen = scene.Pen{Ink: familyInks[s.Name], Width: 2}
	case s.Alg == link.Best:
		drawn.Pen, drawn.Marker = scene.Pen{Ink: scene.Accent, Width: 2}, scene.Disc
	case s.LP:
		drawn.Pen = scene.Pen{Ink: ink, Width: 1.3, Dash: 4}
	default:
		drawn.Pen, drawn.Marker = scene.Pen{Ink: ink, Width: 1.5}, lineMarkers[at%len(lineMarkers)]
	}
	return drawn
}

// A comparisonChart is Compare's chart, with the series of each of its lines.
type comparisonChart struct {
	Comparison
	series []series
}

func chartOf(src shell.Source) comparisonChart {
	c, points := src.Config, shell.ExtraOf[comparison](src).Points
	var chart comparisonChart
	chart.PublishedKey, chart.BoundsKey, chart.OpensPoints = link.PublishedLine, link.BoundsLine, src.Shows("options")
	chart.FirstK, chart.LastK = rangeOf(c)
	if showsLine(c, c.Highlight) {
		chart.Highlight = c.Highlight
	}
	for _, entry := range paperTable() {
		if showsLine(c, link.PublishedLine) && entry.K >= chart.FirstK && entry.K <= chart.LastK {
			chart.Published = append(chart.Published, entry)
		}
	}
	for i, s := range seriesOf(c)[:len(points)] {
		drawn := look(s)
		drawn.Points = slices.Clone(points[i])
		slices.SortStableFunc(drawn.Points, func(a, b scene.Point) int { return cmp.Compare(a.X, b.X) })
		switch {
		case s.isFamily() && chart.LastK-chart.FirstK >= mostFamilyKs:
			drawn.SampledFrom = chart.FirstK + mostFamilyKs - 1
			drawn.Caption = familyInFull(s) + " (dashed: only some k)"
		case s.isFamily():
			drawn.Caption = familyInFull(s)
		case len(drawn.Points) == 0 && src.Result.Done:
			drawn.Caption = s.Label + " has no k in this range"
		}
		if shell.ExtraOf[comparison](src).HasGaps[i] {
			drawn.HasGaps = true
			drawn.Caption += " (not defined at every k)"
		}
		if showsLine(c, s.Name) {
			chart.Lines, chart.series = append(chart.Lines, drawn), append(chart.series, s)
		}
		if s.Alg == link.Best && showsLine(c, link.BoundsLine) {
			chart.BestKnown = drawn.Points
			for _, best := range drawn.Points {
				chart.Bound = append(chart.Bound, scene.Point{X: best.X, Y: prove.LowerBound(int(best.X))})
			}
		}
	}
	singleOf := func(name string, spec link.Spec, r *figure.Run, ink scene.Ink) Single {
		at := scene.Point{X: float64(r.K), Y: r.Discrepancy}
		return Single{Name: name, Title: name + ": " + shell.Describe(spec), Point: at, Ink: ink}
	}
	chart.Chosen = singleOf("chosen", c.Spec, src.Result.Run(), scene.Strong)
	for i, pinned := range src.Result.Runs[1:] {
		if pinned == nil {
			continue
		}
		single := singleOf(pinName(i+1), c.Pins[i], pinned, familyInks[pinName(i+1)])
		// A family has its line, and its pin's k matters only to the timeline below.
		if c.Pins[i].Removal != "" && c.Pins[i].Gamma == 0 && c.Pins[i].Times == nil {
			continue
		}
		chart.Singles = append(chart.Singles, single)
		if single.Point == chart.Chosen.Point {
			chart.Chosen = Single{} // it would hide the pin
		}
	}
	return chart
}

// summary says where each line ends.
func (ch comparisonChart) summary() string {
	text := fmt.Sprintf(
		"The discrepancy for k from %d to %d, as its excess over ln 4, about 1.386.",
		ch.FirstK,
		ch.LastK,
	)
	for _, line := range ch.Lines {
		if len(line.Points) > 0 {
			end := line.Points[len(line.Points)-1]
			text += fmt.Sprintf(" %s has %s at k = %v.", line.Name, format.Fixed(end.Y, 4), end.X)
		}
	}
	if ch.Bound != nil {
		text += " The optimum lies in the band from the proved bound to the best known, which has no width for small k."
	}
	return text
}
