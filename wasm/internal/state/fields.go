package state

import (
	"cmp"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/view"
)

// FieldText returns what a field shows unless the visitor has typed in it. A field's key is that of the link.
func (s *State) FieldText(key string) string {
	c := s.Draft
	switch key {
	case "theme":
		return c.Theme
	case "alg":
		return string(c.Alg)
	case "k":
		return strconv.Itoa(c.K)
	case "alpha":
		return givenOrDerived(c.Alpha, s.Alpha())
	case "gamma":
		return givenOrDerived(c.Gamma, s.Schedule().Gamma)
	case "pattern":
		return patternText(s.Pattern())
	case "removal":
		return c.Removal
	case "period":
		return c.Period
	case "kmin":
		return unlessZero(float64(c.KMin))
	case "kmax":
		return unlessZero(float64(c.KMax))
	case "times":
		return s.timesText()
	case "method":
		return methodOf(c)
	case "bound":
		return unlessZero(c.Bound)
	case "seed":
		return strconv.Itoa(c.Seed)
	case "length":
		return unlessZero(float64(c.Length))
	case "evaluations":
		return unlessZero(float64(c.Evaluations))
	case "highlight":
		return cmp.Or(c.Highlight, "none")
	case "start":
		return c.Start
	case "every":
		return c.Every
	case "until":
		return c.Until
	case "tz":
		return c.Zone
	case "format":
		return c.Format
	}
	panic("state: there is no field " + key)
}

// givenOrDerived writes a value that the link gives in full, and one that was computed in short.
func givenOrDerived(given, derived float64) string {
	if given != 0 || derived == 0 {
		return unlessZero(given)
	}
	if derived >= 1e6 {
		return format.Short(derived) // the exponent has to fit in the field
	}
	return format.Number(derived, 7)
}

func unlessZero(value float64) string {
	if value == 0 {
		return ""
	}
	return form.Digits(value)
}

func methodOf(c *link.Config) string {
	if c.Prove {
		return "proof"
	}
	return c.Method.String()
}

// Alpha returns the draft's α, or 0 if it has none.
func (s *State) Alpha() float64 {
	usual := s.Draft.Alg.Info().Alpha.Usual
	// A draft that was refused may have a k for which there is no usual α.
	if s.Draft.Alpha != 0 || usual == nil || !edit.SameSpec(s.Draft.Spec, s.Config.Spec) {
		return s.Draft.Alpha
	}
	return usual(s.Draft.K)
}

// Pattern returns the pattern that the controls show, or nil if none is known yet.
func (s *State) Pattern() core.Pattern {
	if s.Draft.Pattern != nil {
		return s.Draft.Pattern
	}
	return s.Schedule().Pattern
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
func (s *State) timesText() string {
	var items []string
	for _, time := range s.Draft.Times {
		items = append(items, form.Digits(time))
	}
	if shown := s.Schedule(); items == nil && len(shown.Pattern) <= view.StepSliders {
		for _, time := range shown.Times[shown.K:] {
			items = append(items, format.Gamma(time))
		}
	}
	return strings.Join(items, ", ")
}
