package solve

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// finish is the time from which a game's score counts. It is part of link version 1.
const finish = 4

// Score replays the game of a checked link from its schedule's start. It returns the worst discrepancy so far,
// which can only peak at a save or at the present, and whether the game has reached time 4, its finish.
func Score(start core.Schedule, c link.Config) (score float64, isFinished bool) {
	held, now := start.Held(0), 1.0
	worst := discrepancyAt(held, now)
	for _, move := range c.Moves {
		now = move.Time
		held = slices.Concat(held[:move.Position-1], held[move.Position:], []float64{now})
		worst = max(worst, discrepancyAt(held, now))
	}
	now = max(c.Now, now)
	return max(worst, discrepancyAt(held, now)), now >= finish
}

func discrepancyAt(held []float64, now float64) float64 {
	longest, before := 0.0, 0.0
	for _, time := range held {
		longest = max(longest, time-before)
		before = time
	}
	return float64(len(held)+1) * max(longest, now-before) / now
}
