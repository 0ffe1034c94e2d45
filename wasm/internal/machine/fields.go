package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// A field is a text field or a menu. Its id is the key of the link whose syntax it takes.
type field struct {
	// edit returns what entering a text does. It fails if the text cannot be read at all.
	edit func(draft *link.Config, key, text string) (edit.Edit, error)
	// empty is the text that leaving the field empty stands for.
	empty string
	// isDate lets the field take a word such as "today".
	isDate bool
	// isComputed says that the field shows part of the result wherever the link gives no value.
	isComputed bool
}

var fields = map[string]field{
	"theme": {edit: setKey},

	"alg":     {edit: byValue(func(typed link.Config) edit.Edit { return edit.Algorithm(typed.Alg) })},
	"k":       {edit: byValue(func(typed link.Config) edit.Edit { return edit.K(typed.K) })},
	"alpha":   {edit: byValue(func(typed link.Config) edit.Edit { return edit.Alpha(typed.Alpha) }), empty: "default"},
	"gamma":   {edit: byValue(gammaOrBest), empty: "best", isComputed: true},
	"pattern": {edit: byValue(setPattern), isComputed: true},
	"times":   {edit: byText(edit.Times), isComputed: true},

	"removal": {edit: byText(edit.RemovalFormula)},
	"period":  {edit: byText(edit.PeriodFormula)},

	"method":      {edit: setKey},
	"bound":       {edit: setBound, empty: "default"},
	"seed":        {edit: setKey, empty: "0"},
	"length":      {edit: setKey, empty: "0"},
	"evaluations": {edit: setKey, empty: "0"},

	"highlight": {edit: setKey},
	"kmin":      {edit: setRangeEnd},
	"kmax":      {edit: setRangeEnd},

	// The worker checks these, since it has the time zones.
	"start":  {edit: setKey, isDate: true},
	"every":  {edit: setKey},
	"until":  {edit: setKey, isDate: true},
	"tz":     {edit: setKey},
	"format": {edit: setKey},
}

// setKey is for a field that sets its key and nothing else.
func setKey(_ *link.Config, key, text string) (edit.Edit, error) { return edit.Key(key, text), nil }

func setBound(_ *link.Config, _, text string) (edit.Edit, error) { return edit.Bound(text), nil }

func setRangeEnd(_ *link.Config, key, text string) (edit.Edit, error) {
	return edit.RangeEnd(key, text), nil
}

// byText leaves the reading to the edit. Times, for example, can be read only once the pattern is known.
func byText(change func(text string) edit.Edit) func(*link.Config, string, string) (edit.Edit, error) {
	return func(_ *link.Config, _, text string) (edit.Edit, error) { return change(text), nil }
}

// byValue is for a field whose edit depends on the value. The value comes in a copy of the draft.
func byValue(change func(typed link.Config) edit.Edit) func(*link.Config, string, string) (edit.Edit, error) {
	return func(draft *link.Config, key, text string) (edit.Edit, error) {
		typed, err := draft.With(key, text)
		return change(typed), err
	}
}

func gammaOrBest(typed link.Config) edit.Edit {
	if typed.Gamma == 0 {
		return edit.BestGamma
	}
	return edit.Gamma(typed.Gamma)
}

func setPattern(typed link.Config) edit.Edit { return edit.Pattern(typed.Pattern) }
