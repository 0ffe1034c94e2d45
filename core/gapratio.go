package core

import (
	"math"

	"checkpointlab/core/internal/cycle"
)

// GapRatio returns the measure of Ahlroth, Pottonen and Schumacher: the largest
// ratio, over all time, of the longest interval to the shortest, leaving out the
// one that is still growing. It is +Inf if two checkpoints coincide.
func (s Schedule) GapRatio() float64 {
	times := append([]float64{0}, s.Times...) // by global index
	gaps := newShortest(len(times))
	longest := 0.0
	open := func(left, right int32) {
		length := times[right] - times[left]
		gaps.set(int(left), length)
		// An interval only ever vanishes into a longer one, so the longest is a running maximum.
		if length > longest {
			longest = length
		}
	}
	for i := range int32(s.K) {
		open(i, i+1)
	}
	var walk cycle.Walk
	walk.Run(s.K, s.Pattern)
	worst := 1.0
	for j, removal := range walk.Removals {
		newest := int32(s.K + j)
		open(newest, newest+1)
		gaps.set(int(removal.Index), math.Inf(1))
		open(removal.Left, removal.Right)
		worst = max(worst, longest/gaps.least())
	}
	return worst
}

// A shortest holds the length of each gap by the index of its left end, and knows the least of them.
// It is a binary tree in a slice: the lengths are its second half, and each node before has the lesser of its two
// children.
type shortest []float64

func newShortest(count int) shortest {
	tree := make(shortest, 2*count)
	for i := range tree {
		tree[i] = math.Inf(1)
	}
	return tree
}

func (tree shortest) least() float64 { return tree[1] }

func (tree shortest) set(index int, length float64) {
	node := len(tree)/2 + index
	// It stops where a node stays as it is, since those above then do too.
	for ; node > 0 && tree[node] != length; node /= 2 {
		tree[node] = length
		if sibling := tree[node^1]; sibling < length {
			length = sibling
		}
	}
}
