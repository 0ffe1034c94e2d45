package lp

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
	"checkpointlab/core/internal/numeric"
)

// Tolerance is the largest gap between the bounds of a converged [Result].
const Tolerance = 1e-9

// curveTolerance is the largest gap between the bounds of a converged [Point].
const curveTolerance = 1e-7

// certifiedTolerance is the most by which a certified discrepancy exceeds its PatternBound.
const certifiedTolerance = 1e-6

// A Result is the best schedule for a pattern and γ, with its certificate.
type Result struct {
	Schedule core.Schedule
	// No times for this pattern and γ have a discrepancy below Lower. The discrepancy
	// of Schedule is at most Upper.
	Lower, Upper float64
	// Converged says that the bounds are within [Tolerance]. That is true of every result
	// that comes without an error.
	Converged bool
	// No times for this pattern have a discrepancy below PatternBound, at any γ, cyclic or not. It is within 1e-6
	// of Upper where γ is certified as the best, and is otherwise 0.
	PatternBound float64
}

// Solve returns the best times for a pattern and a scaling factor. The result has its own
// copy of the pattern. Bad input gives a [core.KeyError], and so does a program that is too much work
// to solve. No function of this package panics.
func Solve(k int, pattern core.Pattern, gamma float64) (Result, error) {
	if err := pattern.Check(k); err != nil {
		return Result{}, err
	}
	if err := core.CheckGamma(gamma); err != nil {
		return Result{}, err
	}
	result, err := resultOf(eigen.ScheduleAt(k, pattern, gamma))
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

// Best returns the result of [Solve] at the best of all γ, with its PatternBound. It is [Scan] and then [Certify].
func Best(k int, pattern core.Pattern) (Result, error) {
	scanned, err := Scan(k, pattern)
	if err != nil || scanned.PatternBound != 0 {
		return scanned, err
	}
	return Certify(scanned)
}

// Scan returns the result of [Solve] at the best γ that a scan finds. That is nearly always
// the best of all, but the curve against γ can have a narrow valley that a scan misses.
// Where the best γ may lie beyond the range of a scan, it returns what [Certify] does.
func Scan(k int, pattern core.Pattern) (Result, error) {
	if err := pattern.Check(k); err != nil {
		return Result{}, err
	}
	s, bounds := eigen.BestSchedule(k, pattern)
	result, err := resultOf(s, bounds)
	if err != nil || core.GammaLimit(k, len(pattern), bounds.Upper) > eigen.UsualGamma {
		return Certify(result)
	}
	return result, nil
}

// Certify adds the PatternBound to a result. If another γ is better by 1e-7 or more, it returns the result at
// the best γ instead. It gives a [core.KeyError] if it cannot prove that a γ up to [core.MaxGamma] is the best.
func Certify(result Result) (Result, error) {
	s := result.Schedule
	if err := s.Check(); err != nil {
		return Result{}, err
	}
	certificate := eigen.Certify(s.K, s.Pattern, s.Discrepancy())
	var err error
	if certificate.BetterGamma != 0 || !result.Converged {
		result, err = resultOf(eigen.ScheduleAt(s.K, s.Pattern, cmp.Or(certificate.BetterGamma, s.Gamma)))
	}
	if !(result.Schedule.Discrepancy()-certificate.Bound <= certifiedTolerance) {
		return Result{}, noBestGamma(result.Schedule, certificate)
	}
	if err != nil {
		return Result{}, err
	}
	result.PatternBound = certificate.Bound
	return result, nil
}

// noBestGamma says why the lowest schedule that was found is not certified.
func noBestGamma(lowest core.Schedule, certificate eigen.Certificate) error {
	root, repeats := eigen.RootOf(lowest.Pattern)
	if repeats > 1 && certificate.Bound > 0 {
		return core.KeyErrorf("gamma", "the best is above the limit of %v, since the pattern repeats itself %d times; "+
			"cut it to a period of %d, which has the same discrepancy", core.MaxGamma, repeats, len(root))
	}
	return core.KeyErrorf("gamma", "none up to the limit of %v can be proved the best for this pattern of %d steps; "+
		"use a shorter pattern, or give a number for γ", core.MaxGamma, len(lowest.Pattern))
}

// resultOf returns the result even with an error, for a caller that goes on to another γ.
func resultOf(s core.Schedule, b eigen.Bounds) (Result, error) {
	// Rounding can cross the bounds.
	result := Result{Schedule: s, Lower: min(b.Lower, b.Upper), Upper: b.Upper, Converged: b.Upper-b.Lower <= Tolerance}
	if !result.Converged {
		return result, core.KeyErrorf("gamma", "the best times at %v take too much work to find; "+
			"use another γ, or a shorter pattern", s.Gamma)
	}
	return result, nil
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
		root, repeats := pattern, 1
		if slices.ContainsFunc(gammas, func(gamma float64) bool { return gamma > eigen.UsualGamma }) {
			// A repeated pattern has the curve of its root, which is far less work.
			root, repeats = eigen.RootOf(pattern)
		}
		solver.Load(k, root)
		for _, gamma := range gammas {
			// The root of a γ just above 1 must not round to 1.
			rootGamma := max(numeric.Pow(gamma, 1/float64(repeats)), math.Nextafter(1, 2))
			if !yield(pointOf(gamma, solver.Solve(rootGamma, curveTolerance))) {
				return
			}
		}
	}, nil
}
