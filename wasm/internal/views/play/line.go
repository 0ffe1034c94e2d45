package play

import (
	"cmp"
	"slices"

	"checkpointlab/core/game"
)

const (
	// slack is the share of the time by which a gap may be too long. It is above the rounding of a hint's time,
	// and below what the page's six decimals show.
	slack = 5e-9
	// settled is the change in a time, as a share of it, below which the times count as found.
	settled = 1e-11
)

// A line is a sequence of removals that is being tried, with no gap longer than a share c of the time.
//
// With t_j as the time of save j, the newest gap asks for t_j ≤ t_(j−1)/(1−c). A removal at save j that merges the
// gaps from t_a to t_b asks for t_b ≤ t_a + c·t_j. Each limit only rises with the other times. So if any times obey
// them, there are latest ones that do, and lowering each time to its limits again and again leads to those.
// A longer line only lowers them further, so a line that fails need not be continued.
type line struct {
	share, end float64
	// fixed is the index of the last time that is in the past. Index 0 is time 0.
	fixed  int
	merges []merge
	work   int
}

// A merge is a removal: its position, and the indices of the times around it.
type merge struct{ position, left, right int }

// firstMove searches for a line from a state to an end, and returns its first move. That has no position
// if no save is needed. The search is complete unless its work runs out.
func firstMove(from game.State, share, end float64, work int) (move game.Move, found bool) {
	if from.Now >= end*(1-share) {
		return game.Move{Time: end}, true
	}
	held := make([]int, len(from.Held)+1)
	for i := range held {
		held[i] = i
	}
	l := line{share: share, end: end, fixed: len(from.Held), work: work}
	times := l.extend(slices.Concat([]float64{0}, from.Held), held)
	if times == nil {
		return game.Move{}, false
	}
	return game.Move{Time: times[l.fixed+1], Position: l.merges[0].position}, true
}

// extend returns the times of a line that goes on to the end, or nil. held has the indices of
// time 0 and of the checkpoints that are held.
func (l *line) extend(times []float64, held []int) []float64 {
	latest := times[len(times)-1] / (1 - l.share)
	if latest >= l.end {
		return times
	}
	for _, next := range l.choices(times, held, latest) {
		l.merges = append(l.merges, next)
		tried := slices.Concat(times, []float64{latest})
		if l.settle(tried) {
			rest := slices.Concat(held[:next.position], held[next.position+1:], []int{len(times)})
			if whole := l.extend(tried, rest); whole != nil {
				return whole
			}
		}
		l.merges = l.merges[:len(l.merges)-1]
	}
	return nil
}

// choices returns the removals worth trying at a save no later than latest, the shortest merged gap first.
func (l *line) choices(times []float64, held []int, latest float64) []merge {
	k := len(held) - 1
	length := func(m merge) float64 { return times[m.right] - times[m.left] }
	var choices []merge
	for position := 1; position < k; position++ {
		next := merge{position, held[position-1], held[position+1]}
		isPast := next.right <= l.fixed
		if isPast && (length(next) > (l.share+slack)*latest || l.isOutOfOrder(times, next)) {
			continue
		}
		choices = append(choices, next)
	}
	l.work -= k
	slices.SortStableFunc(choices, func(a, b merge) int { return cmp.Compare(length(a), length(b)) })
	// Giving up the newest checkpoint only puts its save off. A line can do that itself, except with a past save.
	if len(l.merges) == 0 {
		choices = append(choices, merge{k, held[k-1], len(times)})
	}
	return choices
}

// isOutOfOrder reports whether a merge of past gaps is shorter than the last merge, and apart from it.
// The two could then be swapped, and the search tries that order too.
func (l *line) isOutOfOrder(times []float64, next merge) bool {
	if len(l.merges) == 0 {
		return false
	}
	last := l.merges[len(l.merges)-1]
	isApart := next.right <= last.left || last.right <= next.left
	return last.right <= l.fixed && isApart && times[next.right]-times[next.left] < times[last.right]-times[last.left]
}

// settle lowers the times of the line's saves until they obey its limits. It reports whether they can.
func (l *line) settle(times []float64) bool {
	for changed := true; changed; {
		changed = false
		lower := func(index int, limit float64) {
			if limit < times[index] {
				changed = changed || times[index]-limit > settled*limit
				times[index] = limit
			}
		}
		for i, m := range l.merges {
			save := l.fixed + 1 + i
			lower(save, times[save-1]/(1-l.share))
			limit := times[m.left] + l.share*times[save]
			if m.right > l.fixed {
				lower(m.right, limit)
			} else if times[m.right] > limit+slack*times[save] {
				return false
			}
			// A save that lets no time pass is of no use.
			if times[save] <= times[save-1]*(1+slack) {
				return false
			}
		}
		l.work -= len(l.merges)
		if l.work < 0 {
			return false
		}
	}
	return true
}
