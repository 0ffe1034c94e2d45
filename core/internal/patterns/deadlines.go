package patterns

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"checkpointlab/core"
)

// A deadline says when a checkpoint can first be removed without leaving too long an
// interval. The checkpoint is set at step born. Its deadline falls the given number of
// periods later, and due orders the deadlines within a period.
type deadline struct {
	born, periods int
	due           float64
}

// DeadlineVariant builds a pattern that thins out checkpoints as they age, as Binary
// does: first every second one, then every second of the rest, and so on. Binary's
// kind of pattern (a ruler pattern) gives each of these levels fixed steps, and
// waiting for them wastes about a quarter of a checkpoint per level. Here the removals
// are made in the order of their deadlines instead.
//
// The variants, from 0, have periods between k/4 and k, the most promising first. The
// result is nil if k is too small for the variant.
func DeadlineVariant(k, variant int) core.Pattern {
	blocks := 1 + variant/2*2
	depth := bits.Len(uint(k/blocks)) - 1 - variant%2
	if depth < 0 {
		return nil
	}
	return patternMeeting(k, deadlines(k, blocks<<depth, depth))
}

// patternMeeting returns the pattern that removes the checkpoints of a period in the
// order of their deadlines, or nil if k is too small for that.
func patternMeeting(k int, queue []deadline) core.Pattern {
	n := len(queue)
	slices.SortStableFunc(queue, func(a, b deadline) int {
		return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.born, b.born))
	})

	// Each step removes one checkpoint, in that order; it remains to choose the step
	// at which the order starts. To hold k checkpoints, they must live k steps on
	// average, and that fixes the shift.
	lifetimes := 0
	for rank, d := range queue {
		lifetimes += rank + n*d.periods - d.born
	}
	shift := k - lifetimes/n

	removed := make([]int, n) // for each step: the step that set the checkpoint it removes
	var held []int
	for rank, d := range queue {
		lifetime := rank + n*d.periods + shift - d.born
		if lifetime < 1 {
			return nil
		}
		step := (d.born+lifetime-1)%n + 1
		removed[step-1] = step - lifetime
		for born := step - lifetime; born <= 0; born += n {
			held = append(held, born)
		}
	}
	slices.Sort(held)
	for j, born := range removed {
		removed[j] = k + born
		if born <= 0 {
			at, _ := slices.BinarySearch(held, born)
			removed[j] = at + 1
		}
	}
	pattern, err := core.PatternFromIndices(k, removed)
	if err != nil || pattern.Check(k) != nil {
		return nil
	}
	return pattern
}

// deadlines returns the deadline of each checkpoint of a period of n steps, by halving
// the period again and again. The checkpoint in the middle of a span of steps can be
// removed once that span is at most ln 4/k of the present time. The one at the
// period's start can be removed once the same holds for all the time from 0 to the
// period's end.
func deadlines(k, n, depth int) []deadline {
	rate := math.Log(4) / float64(k) // time grows by e^rate a step
	queue := make([]deadline, 0, n)
	add := func(born, end int, share float64) {
		due := float64(end) + math.Log(share/rate)/rate
		periods := math.Floor(due / float64(n))
		queue = append(queue, deadline{born, int(periods), due - periods*float64(n)})
	}
	var halve func(from, to int)
	halve = func(from, to int) {
		width := to - from
		if width < 2 {
			return
		}
		middle := from + width/2
		if blocks := width >> depth; blocks > 1 {
			middle = from + (blocks+1)/2<<depth
		}
		add(middle, to, -math.Expm1(-rate*float64(width)))
		halve(from, middle)
		halve(middle, to)
	}
	halve(0, n)
	add(0, n, 1)
	return queue
}
