package link

import "slices"

// A View is one of the page's views.
type View string

// The views.
const (
	Explore View = "explore"
	Proof   View = "proof" // the lower bound; the prover's links are those of Search, with method=proof
	Search  View = "search"
	Compare View = "compare"
	Play    View = "play"
	Plan    View = "plan"
)

// viewTable has each view with the number of its figures, which the key enlarge counts.
var viewTable = []struct {
	view    View
	figures int
}{
	{Explore, 3},
	{Proof, 2},
	{Search, 2},
	{Compare, 3},
	{Play, 2},
	{Plan, 2},
}

func viewNames() []View {
	var names []View
	for _, row := range viewTable {
		names = append(names, row.view)
	}
	return names
}

// Figures returns how many figures the view has.
func (v View) Figures() int {
	for _, row := range viewTable {
		if row.view == v {
			return row.figures
		}
	}
	return 0
}

// partNames are in the order in which a link names them. A new one goes at the end.
var partNames = []string{
	"intro", "controls", "alg", "k", "alpha", "gamma", "pattern", "result", "timeline", "playback", "curve", "history",
	"table", "footer", "improve",
}

// Parts returns all that the key hide can name.
func Parts() []string { return slices.Clone(partNames) }

// A Line is one line of the compare view, which the keys omit and highlight can name.
type Line struct {
	Name string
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
		lines = append(lines, Line{Name: string(info.Name), Alg: info.Name})
		if info.TakesAlpha {
			lines = append(lines, Line{Name: string(info.Name) + "-lp", Alg: info.Name, LP: true})
		}
	}
	return append(lines, Line{Name: PublishedLine}, Line{Name: BoundsLine})
}

// The names are listed once, since a link is checked at every move of a drag.
var views, lineNames = viewNames(), namesOfLines()

func namesOfLines() []string {
	var names []string
	for _, line := range Lines() {
		names = append(names, line.Name)
	}
	return names
}
