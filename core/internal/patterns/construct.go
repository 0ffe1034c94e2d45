// Package patterns builds and improves patterns without searching.
package patterns

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/eigen"
)

// Construct returns a good pattern for k. It takes the best of a few results of
// [DeadlineVariant], and improves it with [Polish]. It tries fewer variants at large
// k, where each costs more and they differ less.
func Construct(k int) core.Pattern {
	const large = 1024
	variants := 5
	if k > large {
		variants = 2
	}
	var solver eigen.Solver
	best, bestGamma, least := core.Pattern{1}, 2.0, 2.0
	for variant := range variants {
		if pattern := DeadlineVariant(k, variant); pattern != nil {
			solver.Load(k, pattern)
			if gamma, q, better := solver.Below(least); better {
				best, bestGamma, least = pattern, gamma, q
			}
		}
	}
	return Canonical(Polish(k, best, bestGamma))
}

// Polish improves a pattern by alternating two steps: find the best times for the
// order of removals, then the best order for those times. At gamma, the result is no
// worse than the given pattern.
func Polish(k int, pattern core.Pattern, gamma float64) core.Pattern {
	const maxTurns, tolerance = 6, 1e-8
	var solver eigen.Solver
	best, least := pattern, math.Inf(1)
	for turn := 0; turn <= maxTurns && pattern != nil; turn++ {
		solver.Load(k, pattern)
		q := solver.Solve(gamma, tolerance).Upper
		if q > least-tolerance {
			break
		}
		best, least = pattern, q
		pattern = reordered(k, pattern, gamma, solver.Times())
	}
	return best
}

// reordered returns a pattern whose removals leave the same intervals as the given
// one, but the shortest first, or nil if there is none. An interval may be at most a
// fixed share of the present time, so a shorter one is allowed sooner.
func reordered(k int, pattern core.Pattern, gamma float64, times []float64) core.Pattern {
	var walk cycle.Walk
	walk.Run(k, pattern)
	origins := walk.Origins()
	times = append([]float64{0}, times...) // by global index
	queue := make([]deadline, len(pattern))
	for j, removal := range walk.Removals {
		length := times[removal.Right] - times[removal.Left]
		if length <= 0 {
			return nil
		}
		origin := origins[removal.Index]
		due := math.Log(float64(k)*length) / math.Log(gamma)
		periods := math.Floor(due)
		queue[j] = deadline{int(origin.Step) + 1, int(origin.Periods) + int(periods), due - periods}
	}
	return patternMeeting(k, queue)
}
