package judge

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/internal/numeric"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
)

// This file says which settings an answer may have. Changing one setting in the page can change the algorithm's
// name too: a dragged ring makes any schedule "custom". Such an answer differs only in what was free.

// Check returns why a checked answer is invalid, as a [core.KeyError], or nil. It solves nothing that the student
// chose.
func (r *Rules) Check(answer link.Config) error {
	switch {
	case answer.K != r.config.K && !r.Frees("k"):
		return differs("k", answer.K, r.config.K)
	case answer.K > r.MostK():
		return core.KeyErrorf("k", "%d is more than the %d that an answer may have", answer.K, r.MostK())
	}
	if err := r.checkOwnChoice(answer.Spec); err != nil {
		return err
	}
	if !r.allows(answer.Alg, answer.K) && r.Frees("alg") {
		return core.KeyErrorf("alg", "%s is not among the algorithms that the exercise offers", answer.Alg)
	}
	if !r.allows(answer.Alg, answer.K) {
		return differs("alg", answer.Alg, r.config.Alg)
	}
	if key := r.leftToDefault(answer.Spec); key != "" {
		return core.KeyErrorf(key, "giving none leaves the choice to a default; an answer has to make it")
	}
	fixed, err := r.withFixed(answer.Spec)
	switch {
	case err != nil:
		return err
	case !isClose(answer.EffectiveAlpha(), fixed.EffectiveAlpha()):
		return differs("alpha", answer.EffectiveAlpha(), fixed.EffectiveAlpha())
	case !slices.Equal(givenPattern(answer.Spec), givenPattern(fixed)):
		return differs("pattern", typed.Quote(givenPattern(answer.Spec).String()),
			typed.Quote(givenPattern(fixed).String()))
	case !isClose(answer.Gamma, fixed.Gamma):
		return differs("gamma", gammaText(answer.Gamma), gammaText(fixed.Gamma))
	case !slices.EqualFunc(answer.Times, fixed.Times, isClose):
		return core.KeyErrorf("times", "they differ from the exercise's, which fixes them")
	}
	return r.checkMoves(answer)
}

func differs(key string, given, fixed any) error {
	return core.KeyErrorf(key, "it is %v, but the exercise fixes it at %v", given, fixed)
}

func gammaText(gamma float64) string {
	if gamma == 0 {
		return "best"
	}
	return fmt.Sprint(gamma)
}

