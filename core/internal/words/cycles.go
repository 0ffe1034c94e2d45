package words

import (
	"context"
	"iter"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
	"checkpointlab/core/internal/patterns"
)

// Above manyWords, a period waits until the words are twice as long. Most of its
// cycles are gone by then, at less cost than the LP's.
const manyWords = 20_000

// BestCycle hands the cycles that it has not yet tried to the LP. It returns the best
// of their schedules, if its replayed discrepancy is at most limit.
func (g *Graph) BestCycle(ctx context.Context, limit float64) (best core.Schedule, found bool) {
	// The rough solve may overstate a discrepancy by this much.
	const roughness = 2e-5
	var solver eigen.Solver
	for pattern := range g.newCycles() {
		if ctx.Err() != nil {
			break
		}
		solver.Load(g.k, pattern)
		if _, _, promising := solver.Below(limit + roughness); !promising {
			continue
		}
		schedule, _ := eigen.BestSchedule(g.k, patterns.Canonical(pattern))
		if q := schedule.Discrepancy(); q <= limit {
			best, found, limit = schedule, true, q
		}
	}
	return best, found
}

// newCycles yields each cycle that removes the oldest checkpoint once, in its least
// rotation, if its period has come within reach since the last call.
func (g *Graph) newCycles() iter.Seq[core.Pattern] {
	tried, longest := g.triedPeriod, g.length
	if g.Count() > manyWords {
		longest /= 2
	}
	g.triedPeriod = max(tried, longest)
	return func(yield func(core.Pattern) bool) {
		var pattern core.Pattern
		for i := 0; longest > tried && i < g.Count() && g.Word(i)[0] == 1; i++ {
			period := leastPeriod(g.Word(i))
			if period <= tried || period > longest || !g.closes(i, period) {
				continue
			}
			pattern = pattern[:0]
			for _, position := range g.Word(i)[:period] {
				pattern = append(pattern, int(position))
			}
			if !yield(pattern) {
				return
			}
		}
	}
}

// leastPeriod returns the length of the pattern that a word repeats, if that pattern is
// less than its other rotations, and otherwise 0. This is Duval's test.
func leastPeriod(word []byte) int {
	period := 1
	for i := 1; i < len(word); i++ {
		if word[i] < word[i-period] {
			return 0
		}
		if word[i] > word[i-period] {
			period = i + 1
		}
	}
	return period
}

// closes reports whether every word met in repeating a word's period has survived.
func (g *Graph) closes(word, period int) bool {
	for range period {
		wanted, suffix := g.Word(word)[g.length-period], g.suffix[word]
		end := int(g.first[suffix+1])
		for word = int(g.first[suffix]); word < end && g.Word(word)[g.length-1] != wanted; {
			word++
		}
		if word == end {
			return false
		}
	}
	return true
}
