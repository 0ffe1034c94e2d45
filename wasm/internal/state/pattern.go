package state

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// StepSliders is the length of the longest pattern that gets a slider for each step.
const StepSliders = 12

var (
	stepRows    = form.Numbered("step-row-", StepSliders)
	stepSliders = form.Numbered("step-slider-", StepSliders)
	stepValues  = form.Numbered("step-value-", StepSliders)
	periodStops = edit.Counts(1, core.MaxPeriod)
)

// A periodDrag remembers the pattern from before the period slider moved, so that
// shortening it and lengthening it again loses nothing.
type periodDrag struct{ before, made core.Pattern }

func init() {
	fields["pattern"] = field{
		value: func(m *Machine) string { return patternText(m.pattern()) },
		use: func(m *Machine, typed link.Config) {
			m.adjust(func(c link.Config) link.Config { return edit.Pattern(c, typed.Pattern) })
		},
	}
	sliders["period-slider"] = func(m *Machine, index float64) { m.setPeriod(periodStops.At(int(index))) }
	for i, id := range stepSliders {
		sliders[id] = func(m *Machine, position float64) { m.setRemoval(i+1, int(position)) }
	}
	sliders["picker-slider"] = (*Machine).seek
	sliders["removal-slider"] = func(m *Machine, position float64) { m.setRemoval(m.pickedStep(), int(position)) }
}

// patternText lets a long pattern wrap between its numbers.
func patternText(pattern core.Pattern) string {
	if len(pattern) > StepSliders {
		return strings.ReplaceAll(pattern.String(), ",", ", ")
	}
	return pattern.String()
}

func (m *Machine) setPeriod(n int) {
	if m.pattern() == nil {
		return
	}
	if !slices.Equal(m.pattern(), m.period.made) {
		m.period.before = m.pattern()
	}
	m.adjust(func(c link.Config) link.Config { return edit.Length(c, m.period.before, n) })
	m.period.made = m.pattern()
}

func (m *Machine) setRemoval(step, position int) {
	if pattern := m.pattern(); step <= len(pattern) {
		m.adjust(func(c link.Config) link.Config { return edit.Removal(c, pattern, step, position) })
	}
}

// pickedStep is the step of the period, from 1, that a long pattern's one slider edits.
func (m *Machine) pickedStep() int { return (max(m.draft.Step, 1)-1)%max(len(m.pattern()), 1) + 1 }

func (m *Machine) writePattern(f *form.Form) {
	note := "Which to remove; 1 is the oldest."
	stretched := m.draft.Pattern != nil && m.beforeK.Pattern != nil && m.beforeK.K != m.draft.K
	if stretched {
		note = fmt.Sprintf("Stretched from (%s) at k = %d.", view.Shorten(m.beforeK.Pattern.String(), 7), m.beforeK.K)
	}
	f.At("pattern-note").Text(note).Flag("data-changed", stretched)

	pattern := m.pattern()
	n := len(pattern)
	if n == 0 {
		return
	}
	f.At("period-slider").Slider(0, float64(len(periodStops)-1), float64(periodStops.Index(n)), strconv.Itoa(n))
	f.At("period-value").Text(strconv.Itoa(n))
	removal := func(slider, value string, step int) {
		f.At(slider).Slider(1, float64(m.draft.K), float64(pattern[step-1]), "")
		f.At(value).Text(strconv.Itoa(pattern[step-1]))
	}
	f.At("steps").Show(n <= StepSliders)
	f.At("picker").Show(n > StepSliders)
	if n > StepSliders {
		f.At("picker-slider").Slider(1, float64(n), float64(m.pickedStep()), "")
		f.At("picker-value").Text(strconv.Itoa(m.pickedStep()))
		removal("removal-slider", "removal-value", m.pickedStep())
		return
	}
	for i, row := range stepRows {
		if f.At(row).Show(i < n); i < n {
			removal(stepSliders[i], stepValues[i], i+1)
		}
	}
}
