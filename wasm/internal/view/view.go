// Package view turns a configuration and its results into what the page shows:
// figures, numbers and words. It is pure Go.
package view

import (
	"fmt"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/message"
	"checkpointlab/wasm/internal/scene"
)

// An Edit changes a configuration.
type Edit = func(link.Config) link.Config

// A Model is all that a screen is made from.
type Model struct {
	// Config is the one that Result answers.
	Config link.Config
	Result *Result
	Search SearchState
	Hint   link.Move // zero unless one is on show
}

// A Result is a worker's reply with its schedules replayed.
type Result struct {
	message.Reply
	runs []*run
}

// NewResult replays the schedules of a reply, once for all the frames that show it.
func NewResult(reply message.Reply) *Result {
	result := &Result{Reply: reply}
	for _, solved := range reply.Solved {
		result.runs = append(result.runs, newRun(solved))
	}
	return result
}

// A Screen is one view's content.
type Screen struct {
	Label       string
	Discrepancy float64 // the large number; 0 if there is none
	Stats       []Stat
	// Improve, if not nil, leads to a better schedule with the same pattern.
	Improve Edit
	Figures []Figure
	List    *Table // shown below the figures
}

// Number writes the large number.
func (s Screen) Number() string {
	if s.Discrepancy == 0 {
		return missing
	}
	return exact(s.Discrepancy)
}

// A Stat is a small number beside the large one.
type Stat struct{ Label, Value, Note string }

// A Figure is a picture that can be drawn at any size, with its text alternatives.
type Figure struct {
	Part           string // the name that hides it in a link
	Title, Summary string
	Subject        link.Spec
	Draw           func(width, height float64) Drawing
	Table          func() Table
	Files          []solve.Format
}

// Placeholder returns a figure that only says something.
func Placeholder(title, words string) Figure {
	return Figure{Title: title, Summary: words, Draw: func(width, height float64) Drawing {
		p := scene.New(width, height)
		p.Notice(words)
		return Drawing{Picture: p}
	}}
}

// A Drawing is a picture and what is where in it.
type Drawing struct {
	*scene.Picture
	Probe func(scene.Point) Target
}

// A Target is what a pointer is on. Its zero value is nothing.
type Target struct {
	Tip  string
	Box  scene.Box
	Edit Edit // of a click
	Drag bool // the edit follows the pointer
}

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

// Build returns the screen for a model, which has no figures until there is a result.
func Build(m Model) Screen {
	if m.Result == nil || len(m.Result.runs) == 0 {
		return Screen{Label: "Discrepancy"}
	}
	switch m.Config.View {
	case link.Proof:
		return proofScreen(m)
	case link.Search:
		return searchScreen(m)
	case link.Compare:
		return compareScreen(m)
	case link.Play:
		return playScreen(m)
	case link.Plan:
		return planScreen(m)
	default:
		return exploreScreen(m)
	}
}

const missing = "–"

var algorithmNames = map[link.Algorithm]string{
	link.Linear: "Linear", link.Simple: "Simple", link.Doubling: "Doubling", link.Binary: "Binary",
	link.Recursive: "Recursive", link.LP: "LP", link.Best: "Best known",
}

// Describe names a schedule in a few words.
func Describe(spec link.Spec) string {
	text := algorithmNames[spec.Alg]
	if spec.Pattern != nil {
		text += " on (" + Shorten(spec.Pattern.String(), 24) + ")"
	}
	text += ", k = " + strconv.Itoa(spec.K)
	if spec.Alpha != 0 {
		text += ", α = " + scene.Number(spec.Alpha, 5)
	}
	if spec.Gamma != 0 {
		text += ", γ = " + gammaText(spec.Gamma)
	}
	return text
}

// Shorten cuts ASCII text to about the given length.
func Shorten(text string, length int) string {
	if len(text) <= length {
		return text
	}
	return text[:length] + "…"
}
