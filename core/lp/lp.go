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

// Best returns the result of [Solve] at the best γ up to [core.MaxGamma]. It scans
// the range that the paper's lemma allows and refines the deepest valleys; the
// bounds certify the times at that γ, not the choice of γ.
func Best(k int, pattern core.Pattern) (Result, error) {
	if err := pattern.Check(k); err != nil {
		return Result{}, err
	}
	return resultOf(eigen.BestSchedule(k, pattern)), nil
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
