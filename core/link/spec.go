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
	Alpha   float64      // 0 is the paper's value
	Pattern core.Pattern // nil is Linear's
	Gamma   float64      // 0 is the best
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
	switch {
	case s.Alpha != 0 && !info.TakesAlpha:
		return core.KeyErrorf("alpha", "%s has none; drop it, or use %s", s.Alg, algorithmsThat(func(a AlgorithmInfo) bool { return a.TakesAlpha }))
	case s.Pattern != nil && !info.TakesPattern:
		return core.KeyErrorf("pattern", "%s has its own; drop it, or use %s", s.Alg, algorithmsThat(func(a AlgorithmInfo) bool { return a.TakesPattern }))
	case s.Gamma != 0 && !info.TakesGamma:
		return core.KeyErrorf("gamma", "%s sets its own; drop it, or use %s", s.Alg, algorithmsThat(func(a AlgorithmInfo) bool { return a.TakesGamma }))
	}
	var err error
	switch {
	case info.check != nil:
		err = info.check(s)
	case s.Pattern != nil:
		err = s.Pattern.Check(s.K)
	}
	if err == nil && s.Gamma != 0 {
		err = core.CheckGamma(s.Gamma)
	}
	return err
}

// algorithmsThat lists algorithms for a message, as in "alg=linear or alg=binary".
func algorithmsThat(qualify func(AlgorithmInfo) bool) string {
	var keys []string
	for _, info := range algorithms {
		switch key := "alg=" + string(info.Name); {
		case !qualify(info):
		case info.TakesPattern:
			keys = slices.Insert(keys, 0, key) // it is the most general, so it comes first
		default:
			keys = append(keys, key)
		}
	}
	return strings.Join(keys, " or ")
}

// EffectiveAlpha returns Alpha, or the paper's value for Linear or Binary.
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
