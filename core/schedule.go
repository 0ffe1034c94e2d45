package core

import (
	"math"
	"slices"
	"sort"

	"checkpointlab/core/internal/cycle"
)

// A Schedule is a cyclic checkpointing algorithm: after each period of n steps
// the checkpoints stand where they stood before, scaled by Gamma.
//
// Step 0 is the start, at time 1. The methods assume a schedule that passes
// [Schedule.Check], as all that this module builds do; on any other, the zero value
// included, they may panic. A copy shares its slices, and no method changes them.
type Schedule struct {
	K       int
	Pattern Pattern
	Gamma   float64
	// Times holds t_1..t_{k+n}: the starting checkpoints, of which the last is
	// 1, then the times of the first period's steps, of which the last is Gamma.
	Times []float64
}

// Cyclic returns the schedule whose first period takes its steps at the given
// times, the last of which is γ. They determine the starting checkpoints. It copies both slices.
func Cyclic(k int, pattern Pattern, stepTimes []float64) (Schedule, error) {
	if err := pattern.Check(k); err != nil {
		return Schedule{}, err
	}
	if len(stepTimes) != len(pattern) {
		return Schedule{}, KeyErrorf("times", "got %d for a pattern of %d steps", len(stepTimes), len(pattern))
	}
	gamma := stepTimes[len(stepTimes)-1]
	if err := CheckGamma(gamma); err != nil {
		return Schedule{}, err
	}
	if !(stepTimes[0] >= 1) || !slices.IsSorted(stepTimes) {
		return Schedule{}, KeyErrorf("times", "they must start from 1 and never decrease")
	}
	var walk cycle.Walk
	walk.Run(k, pattern)
	return Schedule{k, slices.Clone(pattern), gamma, walk.Times(stepTimes)}, nil
}

// Check reports whether s is within the limits, ordered and cyclic.
func (s Schedule) Check() error {
	const slack = 1e-9 // lets times pass that were printed with ten digits or more
	if err := s.Pattern.Check(s.K); err != nil {
		return err
	}
	if err := CheckGamma(s.Gamma); err != nil {
		return err
	}
	n := len(s.Pattern)
	if len(s.Times) != s.K+n {
		return KeyErrorf("times", "got %d, want k+n = %d", len(s.Times), s.K+n)
	}
	if !(s.Times[0] >= 0) || !slices.IsSorted(s.Times) || s.Times[s.K-1] != 1 {
		return KeyErrorf("times", "they must rise from 0 or more, with t_k = 1")
	}
	for i, t := range s.heldInFirstPeriod(n) {
		if math.Abs(t/s.Gamma-s.Times[i]) > slack {
			return KeyErrorf("times", "checkpoint %d ends the period at %v, not at γ·%v", i+1, t, s.Times[i])
		}
	}
	return nil
}

// split writes step ≥ 0 as a step of the first period, 0..n−1, and its scale.
func (s Schedule) split(step int) (int, float64) {
	if step < 0 {
		panic("core: a step cannot be negative")
	}
	n := len(s.Pattern)
	return step % n, math.Pow(s.Gamma, float64(step/n))
}

// Time returns the time of a step in any period, or +Inf beyond the range of a float64.
// It panics if step is negative.
func (s Schedule) Time(step int) float64 {
	within, scale := s.split(step)
	return scale * s.Times[s.K-1+within]
}

// StepAt returns the number of steps taken up to and including the time t. That is 0
// before time 1 and for NaN, and [math.MaxInt] where there are more than an int can count.
func (s Schedule) StepAt(t float64) int {
	if !(t >= 1) {
		return 0
	}
	// The logarithm rounds, so the search reaches a little further than it says.
	most := (math.Log(t)/math.Log(s.Gamma)*(1+1e-9) + 2) * float64(len(s.Pattern))
	if most >= math.MaxInt {
		return math.MaxInt
	}
	return sort.Search(int(most), func(step int) bool { return s.Time(step+1) > t })
}

// Held returns the times of the k checkpoints after a step, oldest first, in a new slice.
// They are not finite where [Schedule.Time] is not. It panics if step is negative.
func (s Schedule) Held(step int) []float64 {
	within, scale := s.split(step)
	held := s.heldInFirstPeriod(within)
	for i := range held {
		held[i] *= scale
	}
	return held
}

func (s Schedule) heldInFirstPeriod(step int) []float64 {
	var walk cycle.Walk
	walk.Run(s.K, s.Pattern[:step])
	held := make([]float64, s.K)
	for position, index := range walk.Held() {
		held[position-1] = s.Times[index-1]
	}
	return held
}
