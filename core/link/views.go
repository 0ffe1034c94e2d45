package link

import "slices"

// A View is one of the page's views.
type View string

// The views.
const (
	Explore View = "explore"
	Proof   View = "proof" // the lower bound; the prover belongs to Search
	Search  View = "search"
	Compare View = "compare"
	Play    View = "play"
	Plan    View = "plan"
)

// Lessons is how many lessons the tour has. It may grow.
const Lessons = 12

// A Part is something on the page that the key hide can name.
type Part struct {
	Name  string
	Label string // what the page calls it
}

var (
	timeline = Part{"timeline", "Timeline"}
	curve    = Part{"curve", "Curve"}
	history  = Part{"history", "Over time"}
)

// viewTable has each view with its figures, in their order on the page.
// A figure's tab, its box in the Share dialog and its name for hide all follow from here.
var viewTable = []struct {
	view    View
	figures []Part
}{
	{Explore, []Part{timeline, curve, history}},
	{Proof, []Part{timeline, {curve.Name, "ln 4"}}},
	{Search, []Part{{curve.Name, "Overview"}, {timeline.Name, "Word"}}},
	{Compare, []Part{curve, timeline, timeline}},
	{Play, []Part{timeline, history}},
	{Plan, []Part{timeline, history}},
}

func viewNames() []View {
	var names []View
	for _, row := range viewTable {
		names = append(names, row.view)
	}
	return names
}

// Figures returns the view's figures, in their order on the page.
func (v View) Figures() []Part {
	for _, row := range viewTable {
		if row.view == v {
			return slices.Clone(row.figures)
		}
	}
	return nil
}

// Parts returns all that a link can hide, in the order in which a link names them.
func Parts() []Part {
	// The first three figures stand among the rest because released links are written in this order.
	parts := []Part{
		{"intro", "Text"},
		{"controls", "All controls"},
		{"alg", "Algorithm"},
		{"k", "k"},
		{"alpha", "α"},
		{"gamma", "γ"},
		{"pattern", "Pattern"},
		{"result", "Numbers"},
		timeline,
		{"playback", "Playback"},
		curve,
		history,
		{"table", "Table"},
		{"footer", "Footer"},
		{"improve", "“Improve” and “see why”"},
	}
	for _, row := range viewTable {
		for _, figure := range row.figures {
			if !slices.ContainsFunc(parts, func(part Part) bool { return part.Name == figure.Name }) {
				parts = append(parts, figure)
			}
		}
	}
	return parts
}

// A Line is one line of the compare view, which the keys omit and highlight can name.
type Line struct {
	Name  string
	Label string
	// Alg is empty for [PublishedLine] and [BoundsLine].
	Alg Algorithm
	// LP says that the line has the LP's times on the algorithm's pattern.
	LP bool
}

// The names of the lines that belong to no algorithm.
const (
	PublishedLine = "published"
	BoundsLine    = "bounds"
)

// Lines returns the lines of the compare view. Each algorithm that k alone determines has one.
func Lines() []Line {
	var lines []Line
	for _, info := range algorithms {
		if info.TakesPattern {
			continue
		}
		lines = append(lines, Line{Name: string(info.Name), Label: info.Title, Alg: info.Name})
		if info.TakesAlpha {
			name, label := string(info.Name)+"-lp", "LP on "+info.Title
			lines = append(lines, Line{Name: name, Label: label, Alg: info.Name, LP: true})
		}
	}
	return append(lines, Line{Name: PublishedLine, Label: "The paper’s table"}, Line{Name: BoundsLine, Label: "Bounds"})
}

// The names are listed once, since a link is checked at every move of a drag.
var views, partNames, lineNames = viewNames(), namesOfParts(), namesOfLines()

func namesOfParts() []string {
	var names []string
	for _, part := range Parts() {
		names = append(names, part.Name)
	}
	return names
}

func namesOfLines() []string {
	var names []string
	for _, line := range Lines() {
		names = append(names, line.Name)
	}
	return names
}
