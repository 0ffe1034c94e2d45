package words

import (
	"context"
	"runtime"

	"checkpointlab/core"
)

// Recombine uses the graph as a search, where k is too large for a proof. It keeps only
// the promising words: those in which every few removals in a row also occur in one of
// the parents, which are good patterns. It returns the best cycle found with a
// discrepancy of at most limit.
//
// The shorter the stretches that must occur, the more freely the parents mix. So it
// shortens them until the graph grows beyond maxWords.
func Recombine(
	ctx context.Context, k int, parents []core.Pattern, limit float64, maxWords int,
) (best core.Schedule, found bool) {
	const longestStretch, mostSweeps, gain = 8, 32, 1e-6
	for stretch := longestStretch; stretch > 0; stretch-- {
		promising := stretchesOf(parents, stretch)
		g := New(k, limit)
		g.Workers, g.mostSweeps = runtime.GOMAXPROCS(0), mostSweeps
		g.Allow = func(word []byte) bool { return len(word) > stretch || promising[string(word)] }
		for g.Count() > 0 && g.Length() < 2*k {
			if g.Count() > maxWords || g.Extend(ctx, nil) != nil {
				return best, found
			}
			if schedule, better := g.BestCycle(ctx, limit); better {
				// Going on with the same words would not do for a proof, but does for a search.
				best, found, limit = schedule, true, schedule.Discrepancy()-gain
				g.factors = factorsFor(k, limit)
			}
		}
	}
	return best, found
}

// stretchesOf returns every word up to a length that occurs as the patterns repeat.
func stretchesOf(patterns []core.Pattern, longest int) map[string]bool {
	stretches := map[string]bool{}
	for _, pattern := range patterns {
		for start := range pattern {
			var word []byte
			for i := range longest {
				word = append(word, byte(pattern[(start+i)%len(pattern)]))
				stretches[string(word)] = true
			}
		}
	}
	return stretches
}
