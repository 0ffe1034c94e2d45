package schedule

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

// This file has what the editor's fields show, and the notes beside them.

// shown returns the schedule on show, which may be out of date, and is zero if there is none.
func (e *editor) shown() core.Schedule { return e.sh.Content().Facts.Schedule }

// Pattern returns the pattern that the controls show, or nil if none is known yet.
func Pattern(sh *shell.Shell) core.Pattern {
	if pattern := sh.Draft().Pattern; pattern != nil {
		return pattern
	}
	return sh.Content().Facts.Pattern
}

// alpha returns the draft's α, or 0 if it has none.
func (e *editor) alpha() float64 {
	draft := e.sh.Draft()
	usual := draft.Alg.Info().Alpha.Usual
	// A draft that was refused may have a k for which there is no usual α.
	if draft.Alpha != 0 || usual == nil || !edit.SameSpec(draft.Spec, e.sh.Config().Spec) {
		return draft.Alpha
	}
	return usual(draft.K)
}

func (e *editor) alphaText() string { return givenOrDerived(e.sh.Draft().Alpha, e.alpha()) }

func (e *editor) gammaText() string { return givenOrDerived(e.sh.Draft().Gamma, e.shown().Gamma) }

// givenOrDerived writes a value that the link gives in full, and one that was computed in short.
func givenOrDerived(given, derived float64) string {
	switch {
	case given != 0:
		return form.Digits(given)
	case derived == 0:
		return ""
	case derived >= 1e6:
		return format.Short(derived) // the exponent has to fit in the field
	}
	return format.Number(derived, 7)
}

// patternText lets a long pattern wrap between its numbers.
func (e *editor) patternText() string {
	pattern := Pattern(e.sh)
	if len(pattern) > StepSliders {
		return strings.ReplaceAll(pattern.String(), ",", ", ")
	}
	return pattern.String()
}

// timesText writes the visitor's own times in full. Other times are shown only if they are few,
// since they change at each move of a slider.
func (e *editor) timesText() string {
	var items []string
	for _, time := range e.sh.Draft().Times {
		items = append(items, form.Digits(time))
	}
	if shown := e.shown(); items == nil && len(shown.Pattern) <= StepSliders {
		for _, time := range shown.Times[shown.K:] {
			items = append(items, format.Gamma(time))
		}
	}
	return strings.Join(items, ", ")
}

var (
	algorithms       = link.Algorithms()
	algorithmOptions = form.Numbered("alg-option-", len(algorithms))
)

func (e *editor) writeAlgorithm(f *form.Form) {
	draft, limits := e.sh.Draft(), e.sh.Limits()
	note := draft.Alg.Info().Description
	if draft.Pattern != nil && !e.sh.View().Has("pattern") && !draft.IsExercise() {
		note = "With the pattern (" + format.Shorten(draft.Pattern.String(), 16) + "), which you can change in Explore."
	}
	f.At("alg-note").Text(note)
	for i, alg := range algorithms {
		isOffered := limits == nil || limits.Offers == nil || alg == draft.Alg || limits.Offers(alg)
		// Safari shows a hidden option, unless it is disabled too.
		f.At(algorithmOptions[i]).Show(isOffered).Flag("disabled", !isOffered)
	}
}

func (e *editor) writeAlpha(f *form.Form) {
	alpha := e.sh.Draft().Alg.Info().Alpha
	hasAlpha := alpha.Of != ""
	// Editing the pattern or its formula may change the algorithm. If α then went, they would jump from under the hand.
	f.At("alpha-control").Show(hasAlpha || e.sh.View().Has("family") && !slices.Contains(e.sh.Hidden(), "pattern"))
	f.At("alpha").Flag("disabled", !hasAlpha)
	f.At("alpha-slider").Flag("disabled", !hasAlpha)
	if !hasAlpha {
		alpha.Role, alpha.Meaning = "not used here", "tunes Linear, Binary and Greedy. This algorithm has none."
	}
	f.At("alpha-note").Text(alpha.Role)
	f.At("term-alpha").Text("α (alpha) " + alpha.Meaning)
}

func (e *editor) writeGamma(f *form.Form) {
	f.At("gamma-best-label").Show(e.sh.Draft().Alg != link.Custom)
}

func (e *editor) isGammaBest() bool {
	draft, known := e.sh.Draft(), &e.sh.Content().Facts
	if !edit.GammaFollowsAlpha(draft.Alg) {
		return draft.Alg == link.Best || draft.Alg.Info().TakesGamma && draft.Gamma == 0
	}
	gamma := cmp.Or(draft.Gamma, known.Gamma)
	return math.Abs(gamma-known.OwnBestGamma) < 1e-12*gamma
}

// writeTimesRow keeps the row open while a text waits in it, since the message is about that text.
// A lesson or an exercise hides the row itself if it has no use for it.
func (e *editor) writeTimesRow(button form.Element) {
	if _, isWaiting := e.sh.WaitingTexts()["times"]; e.showsTimes || isWaiting || e.sh.Limits() != nil {
		button.Text("Times").Attr("aria-expanded", "true")
	} else {
		button.Text("Times and formulas").Attr("aria-expanded", "false")
	}
}

func (e *editor) writePattern(f *form.Form) {
	draft, origin := e.sh.Draft(), e.sh.OriginOf("k")
	note := "Which each step removes; 1 is the oldest."
	if draft.Removal != "" {
		note = fmt.Sprintf("What the formula gives at k = %d.", e.sh.Config().K)
	}
	isStretched := draft.Pattern != nil && origin.Pattern != nil && !slices.Equal(origin.Pattern, draft.Pattern)
	if isStretched {
		note = fmt.Sprintf("Stretched from (%s) at k = %d.", format.Shorten(origin.Pattern.String(), 7), origin.K)
	}
	f.At("pattern-note").Text(note).Flag("data-changed", isStretched)
	if pattern := Pattern(e.sh); len(pattern) > 0 {
		e.writeSteps(f, pattern)
	}
}
