package eigen

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
)

// RootOf returns the shortest pattern that a pattern repeats, and how often it does.
func RootOf(pattern core.Pattern) (root core.Pattern, repeats int) {
	n := len(pattern)
	for period := 1; period < n; period++ {
		if n%period == 0 && slices.Equal(pattern[period:], pattern[:n-period]) {
			return pattern[:period], n / period
		}
	}
	return pattern, 1
}

// ScheduleAt returns the best times for a pattern and γ, solved exactly. The schedule has its own copy of the pattern.
func ScheduleAt(k int, pattern core.Pattern, gamma float64) (core.Schedule, Bounds) {
	var solver Solver
	root, repeats := RootOf(pattern)
	if repeats == 1 || gamma <= UsualGamma {
		solver.Load(k, pattern)
		return solver.schedule(k, pattern, gamma)
	}
	// The root's best times are the best for its repeats too. docs/method.md has the argument.
	solver.Load(k, root)
	short, bounds := solver.schedule(k, root, numeric.Pow(gamma, 1/float64(repeats)))
	steps, before := make([]float64, len(pattern)), 1.0
	for j := range steps {
		scale := numeric.Pow(gamma, float64(j/len(root))/float64(repeats))
		// Rounding must not change the order.
		steps[j] = min(max(scale*short.Times[k+j%len(root)], before), gamma)
		before = steps[j]
	}
	steps[len(steps)-1] = gamma
	var walk cycle.Walk
	walk.Run(k, pattern)
	return core.Schedule{K: k, Pattern: slices.Clone(pattern), Gamma: gamma, Times: walk.Times(steps)}, bounds
}

// BestSchedule returns the result of [ScheduleAt] at the best γ that a scan finds.
func BestSchedule(k int, pattern core.Pattern) (core.Schedule, Bounds) {
	var solver Solver
	solver.Load(k, pattern)
	gamma := solver.BestGamma()
	// Starting afresh gives the same digits as asking for this γ directly.
	solver.Forget()
	return solver.schedule(k, pattern, gamma)
}

func (s *Solver) schedule(k int, pattern core.Pattern, gamma float64) (core.Schedule, Bounds) {
	bounds := s.Solve(gamma, Exact)
	return core.Schedule{K: k, Pattern: slices.Clone(pattern), Gamma: gamma, Times: s.Times()}, bounds
}
