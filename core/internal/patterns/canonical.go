package patterns

import (
	"slices"

	"checkpointlab/core"
)

// Canonical returns the one way in which the search writes all rotations and
// repeats of a pattern: the shortest period, from just after the 1 that begins
// its least rotation, so that it ends in 1.
func Canonical(pattern core.Pattern) core.Pattern {
	pattern = pattern[:shortestPeriod(pattern)]
	start := leastRotation(pattern) + 1
	return slices.Concat(pattern[start:], pattern[:start])
}

func shortestPeriod(pattern core.Pattern) int {
	n := len(pattern)
	for period := 1; period < n; period++ {
		if n%period == 0 && slices.Equal(pattern[period:], pattern[:n-period]) {
			return period
		}
	}
	return n
}

// leastRotation races two starting points; the loser skips all that matched.
func leastRotation(pattern core.Pattern) int {
	n := len(pattern)
	first, second := 0, 1
	for matched := 0; second < n && matched < n; {
		a, b := pattern[(first+matched)%n], pattern[(second+matched)%n]
		switch {
		case a == b:
			matched++
		case a < b:
			second, matched = second+matched+1, 0
		default:
			first = max(second, first+matched+1)
			second, matched = first+1, 0
		}
	}
	return first
}
