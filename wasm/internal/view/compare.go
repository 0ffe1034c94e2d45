package view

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
		return figure.Published{K: k, Discrepancy: q, Note: "published, proved impossible", IsImpossible: true}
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
	Lead: "The algorithms against <var>k</var>, and your own idea as a formula. " +
		"<strong>Lower is better;</strong> click a point to open it.",
	Parts: []string{"alg", "alpha"}, Keys: []string{"highlight", "kmin", "kmax"}, OwnControls: 3,
	Ask: func(m Model, q *link.Config) {
		q.Pins, q.Omit, q.KMin, q.KMax = m.Config.Pins, m.Config.Omit, m.Config.KMin, m.Config.KMax
	},
	Compute: computeCompare, Extra: comparison{}, Show: compareContent, Enter: enterCompare,
}

// enterCompare starts with the paper's algorithms, the best known and the band, unless the visitor has chosen lines.
func enterCompare(c link.Config, visitor Visitor) link.Config {
	if c.Omit == nil && c.Highlight == "" && !visitor.HasCompared {
		c.Omit = []string{"linear-lp", "doubling", "binary-lp", "recursive", "greedy", "greedy-lp", link.PublishedLine}
	}
	return c
}

// PinName is what the page calls a pin, counted from 1.
func PinName(pin int) string { return string(rune('A' + pin - 1)) }

func compareContent(m Model) Content {
	r, chart := m.Result.Run(), chartOf(m)
	plain := chart
	plain.Chosen = figure.Single{}
	content := Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: meaning(r.K, r.Discrepancy),
		Stats: []Stat{boundStat(r.K)}, Facts: factsOf(r),
		Figures: []Figure{{
			Title: "Discrepancy against k", Summary: chart.summary(), Draw: chart.Draw, Plain: plain.Draw,
			Table:      func() figure.Table { return chart.table(false) },
			ExactTable: func() figure.Table { return chart.table(true) },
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

// familyInks are those of the pins, and then of the family that is being edited.
var familyInks = map[string]scene.Ink{PinName(1): scene.Fifth, PinName(2): scene.Fourth, ownLine: scene.Strong}

// look returns a line with no points yet. The LP on an algorithm has that one's ink, and dashes.
func look(s series) figure.Line {
	drawn := figure.Line{Key: s.Name, Name: s.Label, CanHighlight: !s.isFamily()}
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
	figure.Comparison
	series []series
}

func chartOf(m Model) comparisonChart {
	c, points := m.Config, extraOf[comparison](m)
	var chart comparisonChart
	chart.PublishedKey, chart.BoundsKey, chart.OpensPoints = link.PublishedLine, link.BoundsLine, m.shows("options")
	chart.FirstK, chart.LastK = RangeOf(c)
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
		case len(drawn.Points) == 0 && m.Result.Done:
			drawn.Caption = s.Label + " has no k in this range"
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
	singleOf := func(name string, spec link.Spec, r *figure.Run, ink scene.Ink) figure.Single {
		at := scene.Point{X: float64(r.K), Y: r.Discrepancy}
		return figure.Single{Name: name, Title: name + ": " + Describe(spec), Point: at, Ink: ink}
	}
	chart.Chosen = singleOf("chosen", c.Spec, m.Result.Run(), scene.Strong)
	for i, pinned := range m.Result.runs[1:] {
		if pinned == nil {
			continue
		}
		single := singleOf(PinName(i+1), c.Pins[i], pinned, familyInks[PinName(i+1)])
		// A family has its line, and its pin's k matters only to the timeline below.
		if c.Pins[i].Removal != "" && c.Pins[i].Gamma == 0 && c.Pins[i].Times == nil {
			continue
		}
		chart.Singles = append(chart.Singles, single)
		if single.Point == chart.Chosen.Point {
			chart.Chosen = figure.Single{} // it would hide the pin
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

// openPoint returns the edit that opens a line's schedule at some k.
func openPoint(point figure.OpenPoint) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		for _, s := range seriesOf(&c) {
			if s.Name == point.Line && s.given(point.K).Check() == nil {
				return edit.Open(s.specAt(point.K))(c, known)
			}
		}
		return c, nil // the line has gone since the picture was drawn
	}
}

// openSingle returns the edit that opens a pin by its name, or else the schedule that is chosen.
func openSingle(single figure.OpenSingle) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		for place := range c.Pins {
			if PinName(place+1) == single.Name {
				return edit.OpenPin(place)(c, known)
			}
		}
		return edit.Open(c.Spec)(c, known)
	}
}
