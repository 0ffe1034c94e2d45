package play

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/game"
)

const (
	// goalWork and otherWork limit one search for a line, which runs on the page's own thread.
	// They count the times that are looked at.
	goalWork, otherWork = 4_000_000, 300_000
	bisections          = 10
)

// hintFor suggests the next move of a game that began with a schedule. If any moves keep the discrepancy within a goal
// until the finish, it is the first of such moves; at a large k the search for them may give up. Otherwise it
// keeps the discrepancy as low as a short search can. A hint without a position says to wait until its time.
func hintFor(g game.Game, start core.Schedule, goal float64) game.Move {
	// The schedule's own moves keep its discrepancy for ever, which no search could show.
	if start.Discrepancy() <= goal*(1+slack) && follows(g, start) {
		return game.MoveOf(start, len(g.Moves)+1)
	}
	last := g.Saves[len(g.Saves)-1]
	gaps := float64(len(last.Held) + 1)
	// A line that goes well beyond the finish leaves a position from which the game can go on.
	far := game.Goal * last.Now
	if move, found := firstMove(last, goal/gaps, far, goalWork); found {
		return move
	}
	end := far
	if last.Now < game.Goal {
		end = game.Goal
		if move, found := firstMove(last, goal/gaps, end, goalWork); found {
			return move
		}
	}
	// Whatever the position, a gap of this share of the time lets one wait until the end.
	low, high := goal/gaps, 1-last.Now/end
	hint := game.Move{Time: end}
	for range bisections {
		share := math.Sqrt(low * high)
		if move, found := firstMove(last, share, end, otherWork); found {
			hint, high = move, share
		} else {
			low = share
		}
	}
	return hint
}

// follows reports whether the moves so far are a schedule's own.
func follows(g game.Game, s core.Schedule) bool {
	for i, move := range g.Moves {
		own := game.MoveOf(s, i+1)
		if move.Position != own.Position || math.Abs(move.Time/own.Time-1) > slack {
			return false
		}
	}
	return true
}
