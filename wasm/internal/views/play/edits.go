package play

import (
	"errors"
	"slices"

	"checkpointlab/core/game"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
)

// errNoTimePassed refuses a save at the very time of the last one.
var errNoTimePassed = errors.New("no time has passed since the last save; advance time first")

// inGame makes an edit that needs the game's start. Outside Play it changes nothing,
// and nor does it once the game is over.
func inGame(change func(*link.Config, game.Game, edit.Facts) error) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		// A refused configuration may have moves that cannot be played.
		if playable := c.View == link.Play && c.Check() == nil; !playable {
			return c, nil
		}
		if known.K != c.K {
			return c, edit.ErrNeedsResult
		}
		g := game.Replay(known.Schedule, c.Moves, c.Now)
		if g.Counts() {
			return c, nil
		}
		err := change(&c, g, known.Facts)
		return c, err
	}
}

// advance lets the game's time run to what choose returns, but not past the finish or the times worth choosing.
func advance(choose func(game.Game) float64) edit.Edit {
	return inGame(func(c *link.Config, g game.Game, _ edit.Facts) error {
		from, to := g.Window()
		c.Now = format.Round(min(choose(g), to, game.Goal), 7)
		if c.Now <= from {
			c.Now = 0
		}
		return nil
	})
}

// advanceBy lets the game's time run a share of the way through the times worth choosing.
func advanceBy(share float64) edit.Edit {
	return advance(func(g game.Game) float64 {
		from, to := g.Window()
		return from + (to-from)*share
	})
}

// waitForHint lets the game's time run to that of a hint, and reports the hint.
func waitForHint(report func(game.Move)) edit.Edit {
	return inGame(func(c *link.Config, g game.Game, facts edit.Facts) error {
		const digits = 11 // fewer would show in the score
		hint := hintFor(g, facts.Schedule, facts.BestKnown)
		c.Now = format.Round(min(hint.Time, game.Goal), digits)
		report(hint)
		return nil
	})
}

// giveUp gives up a checkpoint for one at the present. It writes the start out, so
// that the link replays the same game in every release.
func giveUp(position int) edit.Edit {
	return inGame(func(c *link.Config, g game.Game, facts edit.Facts) error {
		if lastSave, _ := g.Window(); g.Current.Now <= lastSave {
			return errNoTimePassed
		}
		c.Spec = edit.Frozen(c.Spec, facts.Schedule)
		c.Moves = append(slices.Clone(c.Moves), link.Move{Time: g.Current.Now, Position: position})
		c.Now = 0
		return nil
	})
}

// undo takes back the last move, and stays at its time.
var undo = edit.Plain(func(c *link.Config) {
	if last := len(c.Moves) - 1; last >= 0 {
		c.Moves, c.Now = c.Moves[:last], c.Moves[last].Time
	}
})

// restart takes back every move.
var restart = edit.Plain(func(c *link.Config) { c.Moves, c.Now = nil, 0 })

// nextK returns the k of the game that follows one.
func nextK(k int) int { return min(k+1, link.MaxPlayK) }

// nextGame starts a game with one more checkpoint.
var nextGame = edit.Plain(func(c *link.Config) { *c = edit.WithSpec(*c, bestAt(nextK(c.K))) })
