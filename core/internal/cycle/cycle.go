// Package cycle works out what one period of a pattern does, whatever the
// times: which checkpoint each step removes, and where each starting
// checkpoint came from.
//
// Checkpoints carry the paper's global index: 1..k at the start, k+j for the
// one that step j sets. Index 0 is time 0.
package cycle

import (
	"iter"
	"math/bits"
)

// A Removal is the checkpoint that a step removes, between its two neighbours.
// When the newest goes, Right is the checkpoint that the step sets.
type Removal struct{ Left, Index, Right int32 }

// An Origin says that a checkpoint's time is the time of a step of the first
// period (Step, from 0) divided by γ^Periods.
type Origin struct{ Step, Periods int32 }

// A Walk is one period of a pattern. Its memory is reused from Run to Run.
type Walk struct {
	K        int
	Removals []Removal

	present    []int32 // Fenwick tree over the indices not yet removed
	prev, next []int32
	origins    []Origin
}

// Resize returns a slice of length n, in the memory of s if that is large enough.
func Resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, max(n, 2*cap(s)))
	}
	return s[:n]
}

// Run walks a pattern whose entries lie in 1..k, in O(k + n log(k+n)).
func (w *Walk) Run(k int, pattern []int) {
	total := k + len(pattern)
	size := 1 << bits.Len(uint(total))
	w.K = k
	w.Removals = Resize(w.Removals, len(pattern))
	w.present = Resize(w.present, size)
	w.prev, w.next = Resize(w.prev, total+2), Resize(w.next, total+2)
	present, prev, next := w.present, w.prev, w.next

	// Checkpoints yet to be set can count as present from the start, because they lie
	// beyond position k, where no step looks.
	for i := range present {
		present[i] = int32(i & -i)
	}
	for i := range prev {
		prev[i], next[i] = int32(i-1), int32(i+1)
	}
	for j, position := range pattern {
		index := takeAt(present, int32(position))
		left, right := prev[index], next[index]
		next[left], prev[right] = right, left
		w.Removals[j] = Removal{left, index, right}
	}
}

// takeAt removes the rank-th index still present, and returns it. One descent of the
// Fenwick tree both finds it and updates the counts.
func takeAt(tree []int32, rank int32) int32 {
	before := 0
	for span := len(tree) / 2; span > 0; span >>= 1 {
		if count := tree[before+span]; count < rank {
			rank -= count
			before += span
		} else {
			tree[before+span] = count - 1
		}
	}
	return int32(before + 1)
}

// Held yields the position and the index of each checkpoint that is held after the
// walk, from the newest to the oldest.
func (w *Walk) Held() iter.Seq2[int, int32] {
	return func(yield func(int, int32) bool) {
		index := int32(w.K + len(w.Removals))
		for position := w.K; position >= 1 && yield(position, index); position-- {
			index = w.prev[index]
		}
	}
}

// Origins returns the origin of each global index in a cyclic schedule. The
// pattern must contain a 1. The result is valid until the next Run.
//
// After one period, the checkpoint at position i has γ times the time of the one that
// started there. It also has a larger index than i, so going from the newest position
// to the oldest only needs origins that are already known.
func (w *Walk) Origins() []Origin {
	k, n := w.K, len(w.Removals)
	w.origins = Resize(w.origins, k+n+1)
	origins := w.origins
	for j := range n {
		origins[k+1+j] = Origin{Step: int32(j)}
	}
	for position, index := range w.Held() {
		origins[position] = Origin{origins[index].Step, origins[index].Periods + 1}
	}
	return origins
}

// Times returns t_1..t_{k+n} for the given times of the period's steps, which
// must be ordered, at least 1, and end in γ.
func (w *Walk) Times(steps []float64) []float64 {
	k := w.K
	gamma := steps[len(steps)-1]
	times := make([]float64, k+len(steps))
	copy(times[k:], steps)
	for position, index := range w.Held() {
		// Each starting time is the time at its position one period later, divided by
		// γ. That keeps the schedule cyclic to within one rounding error.
		times[position-1] = times[index-1] / gamma
	}
	return times
}
