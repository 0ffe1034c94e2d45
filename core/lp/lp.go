package lp

import (
	"iter"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
)

// Tolerance is the largest gap between the bounds of a converged [Result].
const Tolerance = 1e-9

// curveTolerance is the largest gap between the bounds of a converged [Point].
const curveTolerance = 1e-7

// A Result is the best schedule for a pattern and γ, with its certificate.
type Result struct {
	Schedule core.Schedule
	// No times for this pattern and γ have a discrepancy below Lower. The discrepancy
	// of Schedule is at most Upper.
	Lower, Upper float64
	// Converged is false if the cap on work was hit before the bounds came
	// within [Tolerance]. They hold all the same.
	Converged bool
	// No times for this pattern have a discrepancy below PatternBound, at any γ, cyclic or not. Only [Best] and
	// [Certify] set it. It is within 1e-6 of Upper, unless the best γ lies beyond [core.MaxGamma] or the work is
	// too much. It is then weaker, or 0.
	PatternBound float64
}

// Solve returns the best times for a pattern and a scaling factor. The result has its own
// copy of the pattern. Bad input gives a [core.KeyError]; no function of this package panics.
func Solve(k int, pattern core.Pattern, gamma float64) (Result, error) {
	if err := pattern.Check(k); err != nil {
		return Result{}, err
	}
	if err := core.CheckGamma(gamma); err != nil {
		return Result{}, err
	}
	return resultOf(eigen.ScheduleAt(k, pattern, gamma)), nil
}

// Best returns the result of [Solve] at the best γ up to [core.MaxGamma]. It is [Scan] and then [Certify].
func Best(k int, pattern core.Pattern) (Result, error) {
	scanned, err := Scan(k, pattern)
	if err != nil {
		return Result{}, err
	}
	return Certify(scanned)
}

// Scan returns the result of [Solve] at the best γ that a scan finds. That is nearly always
// the best of all, but the curve against γ can have a narrow valley that a scan misses.
func Scan(k int, pattern core.Pattern) (Result, error) {
	if err := pattern.Check(k); err != nil {
		return Result{}, err
	}
	return resultOf(eigen.BestSchedule(k, pattern)), nil
}

// Certify adds the PatternBound to a result. If another γ is better by 1e-7 or more, it returns the result at
// the best γ instead.
func Certify(result Result) (Result, error) {
	s := result.Schedule
	if err := s.Check(); err != nil {
		return Result{}, err
	}
	certificate := eigen.Certify(s.K, s.Pattern, s.Discrepancy())
	if certificate.BetterGamma != 0 {
		result = resultOf(eigen.ScheduleAt(s.K, s.Pattern, certificate.BetterGamma))
	}
	result.PatternBound = certificate.Bound
	return result, nil
}

func resultOf(s core.Schedule, b eigen.Bounds) Result {
	// Rounding can cross the bounds.
	return Result{Schedule: s, Lower: min(b.Lower, b.Upper), Upper: b.Upper, Converged: b.Upper-b.Lower <= Tolerance}
}

func pointOf(gamma float64, b eigen.Bounds) Point {
	return Point{gamma, min(b.Lower, b.Upper), b.Upper, b.Upper-b.Lower <= curveTolerance}
}

// A Point bounds the least discrepancy at one γ.
type Point struct {
	Gamma, Lower, Upper float64
	// Converged is false if the cap on work was hit before the bounds came within 1e-7.
	Converged bool
}

// Curve yields a point for each of gammas, in order. Each solve starts from the
// one before, so neighbouring values cost least. It copies pattern and gammas,
// so the caller may change them before reading the points.
func Curve(k int, pattern core.Pattern, gammas []float64) (iter.Seq[Point], error) {
	if err := pattern.Check(k); err != nil {
		return nil, err
	}
	for _, gamma := range gammas {
		if err := core.CheckGamma(gamma); err != nil {
			return nil, err
		}
	}
	pattern, gammas = slices.Clone(pattern), slices.Clone(gammas)
	return func(yield func(Point) bool) {
		var solver eigen.Solver
		solver.Load(k, pattern)
		for _, gamma := range gammas {
			if !yield(pointOf(gamma, solver.Solve(gamma, curveTolerance))) {
				return
			}
		}
	}, nil
}
