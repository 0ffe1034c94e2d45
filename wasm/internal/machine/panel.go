package machine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/view"
)

// This file writes the values of the controls in the panel beside the pictures.

var (
	stepRows      = form.Numbered("step-row-", view.StepSliders)
	stepSliders   = form.Numbered("step-slider-", view.StepSliders)
	stepValues    = form.Numbered("step-value-", view.StepSliders)
	giveUpButtons = form.Numbered("give-up-", link.MaxPlayK)
	pinNames      = [...]string{"a", "b"}
	lines         = link.Lines()
)

func (m *Machine) writeFields(f *form.Form, keys ...string) {
	for _, key := range keys {
		text := m.typing.text
		if m.typing.key != key {
			text = m.controls[key].value(m.settings.draft)
		}
		f.At(key).Set(form.Value, text).Flag("aria-invalid", m.problem().Key == key)
	}
}

// givenOrDerived writes a value that the link has in full, and a derived one in short.
func givenOrDerived(given, derived float64) string {
	if given != 0 || derived == 0 {
		return unlessZero(given)
	}
	return format.Number(derived, 7)
}

func unlessZero(value float64) string {
	if value == 0 {
		return ""
	}
	return form.Digits(value)
}

func (m *Machine) stopsOfK() edit.Stops {
	if v := view.Of(m.settings.draft.View); !v.Has("alg") {
		return edit.Counts(core.MinK, cmp.Or(v.MostK, core.MaxK))
	}
	return edit.Ks(m.settings.draft.Alg)
}

func (m *Machine) writeK(f *form.Form) {
	stops, k := m.stopsOfK(), m.settings.draft.K
	f.At("k-slider").Slider(0, float64(len(stops)-1), float64(stops.Index(k)), strconv.Itoa(k))
}

func (m *Machine) writeAlgorithm(f *form.Form) {
	f.At("alg-note").Text(m.settings.draft.Alg.Info().Description)
}

// alpha returns the draft's α, or 0 where there is none.
func (m *Machine) alpha() float64 {
	draft := m.settings.draft
	usual := draft.Alg.Info().Alpha.Usual
	if draft.Alpha != 0 || usual == nil || !sameSpec(draft.Spec, m.settings.config.Spec) {
		return draft.Alpha // for a refused k there may be no usual value
	}
	return usual(draft.K)
}

func (m *Machine) writeAlpha(f *form.Form) {
	alpha := m.settings.draft.Alg.Info().Alpha
	f.At("alpha-control").Show(alpha.Of != "")
	if alpha.Of != "" {
		f.At("alpha-note").Text(alpha.Role)
		f.At("alpha-slider").Slider(alpha.Least, alpha.Most, m.alpha(), format.Number(m.alpha(), 4))
	}
}

func (m *Machine) writeGamma(f *form.Form) {
	draft, known := m.settings.draft, m.facts()
	gamma, viaAlpha := cmp.Or(draft.Gamma, known.Gamma), edit.GammaFollowsAlpha(draft.Alg)
	// While the answer is on its way, the slider stays where the visitor has put it.
	if known.GammaLimit != 0 {
		stop := math.Round(gammaStops * math.Log(gamma) / math.Log(known.GammaLimit))
		f.At("gamma-slider").Slider(1, gammaStops, stop, format.Number(gamma, 6))
	}
	switch {
	case !viaAlpha:
		isBest := draft.Alg == link.Best || draft.Alg.Info().TakesGamma && draft.Gamma == 0
		f.At("gamma-best").Switch(form.Checked, isBest)
	case m.question.isCurrent():
		f.At("gamma-best").Switch(form.Checked, math.Abs(gamma-known.OwnBestGamma) < 1e-12*gamma)
	}
	// The best α comes with the curve against γ, which only Explore computes.
	f.At("gamma-best-label").Show(draft.Alg != link.Custom && (!viaAlpha || draft.View == link.Explore))
}

// shownPattern returns the one that the controls show, or nil if none is known yet.
func (m *Machine) shownPattern() core.Pattern {
	if m.settings.draft.Pattern != nil {
		return m.settings.draft.Pattern
	}
	return m.display.schedule().Pattern
}

// patternText lets a long pattern wrap between its numbers.
func patternText(pattern core.Pattern) string {
	if len(pattern) > view.StepSliders {
		return strings.ReplaceAll(pattern.String(), ",", ", ")
	}
	return pattern.String()
}

// timesText writes the visitor's own times in full. Other times are shown only if they are few,
// since they change at each move of a slider.
func (m *Machine) timesText(draft *link.Config) string {
	var items []string
	for _, time := range draft.Times {
		items = append(items, form.Digits(time))
	}
	if s := m.display.schedule(); items == nil && len(s.Pattern) <= view.StepSliders {
		for _, time := range s.Times[s.K:] {
			items = append(items, format.Gamma(time))
		}
	}
	return strings.Join(items, ", ")
}

