// Package schedule is the editor of k, α, γ, the pattern and the times, which several views show,
// with the figures and words about a schedule that they share.
package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

// Layer is the editor. A view shows those of its controls whose parts it has.
var Layer = shell.Layer{ID: "schedule", New: newEditor}

type editor struct {
	sh *shell.Shell
	// ownTimes is the visitor's last schedule with times of their own, once something else has replaced it.
	ownTimes link.Spec
	// typedPattern is the last pattern that the visitor has typed.
	typedPattern core.Pattern
	// showsTimes says that the row of the times and the formulas is open. A newcomer has no use for it.
	showsTimes bool
}

func newEditor(sh *shell.Shell) shell.Model {
	e := &editor{sh: sh}
	return shell.Model{Controls: slices.Concat(e.fields(), e.sliders(), e.menus()), Update: e.update}
}

// fields are kept up to date in every view, since scripts may read them.
func (e *editor) fields() []*shell.Control {
	sh := e.sh
	byText := func(change func(string) edit.Edit) func(string) (edit.Edit, error) {
		return func(text string) (edit.Edit, error) { return change(text), nil }
	}
	all := []*shell.Control{
		e.valueField("alg", func() string { return string(sh.Draft().Alg) }, e.chooseAlgorithm),
		e.valueField("k", func() string { return strconv.Itoa(sh.Draft().K) },
			func(typed link.Config) edit.Edit { return e.setK(typed.K) }),
		e.valueField("alpha", e.alphaText, func(typed link.Config) edit.Edit { return edit.Alpha(typed.Alpha) }).
			Empty("default"),
		e.valueField("gamma", e.gammaText, gammaOrBest).Empty("best").Computed(),
		// Waiting texts are tried in this order. A period needs its removals, and times need their pattern.
		shell.Field("removal", func() string { return sh.Draft().Removal }, byText(edit.RemovalFormula)).
			In("family").Waits(),
		shell.Field("period", func() string { return sh.Draft().Period }, byText(edit.PeriodFormula)).
			In("family").Waits(),
		e.valueField("pattern", e.patternText, e.setPattern).In("pattern").Computed().Waits(),
		shell.Field("times", e.timesText, byText(edit.Times)).In("pattern").Computed().Waits(),
	}
	for _, field := range all {
		field.Always()
	}
	return all
}

// valueField declares a field whose edit depends on its value. The value comes in a copy of the draft.
func (e *editor) valueField(key string, text func() string, change func(typed link.Config) edit.Edit) *shell.Control {
	return shell.Field(key, text, func(text string) (edit.Edit, error) {
		typed, err := e.sh.Draft().With(key, text)
		return change(typed), err
	})
}

func gammaOrBest(typed link.Config) edit.Edit {
	if typed.Gamma == 0 {
		return edit.BestGamma
	}
	return edit.Gamma(typed.Gamma)
}

func (e *editor) setPattern(typed link.Config) edit.Edit {
	e.typedPattern = typed.Pattern
	return edit.Pattern(typed.Pattern)
}

// chooseAlgorithm gives the visitor their own times back, if they have had any.
func (e *editor) chooseAlgorithm(typed link.Config) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		if typed.Alg.Info().TakesTimes && c.Times == nil && e.ownTimes.K != 0 {
			return edit.WithSpec(c, e.ownTimes), nil
		}
		return edit.Algorithm(typed.Alg)(c, known)
	}
}

func (e *editor) setK(k int) edit.Edit {
	v := e.sh.View()
	return func(c link.Config, known edit.Context) (link.Config, error) {
		if v.ScheduleAt != nil && c.Times == nil {
			return edit.WithSpec(c, v.ScheduleAt(k)), nil
		}
		next, err := edit.K(k)(c, known)
		switch typed := e.typedPattern; {
		case err != nil:
		case typed != nil && slices.Equal(typed, known.Origin.Spec.Pattern) && typed.Check(k) == nil:
			next.Pattern = typed // what was typed and still fits is not stretched
		case !v.Has("alg") && next.Pattern == nil && next.Times == nil && next.Spec.Check() != nil:
			// Without a menu of algorithms, one that does not take this k has to give way.
			next = edit.WithSpec(next, link.Spec{Alg: link.Recursive, K: k})
		}
		return next, err
	}
}

