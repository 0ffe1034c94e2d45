package solve

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// score replays a link's game from a schedule's start, and returns the worst discrepancy so far.
// That can only peak at a save, or at the present.
func score(start core.Schedule, c link.Config) float64 {
	held, now := start.Held(0), 1.0
	worst := discrepancyAt(held, now)
	for _, move := range c.Moves {
		now = move.Time
		held = slices.Concat(held[:move.Position-1], held[move.Position:], []float64{now})
		worst = max(worst, discrepancyAt(held, now))
	}
	return max(worst, discrepancyAt(held, max(c.Now, now)))
}

func discrepancyAt(held []float64, now float64) float64 {
	longest, before := 0.0, 0.0
	for _, time := range held {
		longest = max(longest, time-before)
		before = time
	}
	return float64(len(held)+1) * max(longest, now-before) / now
}