// isClose allows for the last digits, in which two processors may differ.
func isClose(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

func (r *Rules) checkMoves(answer link.Config) error {
	isGame := r.config.View == link.Play
	switch {
	case isGame && r.Frees("moves"):
	case isGame && !slices.Equal(answer.Moves, r.config.Moves):
		return core.KeyErrorf("moves", "they differ from the exercise's, which fixes them")
	case !isGame && answer.View == link.Play && len(answer.Moves) > 0:
		return core.KeyErrorf("moves", "the answer is a game, but the exercise asks for a schedule")
	}
	return nil
}

// checkOwnChoice refuses a spec that leaves a free setting to the optimizer.
func (r *Rules) checkOwnChoice(s link.Spec) error {
	const cause = "%s leaves the choice to the optimizer; an answer has to make it"
	info := s.Alg.Info()
	findsGamma := info.TakesGamma && s.Gamma == 0
	findsTimes := info.TakesPattern && s.Times == nil
	switch {
	case s.Alg == link.Best && slices.ContainsFunc([]string{"alg", "gamma", "pattern", "times"}, r.Frees):
		return core.KeyErrorf("alg", cause, `"best"`)
	case r.Frees("times") && findsTimes:
		return core.KeyErrorf("times", cause, "giving none")
	case (r.Frees("gamma") || r.Frees("times")) && findsGamma:
		return core.KeyErrorf("gamma", cause, `"best", or giving none,`)
	case r.Frees("gamma") && findsTimes && s.Alg == link.Custom && r.config.Alg != link.Custom:
		return core.KeyErrorf("times", cause, "giving none")
	}
	return nil
}

// leftToDefault names a free setting that a spec lacks although the exercise starts with one, or returns "".
// Choosing another algorithm brings that algorithm's own α with it.
func (r *Rules) leftToDefault(s link.Spec) string {
	given, info := r.given(s.K), s.Alg.Info()
	startsWithAlpha := s.Alg == given.Alg && given.Alpha != 0 || s.Alg != given.Alg && !r.Frees("alg")
	hasPattern := func(s link.Spec) bool { return s.Pattern != nil || s.Removal != "" }
	startsWithPattern := hasPattern(given) || !given.Alg.Info().TakesPattern && given.Alg != link.Best
	switch {
	case info.TakesAlpha && r.freesAlphaOf(info) && startsWithAlpha && s.Alpha == 0:
		return "alpha"
	case info.TakesPattern && r.Frees("pattern") && startsWithPattern && !hasPattern(s):
		return "pattern"
	}
	return ""
}

// Offers reports whether the exercise's menu has an algorithm, if the student may choose one.
// It has the exercise's own, and each that leads to a valid answer under its own name
// and differs from the others in something that is free.
func (r *Rules) Offers(alg link.Algorithm) bool {
	switch {
	case alg == link.Best:
		return false
	case alg == link.Custom:
		return r.Frees("times") || r.config.Alg == alg && r.config.Times != nil
	case r.Frees("times") && (alg == link.Simple || alg == link.LP):
		return false
	case alg == link.LP:
		return r.Frees("pattern") || r.Frees("gamma") || r.config.Alg == alg
	}
	return true
}

// given returns the exercise's own schedule at an answer's k. As in Play, another k starts a game from the best known.
func (r *Rules) given(k int) link.Spec {
	s := r.config.Spec
	if r.config.View == link.Play && k != s.K && s.Times == nil {
		s = link.Spec{Alg: link.Best}
	}
	s.K = k
	return s
}

// allows reports whether an answer with some k may name an algorithm.
func (r *Rules) allows(alg link.Algorithm, k int) bool {
	own := r.given(k).Alg
	info := own.Info()
	switch {
	case alg == own || r.Frees("alg") && r.Offers(alg):
		return true
	case alg == link.Custom:
		return r.Frees("times")
	case alg == link.LP:
		// Links write the best known schedule out as the LP's. A γ that nothing else can take goes to the LP too.
		takesNoGamma := !info.TakesGamma && info.Alpha.ForGamma == nil
		return own == link.Best || own != link.Custom && (r.Frees("pattern") || r.Frees("gamma") && takesNoGamma)
	}
	return alg == info.Alpha.Of && r.freesAlphaOf(info)
}

// freesAlphaOf reports whether an algorithm's α may change. Where γ follows from α, the two are one setting.
func (r *Rules) freesAlphaOf(info link.AlgorithmInfo) bool {
	return r.Frees("alpha") || r.Frees("gamma") && info.Alpha.ForGamma != nil
}

// withFixed gives a spec the exercise's value of each parameter that is not free.
// An algorithm other than the exercise's keeps to its own defaults.
func (r *Rules) withFixed(s link.Spec) (link.Spec, error) {
	given, info := r.given(s.K), s.Alg.Info()
	if info.TakesAlpha && !r.freesAlphaOf(info) {
		s.Alpha = 0
		if s.Alg == given.Alg {
			s.Alpha = given.Alpha
		}
	}
	if info.TakesTimes && !r.Frees("times") {
		s.Times = given.Times
	}
	isFrozen := given.Alg == link.Best && s.Alg == link.LP && s.Gamma != 0
	if info.TakesGamma && !r.Frees("gamma") {
		s.Gamma = 0
		if s.Alg == given.Alg || s.Alg == link.LP {
			s.Gamma = given.Gamma
		}
		if isFrozen {
			best, err := build(given)
			if err != nil {
				return s, err
			}
			s.Gamma = best.Gamma
		}
	}
	if !info.TakesPattern || r.Frees("pattern") || r.Frees("alg") && hasNamedPattern(s) {
		return s, nil
	}
	s.Pattern, s.Removal, s.Period = nil, given.Removal, given.Period
	pattern, err := patternOf(given)
	if given.Removal == "" {
		s.Pattern = pattern
	}
	return s, err
}

// hasNamedPattern reports whether a spec has the pattern of one of the algorithms that a student can choose.
func hasNamedPattern(s link.Spec) bool {
	return slices.ContainsFunc(link.Algorithms(), func(alg link.Algorithm) bool {
		if alg == link.Best || alg.Info().TakesPattern {
			return false
		}
		pattern, err := patternOf(link.Spec{Alg: alg, K: s.K})
		return err == nil && slices.Equal(pattern, givenPattern(s))
	})
}

func build(s link.Spec) (core.Schedule, error) {
	if err := s.Check(); err != nil {
		return core.Schedule{}, err
	}
	built, err := s.Alg.Info().Build(s)
	return built.Schedule, err
}

// patternOf returns the pattern of any spec, and runs the LP only for the best known.
func patternOf(s link.Spec) (core.Pattern, error) {
	switch {
	case s.Alg == link.Simple:
		return core.Pattern{1}, nil
	case s.Alg.Info().TakesPattern:
		return s.EffectivePattern()
	}
	built, err := build(s)
	return built.Pattern, err
}

// givenPattern returns the pattern that a spec writes out or has a formula for, or else Linear's.
// It is nil where a formula gives none.
func givenPattern(s link.Spec) core.Pattern {
	pattern, _ := s.EffectivePattern()
	return pattern
}

// Fit returns the nearest spec to s that the student may work on, for the start and after a change of algorithm or k.
// What is fixed gets the exercise's value. What is free, but left to the optimizer, gets a plain value,
// since the optimizer's would be the answer. [Rules.Check] still has the last word.
func (r *Rules) Fit(s link.Spec) (link.Spec, error) {
	if r.config.View == link.Play && !r.allows(s.Alg, s.K) {
		s = r.given(s.K)
	}
	if s.Alg == link.Best && r.checkOwnChoice(s) != nil {
		s.Alg = link.LP
		if r.Frees("alg") {
			s.Alg = link.Linear
		}
	}
	// The usual α is close to the best, so going back to the exercise's algorithm must not bring it.
	if r.leftToDefault(s) == "alpha" {
		s.Alpha = r.given(s.K).EffectiveAlpha()
	}
	s, err := r.withFixed(s)
	if err != nil || r.checkOwnChoice(s) == nil {
		return s, err
	}
	pattern, err := patternOf(s)
	if err != nil {
		return s, err
	}
	times := plainTimes(s.K, len(pattern))
	if s.Alg == link.Custom || r.Frees("times") {
		return link.Spec{Alg: link.Custom, K: s.K, Pattern: pattern, Times: times}, nil
	}
	s.Gamma = times[len(times)-1]
	return s, nil
}

// plainTimes returns n times at which the newest gap is only as long as an even one. Those saves come too early
// for any good schedule. The times are rounded, so that they read well.
func plainTimes(k, n int) []float64 {
	const mostGamma = 5e5 // larger times would not read well
	growth := min(1+1/float64(k), numeric.Pow(mostGamma, 1/float64(n)))
	digits := 3 + int(-math.Log10(growth-1))
	times := make([]float64, n)
	for i := range times {
		text := strconv.FormatFloat(numeric.Pow(growth, float64(i+1)), 'g', digits+1, 64)
		times[i], _ = strconv.ParseFloat(text, 64) // it has just been written
	}
	return times
}
