// Package ids names the page's rows of like elements, which the machine listens to and the renderer writes to.
package ids

import (
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// The elements of each figure, by its place.
var (
	Plots            = form.Numbered("plot-", view.MostFigures)
	NowButtons       = form.Numbered("now-", view.MostFigures)
	RowsButtons      = form.Numbered("rows-", view.MostFigures)
	LifelinesButtons = form.Numbered("lifelines-", view.MostFigures)
	EnlargeButtons   = form.Numbered("enlarge-", view.MostFigures)
	DataButtons      = form.Numbered("data-", view.MostFigures)
	// Tabs has one more, for the list.
	Tabs = form.Numbered("tab-", view.MostFigures+1)
)

// The controls that come in rows.
var (
	StepSliders   = form.Numbered("step-slider-", view.StepSliders)
	LessonButtons = form.Numbered("open-lesson-", link.Lessons)
	GiveUpButtons = form.Numbered("give-up-", link.MaxPlayK)
)

// ExampleMenus offer families to start from. They hold no value, and so are no fields.
var ExampleMenus = []string{"explore-example", "compare-example"}

// Pins has the ending of the ids of each pin's buttons.
var Pins = [...]string{"a", "b"}

// FileFormats are those that have a button, whose id is "export-" and the format.
var FileFormats = []solve.Format{
	solve.ScheduleCSV, solve.ScheduleJSON, solve.CurveCSV, solve.CurveJSON,
	solve.PlanCSV, solve.PlanJSON, solve.ProgramLP,
}

// Menu returns the id of a view's entry in the menu.
func Menu(v *view.View) string { return "menu-" + string(v.Name) }
