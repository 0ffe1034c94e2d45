package edit

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/game"
)

// Advance lets the game's time run to now, or as near as makes sense.
func Advance(c link.Config, g game.Game, now float64) link.Config {
	from, to := g.Window()
	if c.Now = Round(min(now, to), 7); c.Now <= from {
		c.Now = 0
	}
	return c
}

// Save gives up a checkpoint for one at the present. It writes the start out, so
// that the link replays the same game in every release.
func Save(c link.Config, start core.Schedule, position int) link.Config {
	now := max(c.Now, 1)
	if len(c.Moves) > 0 {
		now = max(now, c.Moves[len(c.Moves)-1].Time)
	}
	c.Spec = Frozen(c.Spec, start)
	c.Moves, c.Now = append(slices.Clone(c.Moves), link.Move{Time: now, Position: position}), 0
	return c
}

// Undo takes back the last move, and stays at its time.
func Undo(c link.Config) link.Config {
	if last := len(c.Moves) - 1; last >= 0 {
		c.Moves, c.Now = c.Moves[:last], c.Moves[last].Time
	}
	return c
}