func (e *editor) menus() []*shell.Control {
	sh := e.sh
	all := []*shell.Control{
		shell.TickBox("gamma-best", e.isGammaBest, func(ticked bool) error {
			if ticked {
				return sh.Edit(edit.BestGamma)
			}
			return sh.Edit(edit.OwnGamma)
		}).In("gamma"),
		shell.Button("show-times", shell.Does(func() { e.showsTimes = !e.showsTimes })).
			In("pattern").Writes(e.writeTimesRow),
		shell.Output(e.writeAlgorithm).In("alg"),
		shell.Output(e.writeAlpha).In("alpha"),
		shell.Output(e.writeGamma).In("gamma"),
		shell.Output(e.writePattern).In("pattern"),
		shell.Output(func(f *form.Form) { f.At(form.Root).Flag("data-family", sh.FieldText("removal") != "") }),
	}
	for _, id := range []string{"explore-example", "compare-example"} {
		menu := shell.Menu(id, func() string { return "none" }, e.takeExample)
		all = append(all, menu.In("family").Replaces("removal", "period", "pattern", "times"))
	}
	return all
}

func (e *editor) takeExample(name string) error {
	at := slices.IndexFunc(edit.Examples, func(example edit.Example) bool { return example.Name == name })
	if at < 0 {
		return nil
	}
	return e.sh.Edit(edit.TakeExample(edit.Examples[at]))
}

func (e *editor) update(event shell.Event) {
	switch event := event.(type) {
	case shell.Opened:
		c := e.sh.Config()
		e.ownTimes, e.typedPattern = link.Spec{}, nil
		e.showsTimes = e.showsTimes || c.Times != nil || c.Removal != ""
	case shell.Changed:
		e.showsTimes = e.showsTimes || event.Control == "alg" && e.sh.Config().Times != nil
		if !event.IsLink && !event.IsNewView {
			e.sayWhatElseChanged(event.Control, event.Origin, e.sh.Config())
		}
	}
}

// sayWhatElseChanged tells the visitor if an edit has moved k or replaced their times, and keeps those times.
func (e *editor) sayWhatElseChanged(control string, before, after *link.Config) {
	var note string
	isKChosen := slices.Contains([]string{"k", "k-slider", shell.Pictures}, control)
	if after.K != before.K && !isKChosen && e.sh.View().Has("alg") {
		subject := after.Alg.Info().Title + " does not take"
		if after.Removal != "" {
			subject = "That family is not defined at"
		}
		atOldK := after.Spec
		atOldK.K = before.K
		if after.Pattern == nil && after.Times == nil && atOldK.Check() != nil {
			note = fmt.Sprintf("%s k = %d, so k is now %d. ", subject, before.K, after.K)
		}
	}
	if before.Times != nil && after.Times == nil {
		e.ownTimes = before.Spec
		note += e.wayBack(control)
	}
	if note != "" {
		e.sh.Note(strings.TrimSpace(note))
	}
}

// wayBack says how the visitor gets their times back. Improve shows them beside the better ones, and needs no word.
func (e *editor) wayBack(control string) string {
	limits := cmp.Or(e.sh.Limits(), new(shell.Limits))
	isOffered := limits.Offers == nil || limits.Offers(link.Custom)
	hidden := e.sh.Hidden()
	switch {
	case control == "improve":
		return ""
	case isOffered && e.sh.View().Has("alg") && !slices.Contains(hidden, "alg") && !slices.Contains(hidden, "controls"):
		return "Your times are not lost: choose “" + link.Custom.Info().Title + "” under Algorithm to get them back."
	case !e.sh.Framed:
		return "Your times are not lost: the browser’s Back returns to them."
	}
	return ""
}
