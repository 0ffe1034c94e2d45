package view

import (
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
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
	job.Reply
	runs []*run
}

// NewResult replays the schedules of a reply, once for all the frames that show it.
func NewResult(reply job.Reply) *Result {
	result := &Result{Reply: reply}
	for _, solved := range reply.Solved {
		result.runs = append(result.runs, newRun(solved))
	}
	return result
}

// extra returns the view's own part of the result, which is zero while there is none.
func extra[T any](m Model) (answer T) {
	if m.Result != nil {
		answer, _ = m.Result.Extra.(T)
	}
	return answer
}

// A Screen is one view's content.
type Screen struct {
	Label       string
	Discrepancy float64 // the large number; 0 if there is none
	// Meaning says in a sentence what the number means, or with Warns what is wrong.
	Meaning  string
	Warns    bool
	Standing Standing // zero if the number has no scale
	Stats    []Stat
	Improve  Offer
	Figures  []Figure
	List     *Table // shown below the figures

	// What the controls can use, where the view knows it: the end of the γ curve, the
	// best γ for the algorithm's own times, and the selected moment in words.
	GammaLimit, OwnBestGamma float64
	Moment                   string
}

// Number writes the large number.
func (s Screen) Number() string {
	if s.Discrepancy == 0 {
		return missing
	}
	return exact(s.Discrepancy)
}

// An Offer is a button. With no Edit it is dimmed, and with no Label it takes no room.
type Offer struct {
	Label string
	Edit  Edit
}

// A Stat is a small number beside the large one.
type Stat struct{ Label, Value, Note string }

// A Figure is a picture that can be drawn at any size, with its text alternatives.
// The zero Figure takes no room.
type Figure struct {
	Title, Summary string
	Subject        link.Spec
	Term           Term // one that the picture uses, if any
	Layouts        bool // it is a timeline that has both
	Pin            int  // from 1, if the subject is a pin and not the link's own schedule
	Draw           func(width, height float64) Drawing
	Table          func() Table
	Files          []solve.Format
}

// A Term is a word with an explanation in web/parts/terms.html.
type Term struct{ Word, ID string }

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

const missing = "–"

// Describe names a schedule in a few words.
func Describe(spec link.Spec) string {
	text := spec.Alg.Info().Title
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
