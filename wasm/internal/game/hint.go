package game

import (
	"math"

	"checkpointlab/core"
)

const (
	// goalWork and otherWork limit one search for a line, which runs on the page's own thread.
	// They count the times that are looked at.
	goalWork, otherWork = 4_000_000, 300_000
	bisections          = 10
)

// Hint suggests the next move of a game that began with a schedule. If any moves keep the discrepancy within a goal
// until the finish, it is the first of such moves; at a large k the search for them may give up. Otherwise it
// keeps the discrepancy as low as a short search can. A hint without a position says to wait until its time.
func (g Game) Hint(start core.Schedule, goal float64) Move {
	// The schedule's own moves keep its discrepancy for ever, which no search could show.
	if start.Discrepancy() <= goal*(1+slack) && g.follows(start) {
		return moveOf(start, len(g.Moves)+1)
	}
	last := g.Saves[len(g.Saves)-1]
	gaps := float64(len(last.Held) + 1)
	// A line that goes well beyond the finish leaves a position from which the game can go on.
	far := Goal * last.Now
	if move, found := firstMove(last, goal/gaps, far, goalWork); found {
		return move
	}
	end := far
	if last.Now < Goal {
		end = Goal
		if move, found := firstMove(last, goal/gaps, end, goalWork); found {
			return move
		}
	}
	// Whatever the position, a gap of this share of the time lets one wait until the end.
	low, high := goal/gaps, 1-last.Now/end
	hint := Move{Time: end}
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

// moveOf returns a schedule's step, counted from 1, as a move.
func moveOf(s core.Schedule, step int) Move {
	return Move{Time: s.Time(step), Position: s.Pattern[(step-1)%len(s.Pattern)]}
}

// follows reports whether the moves so far are a schedule's own.
func (g Game) follows(s core.Schedule) bool {
	for i, move := range g.Moves {
		own := moveOf(s, i+1)
		if move.Position != own.Position || math.Abs(move.Time/own.Time-1) > slack {
			return false
		}
	}
	return true
}
