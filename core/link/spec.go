package link

import (
	"slices"
	"strings"

	"checkpointlab/core"
)

// A Spec is the part of a configuration that determines a schedule.
type Spec struct {
	Alg     Algorithm
	K       int
	Alpha   float64      // 0 is the default
	Pattern core.Pattern // nil is Linear's
	Gamma   float64      // 0 is the best
	// Times are those of the pattern's n steps, after time 1. The last is γ. Nil is the LP's.
	Times []float64
	// Removal is a formula in k and i that stands in place of Pattern, and Period one in k for the
	// pattern's length. An empty Period is k. [Config.With] reads both as people write them.
	Removal, Period string
}

// Check reports whether the parameters are in range and suit the algorithm.
func (s Spec) Check() error {
	info := s.Alg.Info()
	if info.Name == "" {
		return &core.KeyError{Key: "alg", Err: notOneOf(string(s.Alg), algorithmNames)}
	}
	if err := core.CheckK(s.K); err != nil {
		return err
	}
	if err := s.checkUse(); err != nil {
		return err
	}
	if info.check != nil {
		if err := info.check(s); err != nil {
			return err
		}
	}
	if s.Pattern != nil {
		if err := s.Pattern.Check(s.K); err != nil {
			return err
		}
	}
	if s.Removal != "" {
		if _, err := s.familyPattern(); err != nil {
			return err
		}
	}
	switch {
	case s.Times != nil:
		return s.checkTimes()
	case s.Gamma != 0:
		return core.CheckGamma(s.Gamma)
	}
	return nil
}

// checkUse refuses a key that the algorithm or the other keys leave no use for.
func (s Spec) checkUse() error {
	for _, p := range parameters {
		if info := s.Alg.Info(); info.Name != "" && p.isGiven(s) && !p.isTaken(info) {
			return core.KeyErrorf(p.key, "%s %s; drop it, or use %s", s.Alg, p.otherwise, algorithmsThat(p.isTaken))
		}
	}
	switch {
	case s.Removal == "" && s.Period != "":
		return core.KeyErrorf("period", "only a formula for removal has a use for it; drop it, or add removal")
	case s.Removal != "" && s.Pattern != nil:
		return core.KeyErrorf("removal", "it stands in place of pattern; drop one of them")
	}
	return nil
}

// parameters are the keys that only some algorithms take.
var parameters = []struct {
	key, otherwise string
	isGiven        func(Spec) bool
	isTaken        func(AlgorithmInfo) bool
}{
	{"alpha", "has none", func(s Spec) bool { return s.Alpha != 0 }, takesAlpha},
	{"pattern", "has its own", func(s Spec) bool { return s.Pattern != nil }, takesPattern},
	{"removal", "has its own pattern", func(s Spec) bool { return s.Removal != "" }, takesPattern},
	{"gamma", "sets its own", func(s Spec) bool { return s.Gamma != 0 }, takesGamma},
	{"times", "has its own", func(s Spec) bool { return s.Times != nil }, takesTimes},
}

func takesAlpha(a AlgorithmInfo) bool   { return a.TakesAlpha }
func takesPattern(a AlgorithmInfo) bool { return a.TakesPattern }
func takesGamma(a AlgorithmInfo) bool   { return a.TakesGamma }
func takesTimes(a AlgorithmInfo) bool   { return a.TakesTimes }

// algorithmsThat lists algorithms for a message, as in "alg=linear or alg=binary".
func algorithmsThat(qualify func(AlgorithmInfo) bool) string {
	var keys []string
	for _, info := range algorithms {
		key := "alg=" + string(info.Name)
		switch {
		case !qualify(info):
		case info.Name == LP:
			keys = slices.Insert(keys, 0, key) // it is the most general, so it comes first
		default:
			keys = append(keys, key)
		}
	}
	return strings.Join(keys, " or ")
}

func (s Spec) isZero() bool {
	return s.Alg == "" && s.K == 0 && s.Alpha == 0 && s.Pattern == nil && s.Gamma == 0 && s.Times == nil &&
		s.Removal == "" && s.Period == ""
}

// EffectiveAlpha returns Alpha, or the algorithm's default. For one that takes none, that is Linear's.
func (s Spec) EffectiveAlpha() float64 {
	if info := s.Alg.Info(); info.TakesAlpha {
		return alphaOr(s, info.Alpha.Usual(s.K))
	}
	return alphaOr(s, core.LinearAlpha)
}

func alphaOr(s Spec, usual float64) float64 {
	if s.Alpha != 0 {
		return s.Alpha
	}
	return usual
}