func (m *Machine) writePattern(f *form.Form) {
	draft, origin := m.settings.draft, m.settings.origin.Spec
	note := "Which to remove; 1 is the oldest."
	stretched := m.settings.run == "k" && draft.Pattern != nil && origin.Pattern != nil && origin.K != draft.K
	if stretched {
		note = fmt.Sprintf("Stretched from (%s) at k = %d.", format.Shorten(origin.Pattern.String(), 7), origin.K)
	}
	f.At("pattern-note").Text(note).Flag("data-changed", stretched)

	pattern := m.shownPattern()
	n := len(pattern)
	if n == 0 {
		return
	}
	f.At("period-slider").Slider(0, float64(len(periodStops)-1), float64(periodStops.Index(n)), strconv.Itoa(n))
	f.At("period-value").Text(strconv.Itoa(n))
	removal := func(slider, value string, step int) {
		f.At(slider).Slider(1, float64(draft.K), float64(pattern[step-1]), "")
		f.At(value).Text(strconv.Itoa(pattern[step-1]))
	}
	f.At("steps").Show(n <= view.StepSliders)
	f.At("picker").Show(n > view.StepSliders)
	if n > view.StepSliders {
		picked := (max(draft.Step, 1)-1)%n + 1
		f.At("picker-slider").Slider(1, float64(n), float64(picked), "")
		f.At("picker-value").Text(strconv.Itoa(picked))
		removal("removal-slider", "removal-value", picked)
		return
	}
	for i, row := range stepRows {
		f.At(row).Show(i < n)
		if i < n {
			removal(stepSliders[i], stepValues[i], i+1)
		}
	}
}

func (m *Machine) writeGame(f *form.Form) {
	c, start := m.settings.config, m.facts().Schedule
	if start.K != c.K {
		return
	}
	g := edit.Game(*c, start)
	from, to := g.Window()
	now := format.Number(g.Current.Now, 5)
	f.At("now-slider").Slider(0, nowStops, math.Round(nowStops*(g.Current.Now-from)/(to-from)), "time "+now)
	f.At("now-value").Text(now)
	hint, note := m.hint.at(c), ""
	for i, id := range giveUpButtons {
		f.At(id).Show(i < c.K).Flag("data-hinted", i+1 == hint.Position)
	}
	if hint.Position > 0 {
		note = fmt.Sprintf("Save at time %s, and give up checkpoint %d.", format.Number(hint.Time, 5), hint.Position)
	}
	f.At("hint-note").Text(note)
	f.At("undo").Flag("aria-disabled", len(c.Moves) == 0)
}

func methodOf(c *link.Config) string {
	if c.Prove {
		return "proof"
	}
	return c.Method.String()
}

func (m *Machine) writeSearch(f *form.Form) {
	draft, label := m.settings.draft, "Start"
	if m.search.Running {
		label = "Stop"
	}
	f.At("search-start").Text(label)
	f.At("search-progress").Attr("value", form.Digits(m.search.published.Share()))
	f.At("search-options").Show(!draft.Prove)
	f.At("bound-row").Show(draft.Prove)
	f.At("rules-notes").Show(draft.Prove)
	f.At("length").Attr("placeholder", strconv.Itoa(2*draft.K))
	f.At("evaluations").Attr("placeholder", strconv.Itoa(edit.UsualEvaluations(draft.K)))
}

func (m *Machine) writeCompare(f *form.Form) {
	draft := m.settings.draft
	for _, line := range lines {
		f.At("line-"+line.Name).Switch(form.Checked, !slices.Contains(draft.Omit, line.Name))
	}
	f.At(form.Root).Flag("data-pinned", draft.Pins[0].K != 0 || draft.Pins[1].K != 0)
	for i, name := range pinNames {
		f.At("open-"+name).Flag("disabled", draft.Pins[i].K == 0)
		f.At("clear-"+name).Flag("disabled", draft.Pins[i].K == 0)
	}
}

func (m *Machine) writePlan(f *form.Form) {
	f.At("format-preview").Text(m.display.content.ExampleName)
	thinning := m.display.content.Thinning
	if m.problem().Text != "" {
		// The plan on show is an earlier one, whose command would thin by other settings than the fields show.
		thinning = view.Thinning{Obstacle: "a setting has to be mended first"}
	}
	f.At("thin-commands").Show(thinning.Obstacle == "")
	f.At("thin-refusal").Show(thinning.Obstacle != "")
	f.At("thin-obstacle").Text(thinning.Obstacle)
	f.At("share-command").Set(form.Value, thinning.Command)
	f.At("share-cron").Set(form.Value, thinning.CronLine)
	f.At("thin-zfs").Show(strings.Contains(m.display.content.ExampleName, "@"))
	f.At("cron-too-long").Show(thinning.IsTooLongForCron())
}
