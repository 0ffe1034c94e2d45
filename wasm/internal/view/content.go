package view

import (
	"slices"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/job"
)

// A Model is all that a view's content is made from. What it points to never changes, so
// equal models give equal content.
type Model struct {
	// Config is the one that Result answers.
	Config *link.Config
	Result *Result
	Failed bool         // the newest question has no result
	Search *SearchState // set in Search alone
	Hint   game.Move    // zero unless one is on show
	Motion Motion
	// Former is the run whose times "Improve the times" has just replaced, or nil.
	Former *figure.Run
	// Exercise is the one that Config is work on, or nil.
	Exercise *judge.Rules
}

// A Motion is a picture on its way from one run to the result's. Its zero value is none.
type Motion struct {
	From *figure.Run
	// Share is how much of the way is done. While a ring is held it stays 0.
	Share float64
	// MovesDots says that the checkpoints move. Otherwise they are the result's already, and the axes move.
	MovesDots bool
}

// Towards returns the run that the motion has come to on its way to another, or nil if it does not lead there.
func (m Motion) Towards(to *figure.Run) *figure.Run {
	switch {
	case m.From == nil || m.From.K != to.K || !slices.Equal(m.From.Pattern, to.Pattern):
		return nil
	case m.Share == 0:
		return m.From
	}
	return m.From.Towards(to, m.Share)
}

// A Result is a worker's reply with its schedules replayed.
type Result struct {
	job.Reply
	runs []*figure.Run // nil for an empty pin
}

// NewResult replays the schedules of a reply, once for all the frames that show it.
func NewResult(reply job.Reply) *Result {
	result := &Result{Reply: reply, runs: make([]*figure.Run, len(reply.Solved))}
	for i, solved := range reply.Solved {
		if solved.Schedule.K != 0 {
			result.runs[i] = figure.NewRun(solved.Schedule, solved.Lower > 0)
		}
	}
	return result
}

// Run returns the replay of the link's own schedule.
func (r *Result) Run() *figure.Run { return r.runs[0] }

// factsOf returns what edits can know from a run alone.
func factsOf(r *figure.Run) edit.Facts {
	return edit.Facts{Schedule: r.Schedule, GammaLimit: min(core.GammaLimit(r.K, r.N, 2), core.MaxGamma)}
}

// extraOf returns the view's own part of the result, which is zero while there is none.
func extraOf[T any](m Model) (extra T) {
	if m.Result != nil {
		extra, _ = m.Result.Extra.(T)
	}
	return extra
}

// Content is what a view shows: its number, its words and its figures.
type Content struct {
	Label       string
	Discrepancy float64 // the large number; 0 if there is none
	// IsBound says that the number is a lower bound, which is written in full.
	IsBound bool
	// Meaning says in a sentence what the number means, or with Warns what is wrong.
	Meaning  string
	Warns    bool
	Standing Standing // zero if the number has no scale
	Stats    []Stat
	// Improve labels the button that takes Facts.Better. Without a label there is no button.
	Improve string
	// ProofLink is the link that the button opens where there is nothing to improve, or "".
	ProofLink string
	Figures   []Figure
	List      *figure.Table // shown below the figures

	// Proof is the proof on show, if there is one. The fields may hold another by now, which has not been started.
	Proof *link.Config
	// NextWord and ProofDocument are set for a proof that lists its words.
	NextWord      Step
	ProofDocument func(address string) string

	// Facts is what edits may use, as long as the content is current.
	Facts edit.Facts
	// Moment is the selected moment in words.
	Moment string
	// Judgement is set in an exercise.
	Judgement judge.Judgement
	// Thinning and ExampleName, which is the name of a snapshot, are set in Plan.
	Thinning    Thinning
	ExampleName string
}

// Number writes the large number.
func (c Content) Number() string {
	switch {
	case c.Discrepancy == 0:
		return format.Missing
	case c.IsBound:
		return format.Fixed(c.Discrepancy, max(decimalsOf(c.Discrepancy), 6))
	}
	return format.Exact(c.Discrepancy)
}

// A Step is a button that opens a link.
type Step struct{ Label, Link string }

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
	Draw           func(width, height float64) figure.Drawing
	// Still is Draw for paper, if that differs: it leaves out what only a pointer can use.
	Still func(width, height float64) figure.Drawing
	// Plain is Still for a paper, if that differs: it also leaves out the time cursor and whatever is selected.
	Plain func(width, height float64) figure.Drawing
	Table func() figure.Table
	// ExactTable is Table with all digits, to be saved as CSV. It is nil where Files have the numbers.
	ExactTable func() figure.Table
	Files      []solve.Format
}

// OnPaper draws the figure for a file or a printer.
func (f Figure) OnPaper(width, height float64) figure.Drawing {
	if f.Still != nil {
		return f.Still(width, height)
	}
	return f.Draw(width, height)
}

// ForPaper draws only the figure, for a paper.
func (f Figure) ForPaper(width, height float64) figure.Drawing {
	if f.Plain != nil {
		return f.Plain(width, height)
	}
	return f.OnPaper(width, height)
}

// A Term is a word with an explanation in web/parts/terms.html.
type Term struct{ Word, ID string }

// Describe names a schedule in a few words.
func Describe(spec link.Spec) string {
	text := spec.Alg.Info().Title
	if spec.Pattern != nil {
		text += " on (" + format.Shorten(spec.Pattern.String(), 24) + ")"
	}
	if spec.Removal != "" {
		text += " on " + formulaInShort(spec.Removal)
	}
	text += ", k = " + strconv.Itoa(spec.K)
	if spec.Alpha != 0 {
		text += ", α = " + format.Number(spec.Alpha, 5)
	}
	if spec.Times != nil {
		spec.Gamma = spec.Times[len(spec.Times)-1]
	}
	if spec.Gamma != 0 {
		text += ", γ = " + format.Gamma(spec.Gamma)
	}
	return text
}

// formulaInShort names a family by the start of its formula for the removals.
func formulaInShort(removal string) string {
	const longest = 28
	if letters := []rune(removal); len(letters) > longest {
		removal = string(letters[:longest]) + "…"
	}
	return "removal " + removal
}
