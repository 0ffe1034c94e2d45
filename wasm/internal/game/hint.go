package game

import (
	"cmp"
	"slices"

	"checkpointlab/core/link"
)

const (
	bisections = 18
	// beamWork is the positions kept at each step times k, which bounds the time.
	beamWork = 200
	// horizon is the growth of time that a hint looks ahead.
	horizon = 2 * Goal
)

// Hint suggests the next move: the first of the line with the least discrepancy
// that a short look ahead finds. It is good, not proved best.
func (g Game) Hint() link.Move {
	last := g.Saves[len(g.Saves)-1]
	intervals := float64(len(last.Held) + 1)
	// Whatever the position, waiting for nearly all of the time to be new works.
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
	from      Position
	move      link.Move
	first     link.Move
	roughness float64 // the sum of the squared intervals
}

// lookAhead saves as late as an interval of the given share of the time allows,
// and follows the most even positions whose removals stay within that share too.
func lookAhead(start Position, share float64) (link.Move, bool) {
	k := len(start.Held)
	beam, positions := []line{{}}, []Position{start}
	for now := start.Now; now < horizon*start.Now; {
		now /= 1 - share
		var next []line
		for i, position := range positions {
			before := 0.0
			for j, t := range position.Held[:k-1] {
				after := position.Held[j+1]
				if after-before <= share*now {
					move := link.Move{Time: now, Position: j + 1}
					next = append(next, line{position, move, cmp.Or(beam[i].first, move), beam[i].roughness + 2*(t-before)*(after-t)})
				}
				before = t
			}
		}
		if len(next) == 0 {
			return link.Move{}, false
		}
		slices.SortFunc(next, func(a, b line) int { return cmp.Compare(a.roughness, b.roughness) })
		// Lines that made the same removals in another order are equally rough.
		next = slices.CompactFunc(next, func(a, b line) bool { return max(a.roughness, b.roughness) < (1+1e-12)*min(a.roughness, b.roughness) })
		beam, positions = next[:min(len(next), beamWork/k)], nil
		for _, l := range beam {
			positions = append(positions, l.from.after(l.move))
		}
	}
	return beam[0].first, true
}
