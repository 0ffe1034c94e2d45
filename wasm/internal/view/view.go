// Package view has the page's views. Each says what it asks to have computed, how
// that is done, and what it then shows: figures, numbers and words. It is pure Go.
package view

import (
	"encoding/gob"
	"slices"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/job"
)

// All is the one table of views, in the order of the menu. The site's menu, lead
// sentences and rules for hiding parts are made from it.
var All = []*View{&exploreView, &playView, &searchView, &compareView, &lowerBoundView, &planView}

// What the page has room for.
const (
	MostFigures = 3
	MostStats   = 5
	// StepSliders is the length of the longest pattern that gets a slider for each step.
	StepSliders = 12
)

// A View is one of the page's views. Name, Title, Lead, Compute and Show are needed.
// Its figures are named in package link, since a link can hide them.
type View struct {
	Name  link.View
	Title string
	Lead  string // one sentence, as HTML
	// Parts names the things besides figures that not every view has.
	Parts []string
	// Keys names the view's own fields.
	Keys []string
	// OwnControls is the number of its controls besides those of the schedule.
	OwnControls int
	// MostK ends the k slider early.
	MostK int
	// Enter adapts a configuration when the view is chosen from the menu.
	Enter func(link.Config, Visitor) link.Config

	// Ask adds to a question, which has the link's schedule, whatever else the result
	// depends on. Compute sees only the question, so the two cannot disagree.
	Ask     func(m Model, question *link.Config)
	Compute func(*job.Job) error
	// Extra is a value of the type that Compute puts in the reply's Extra.
	Extra any
	// Light says that the work for a small schedule is quick enough for the page's own thread.
	Light bool
	Show  func(Model) Content
}

// A Visitor is when and where someone is, and where they have been.
type Visitor struct {
	Now  time.Time
	Zone string // an IANA name, or ""
	// HasCompared says that they have been to Compare, and so its lines are their choice.
	HasCompared bool
}

// Of returns the view of a name. It panics if the table lacks it.
func Of(name link.View) *View {
	return All[slices.IndexFunc(All, func(v *View) bool { return v.Name == name })]
}

// everywhere are the parts that all views have.
var everywhere = []string{"intro", "controls", "k", "result", "footer"}

// Has reports whether the view has a part or a figure.
func (v *View) Has(part string) bool {
	return slices.Contains(v.Parts, part) || slices.Contains(everywhere, part) || v.PlaceOf(part) >= 0
}

// PlaceOf returns the index of the view's first figure of a name, or -1.
func (v *View) PlaceOf(figure string) int {
	return slices.IndexFunc(v.Name.Figures(), func(part link.Part) bool { return part.Name == figure })
}

// Go returns the configuration that choosing the view in the menu leads to. That is always outside the tour.
func (v *View) Go(c link.Config, visitor Visitor) link.Config {
	if c.View != v.Name {
		c.Enlarge = 0
	}
	if v.Enter != nil && c.View != v.Name {
		c = v.Enter(c, visitor)
	}
	c.View, c.Tour = v.Name, 0
	return c
}

// Question returns the part of a model's configuration that the result depends on.
func Question(m Model) link.Config {
	question := link.Default()
	question.View, question.Spec = m.Config.View, m.Config.Spec
	question.Ask, question.Goal = m.Config.Ask, m.Config.Goal
	if ask := Of(question.View).Ask; ask != nil {
		ask(m, &question)
	}
	return question
}

// Compute does the work for a question of any view.
func Compute(j *job.Job) error {
	if j.Config.IsExercise() {
		return computeExercise(j)
	}
	return Of(j.Config.View).Compute(j)
}

func computeSchedule(j *job.Job) error { return j.Solve(j.Config.Spec) }

// NewCodec returns a codec that carries the results of all views.
func NewCodec() *job.Codec {
	for _, v := range All {
		if v.Extra != nil {
			gob.RegisterName(string(v.Name), v.Extra)
		}
	}
	return job.NewCodec()
}

// Build returns the content for a model. Until there is a result, its figures only say why there is none.
func Build(m Model) Content {
	if m.Result != nil && m.Exercise != nil {
		return exerciseContent(m)
	}
	if m.Result != nil {
		return Of(m.Config.View).Show(m)
	}
	words := "Computing…"
	if m.Failed {
		words = "Nothing to draw until the settings are mended."
	}
	notice := Figure{Title: "Picture", Summary: words, Draw: func(width, height float64) figure.Drawing {
		return figure.Notice(words, width, height)
	}}
	return Content{Label: "Discrepancy", Figures: slices.Repeat([]Figure{notice}, len(m.Config.View.Figures()))}
}
