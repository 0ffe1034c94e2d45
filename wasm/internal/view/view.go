// Package view has the page's views. Each says what it asks to have computed, how
// that is done, and what it then shows: figures, numbers and words. It is pure Go.
package view

import (
	"slices"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
)

// All is the one table of views, in the order of the menu. The site's menu, lead
// sentences and rules for hiding parts are made from it.
var All = []*View{&exploreView, &playView, &searchView, &compareView, &proofView, &planView}

// A View is one of the page's views. Name, Title, Lead, Figures, Compute and Show are needed.
type View struct {
	Name  link.View
	Title string
	Lead  string // one sentence, as HTML
	// Figures names the figures, up to three, and Parts the other things that not every
	// view has. The names are those by which a link hides them.
	Figures, Parts []string
	// MostK ends the k slider early.
	MostK int
	// Enter adapts a configuration when the view is chosen from the menu.
	Enter func(link.Config, Visitor) link.Config

	// Ask adds to a question, which has the link's schedule, whatever else the answer
	// depends on. Compute sees only the question, so the two cannot disagree.
	Ask     func(m Model, question *link.Config)
	Compute func(*job.Job) error
	// Extra is a value of the type that Compute puts in the reply's Extra.
	Extra any
	// Light says that the work for a small schedule is quick enough for the page's own thread.
	Light bool
	Show  func(Model) Screen

	// The view's own controls, by element id. Write shows whatever else they need.
	Fields  []Field
	Buttons map[string]Edit
	Boxes   map[string]func(c link.Config, ticked bool) link.Config
	Write   func(f *form.Form, draft link.Config, m Model)
}

// A Visitor is when and where someone is.
type Visitor struct {
	Now  time.Time
	Zone string // an IANA name, or ""
}

// A Field is a text field or a menu whose id is the link's key that it sets.
type Field struct {
	Key   string
	Empty string // what leaving it empty stands for
	Value func(link.Config) string
}

// Of returns the view of a name. It panics if the table lacks it.
func Of(name link.View) *View {
	return All[slices.IndexFunc(All, func(v *View) bool { return v.Name == name })]
}

// everywhere are the parts that all views have.
var everywhere = []string{"intro", "controls", "k", "result", "footer"}

// Has reports whether the view has a part or a figure.
func (v *View) Has(part string) bool {
	return slices.Contains(v.Parts, part) || slices.Contains(v.Figures, part) || slices.Contains(everywhere, part)
}

// A Part is something that a link can hide, with its name in the Share dialog.
type Part struct{ Name, Label string }

// Parts lists them in the dialog's order.
var Parts = []Part{
	{"controls", "all controls"},
	{"alg", "algorithm"},
	{"k", "k"},
	{"alpha", "α"},
	{"gamma", "γ"},
	{"pattern", "pattern"},
	{"result", "numbers"},
	{"timeline", "timeline"},
	{"playback", "playback"},
	{"curve", "curve"},
	{"history", "chart over time"},
	{"table", "table"},
	{"intro", "text"},
	{"footer", "footer"},
}

// Go is the edit that the view's place in the menu makes. It leaves the tour.
func (v *View) Go(c link.Config, visitor Visitor) link.Config {
	if v.Enter != nil && c.View != v.Name {
		c = v.Enter(c, visitor)
	}
	c.View, c.Tour = v.Name, 0
	return c
}

// Question returns the part of a model's configuration that the answer depends on.
func Question(m Model) link.Config {
	question := link.Default()
	question.View, question.Spec = m.Config.View, m.Config.Spec
	if ask := Of(question.View).Ask; ask != nil {
		ask(m, &question)
	}
	return question
}

// Compute does the work for a question of any view.
func Compute(j *job.Job) error { return Of(j.Config.View).Compute(j) }

func computeSchedule(j *job.Job) error { return j.Solve(j.Config.Spec) }

// NewCodec returns a codec that carries the answers of all views.
func NewCodec() *job.Codec {
	var extras []any
	for _, v := range All {
		if v.Extra != nil {
			extras = append(extras, v.Extra)
		}
	}
	return job.NewCodec(extras...)
}

// Build returns the screen for a model, which has no figures until there is a result.
func Build(m Model) Screen {
	if m.Result == nil {
		return Screen{Label: "Discrepancy"}
	}
	return Of(m.Config.View).Show(m)
}
