package edit

import (
	"errors"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
)

// ErrNoTimePassed refuses a save at the very time of the last one.
var ErrNoTimePassed = errors.New("no time has passed since the last save; advance time first")

// Game replays the link's moves from a start.
func Game(c link.Config, start core.Schedule) game.Game {
	moves := make([]game.Move, len(c.Moves))
	for i, move := range c.Moves {
		moves[i] = game.Move(move)
	}
	return game.Replay(start, moves, c.Now)
}

// inGame makes an edit that needs the game's start. Outside Play it changes nothing.
func inGame(change func(*link.Config, game.Game, Facts) error) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		// A refused configuration may have moves that cannot be played.
		if playable := c.View == link.Play && c.Check() == nil; !playable {
			return c, nil
		}
		if known.K != c.K {
			return c, ErrNeedsResult
		}
		err := change(&c, Game(c, known.Schedule), known.Facts)
		return c, err
	}
}

// Advance lets the game's time run to what choose returns, but not past the times worth choosing.
func Advance(choose func(game.Game) float64) Edit {
	return inGame(func(c *link.Config, g game.Game, _ Facts) error {
		from, to := g.Window()
		c.Now = format.Round(min(choose(g), to), 7)
		if c.Now <= from {
			c.Now = 0
		}
		return nil
	})
}

// AdvanceBy lets the game's time run a share of the way through the times worth choosing.
func AdvanceBy(share float64) Edit {
	return Advance(func(g game.Game) float64 {
		from, to := g.Window()
		return from + (to-from)*share
	})
}

// WaitForHint lets the game's time run to that of a hint, and reports the hint.
func WaitForHint(report func(game.Move)) Edit {
	return inGame(func(c *link.Config, g game.Game, facts Facts) error {
		const digits = 11 // fewer would show in the score
		hint := g.Hint(facts.Schedule, facts.BestKnown)
		c.Now = format.Round(hint.Time, digits)
		report(hint)
		return nil
	})
}

// GiveUp gives up a checkpoint for one at the present. It writes the start out, so
// that the link replays the same game in every release.
func GiveUp(position int) Edit {
	return inGame(func(c *link.Config, g game.Game, facts Facts) error {
		if lastSave, _ := g.Window(); g.Current.Now <= lastSave {
			return ErrNoTimePassed
		}
		c.Spec = Frozen(c.Spec, facts.Schedule)
		c.Moves = append(slices.Clone(c.Moves), link.Move{Time: g.Current.Now, Position: position})
		c.Now = 0
		return nil
	})
}

// Undo takes back the last move, and stays at its time.
var Undo = Plain(func(c *link.Config) {
	if last := len(c.Moves) - 1; last >= 0 {
		c.Moves, c.Now = c.Moves[:last], c.Moves[last].Time
	}
})

// Restart takes back every move.
var Restart = Plain(func(c *link.Config) { c.Moves, c.Now = nil, 0 })

// NextK returns the k of the game that follows one.
func NextK(k int) int { return min(k+1, link.MaxPlayK) }

// NextGame starts a game with one more checkpoint.
var NextGame = Plain(func(c *link.Config) { *c = WithSpec(*c, link.Spec{Alg: link.Best, K: NextK(c.K)}) })
