package game

import (
	"cmp"
	"math"
	"slices"
)

const (
	bisections = 18
	// beamWork is the states kept at each step times k, which bounds the time.
	beamWork = 200
	// horizon is the growth of time that a hint looks ahead.
	horizon = 2 * Goal
)

// Hint suggests the next move: the first of the line with the least discrepancy
// that a short look ahead finds. It is good, not proved best.
func (g Game) Hint() Move {
	last := g.Saves[len(g.Saves)-1]
	intervals := float64(len(last.Held) + 1)
	// Whatever the state, waiting for nearly all of the time to be new works.
	low, high := 1/intervals, min(3/intervals, 0.9)
	hint, found := lookAhead(last, high)
	if !found {
		high = 0.9
		hint, _ = lookAhead(last, high)
	}
	for range bisections {
		share := (low + high) / 2
		if move, found := lookAhead(last, share); found {
			hint, high = move, share
		} else {
			low = share
		}
	}
	return hint
}

type line struct {
	from      State
	move      Move
	first     Move
	roughness float64 // the sum of the squared intervals
}

// lookAhead saves as late as an interval of the given share of the time allows,
// and follows the most even states whose removals stay within that share too.
func lookAhead(start State, share float64) (Move, bool) {
	k := len(start.Held)
	beam, states := []line{{}}, []State{start}
	for now := start.Now; now < horizon*start.Now; {
		now /= 1 - share
		var next []line
		for i, state := range states {
			before := 0.0
			for j, t := range state.Held[:k-1] {
				after := state.Held[j+1]
				if after-before <= share*now {
					move := Move{Time: now, Position: j + 1}
					roughness := beam[i].roughness + 2*(t-before)*(after-t)
					next = append(next, line{state, move, cmp.Or(beam[i].first, move), roughness})
				}
				before = t
			}
		}
		if len(next) == 0 {
			return Move{}, false
		}
		slices.SortFunc(next, func(a, b line) int { return cmp.Compare(a.roughness, b.roughness) })
		// Lines that made the same removals in another order are equally rough.
		next = slices.CompactFunc(next, func(a, b line) bool {
			return math.Abs(a.roughness-b.roughness) < 1e-12*a.roughness
		})
		beam, states = next[:min(len(next), beamWork/k)], nil
		for _, l := range beam {
			states = append(states, l.from.after(l.move))
		}
	}
	return beam[0].first, true
}
