package patterns

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
)

// Canonical returns the same pattern for all rotations and repeats of a pattern, so
// that the search can tell duplicates. It takes the shortest period in its
// lexicographically least rotation, which starts with a 1, and moves that 1 to the
// end.
func Canonical(pattern core.Pattern) core.Pattern {
	pattern, _ = eigen.RootOf(pattern)
	start := leastRotation(pattern) + 1
	return slices.Concat(pattern[start:], pattern[:start])
}

// leastRotation returns where the lexicographically least rotation starts, in O(n). It
// compares the rotations at two candidate starts. At the first difference, the start
// with the larger entry is ruled out, and so is every start in the part of it that
// matched.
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
