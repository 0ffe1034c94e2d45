package shell

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/job"
)

// What the page has room for.
const (
	MostFigures = 3
	MostStats   = 5
)

// A Source is all that a view's content is made from. What it points to never changes, so
// equal sources give equal content.
type Source struct {
	View *View
	// Config is the one that Result answers.
	Config *link.Config
	Result *Result
	// State is what the view's [Model.State] has returned, or nil.
	State  any
	Limits *Limits // nil if there are none
	Failed bool    // the newest request has no result
}

// Shows reports whether a part or a detail is on show, as far as a layer or the embed decides that.
func (src Source) Shows(part string) bool {
	return (src.Limits == nil || !slices.Contains(src.Limits.Hidden, part)) &&
		!slices.Contains(lockedDetails(src.Config, src.Limits), part)
}

// Request returns the part of the configuration that the result depends on.
func (src Source) Request() link.Config {
	request := link.Default()
	request.View, request.Spec = src.Config.View, src.Config.Spec
	if src.View.Request != nil {
		src.View.Request(src, &request)
	}
	return request
}

// Content returns what the view shows. Until there is a result, its figures only say why there is none.
func (src Source) Content() Content {
	if src.Result != nil {
		return src.View.Show(src)
	}
	words := "Computing…"
	if src.Failed {
		words = "Nothing to draw until the settings are fixed."
	}
	notice := Figure{Title: "Picture", Summary: words, Draw: func(width, height float64) figure.Drawing {
		return figure.Notice(words, width, height)
	}}
	return Content{Label: "Discrepancy", Figures: slices.Repeat([]Figure{notice}, len(src.View.Figures))}
}

// StateOf returns the view's own state, or zero.
func StateOf[T any](src Source) T {
	state, _ := src.State.(T)
	return state
}

// ExtraOf returns the view's own part of the result, which is zero while there is none.
func ExtraOf[T any](src Source) (extra T) {
	if src.Result != nil {
		extra, _ = src.Result.Extra.(T)
	}
	return extra
}

// A Result is a worker's reply with its schedules replayed.
type Result struct {
	job.Reply
	// Runs has one for each of Solved, which is nil for an empty place.
	Runs []*figure.Run
}

// NewResult replays the schedules of a view's reply, once for all the frames that show it.
func NewResult(v *View, shares ...job.Reply) *Result {
	reply := shares[0]
	if v.Merge != nil {
		reply = v.Merge(shares)
	}
	result := &Result{Reply: reply, Runs: make([]*figure.Run, len(reply.Solved))}
	for i, solved := range reply.Solved {
		if solved.Schedule.K != 0 {
			result.Runs[i] = figure.NewRun(solved.Schedule, solved.Lower > 0)
		}
	}
	return result
}

// Run returns the replay of the link's own schedule.
func (r *Result) Run() *figure.Run { return r.Runs[0] }

// Content is what a view shows: its number, its words and its figures.
type Content struct {
	Label       string
	Discrepancy float64 // the large number; 0 if there is none
	// Decimals is set if the number needs more than the usual six.
	Decimals int
	// Meaning says in a sentence what the number means, or with Warns what is wrong.
	Meaning string
	Warns   bool
	Scale   Scale // zero if the number has none
	Stats   []Stat
	// Improve labels the button that takes Facts.Better. Without a label there is no button.
	Improve string
	// ImproveLink is what that button opens where there is nothing to improve, or "".
	ImproveLink string
	// Figures has one for each of [View.Figures].
	Figures []Figure
	List    *figure.Table // shown below the figures

	// Facts is what edits may use, as long as the content is current.
	Facts edit.Facts
	// Own is for the view's own controls, which get it from [OwnOf].
	Own any
}

// OwnOf returns the Own of the content on show, or zero if that is another view's.
func OwnOf[T any](sh *Shell) T {
	own, _ := sh.display.content.Own.(T)
	return own
}

// Number writes the large number.
func (c Content) Number() string {
	if c.Discrepancy == 0 {
		return format.Missing
	}
	return format.Fixed(c.Discrepancy, max(c.Decimals, 6))
}

// A Scale places the large number beside the optimum, which lies from Bound to BestKnown.
type Scale struct {
	Bound, BestKnown float64
	Words            string
}

// A Stat is a small number beside the large one.
type Stat struct{ Label, Value, Note string }

// A Figure is a picture that can be drawn at any size, with its text alternatives.
// The zero Figure takes no room.
type Figure struct {
	Title, Summary string
	// Subject is the schedule that it shows, or zero.
	Subject link.Spec
	// These two are set if that schedule is not the link's own. OwnTab labels the figure's tab,
	// and the figure's files link to Exported alone.
	OwnTab   string
	Exported link.Spec
	Term     Term // one that the picture uses, if any
	// HasLayouts says that it is a timeline, which is drawn in Layout.
	HasLayouts bool
	Layout     link.Layout

	Draw func(width, height float64) figure.Drawing
	// DrawStatic, if it is set, leaves out what only a pointer can use. Slides and printouts use it.
	DrawStatic func(width, height float64) figure.Drawing
	// DrawBare, if it is set, also leaves out the time cursor and whatever is selected. Figures for articles use it.
	DrawBare func(width, height float64) figure.Drawing

	Table func() figure.Table
	// ExactTable is Table with all digits, to be saved as CSV. It is nil where Files have the numbers.
	ExactTable func() figure.Table
	Files      []solve.Format
}

// Static draws the figure for a slide or a printer.
func (f Figure) Static(width, height float64) figure.Drawing {
	if f.DrawStatic != nil {
		return f.DrawStatic(width, height)
	}
	return f.Draw(width, height)
}

// Bare draws the figure for an article.
func (f Figure) Bare(width, height float64) figure.Drawing {
	if f.DrawBare != nil {
		return f.DrawBare(width, height)
	}
	return f.Static(width, height)
}

// A Term is a word with an explanation in web/parts/terms.html.
type Term struct{ Word, ID string }
