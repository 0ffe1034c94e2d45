package eigen

import (
	"slices"

	"checkpointlab/core"
)

// ScheduleAt returns the best times for a pattern and γ, solved exactly. The schedule has its own copy of the pattern.
func ScheduleAt(k int, pattern core.Pattern, gamma float64) (core.Schedule, Bounds) {
	var solver Solver
	solver.Load(k, pattern)
	return solver.schedule(k, pattern, gamma)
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
