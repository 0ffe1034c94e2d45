package patterns

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"checkpointlab/core"
)

// A deadline says when the checkpoint set at step born can go: in the period that
// is periods later, where due orders it among the others.
type deadline struct {
	born, periods int
	due           float64
}

// DeadlineVariant thins checkpoints level by level, as a ruler pattern does, but
// orders the removals by when each becomes affordable. A ruler gives every level
// fixed slots, and waiting for them wastes about a quarter of a checkpoint per
// level. The variants have periods between k/4 and k, the most promising first.
// The result is nil if k is too small for the variant.
func DeadlineVariant(k, variant int) core.Pattern {
	blocks := 1 + variant/2*2
	depth := bits.Len(uint(k/blocks)) - 1 - variant%2
	if depth < 0 {
		return nil
	}
	return patternMeeting(k, deadlines(k, blocks<<depth, depth))
}

// patternMeeting removes the checkpoints of a period in the order of their
// deadlines. The result is nil if k is too small for that.
func patternMeeting(k int, queue []deadline) core.Pattern {
	n := len(queue)
	slices.SortFunc(queue, func(a, b deadline) int {
		return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.born, b.born))
	})

	// One checkpoint goes at each step, in that order. Holding k of them means
	// that they live k steps on average, which fixes where the order starts.
	lifetimes := 0
	for rank, d := range queue {
		lifetimes += rank + n*d.periods - d.born
	}
	shift := k - lifetimes/n

	removed := make([]int, n) // by the step that set it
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
		if removed[j] = k + born; born <= 0 {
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

// deadlines halves the period again and again. The checkpoint in the middle of a
// stretch can go once the stretch is at most a share ln 4/k of the time, and the
// one at the period's start once everything up to the period's end is.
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
