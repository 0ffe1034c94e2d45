package core

import (
	"container/heap"
	"math"

	"checkpointlab/core/internal/cycle"
)

// GapRatio returns the measure of Ahlroth, Pottonen and Schumacher: the largest
// ratio, over all time, of the longest interval to the shortest, leaving out the
// one that is still growing. It is +Inf if two checkpoints coincide.
func (s Schedule) GapRatio() float64 {
	time := func(index int32) float64 {
		if index == 0 {
			return 0
		}
		return s.Times[index-1]
	}
	var open gapHeap
	gone := make([]bool, len(s.Times)+1)
	add := func(left, right int32) { heap.Push(&open, gap{left, right, time(right) - time(left)}) }
	for i := range int32(s.K) {
		add(i, i+1)
	}
	var walk cycle.Walk
	walk.Run(s.K, s.Pattern)
	worst := 1.0
	for j, step := range s.Replay(1)[1:] {
		removal, newest := walk.Removals[j], int32(s.K+j)
		gone[removal.Index] = true
		add(removal.Left, removal.Right)
		add(newest, newest+1)
		for gone[open[0].left] || gone[open[0].right] {
			heap.Pop(&open)
		}
		worst = max(worst, step.Longest.Length()/open[0].length)
	}
	return worst
}

type gap struct {
	left, right int32
	length      float64
}

// gapHeap has the shortest gap on top, and of equal ones the oldest.
type gapHeap []gap

func (h gapHeap) Len() int      { return len(h) }
func (h gapHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *gapHeap) Push(g any)   { *h = append(*h, g.(gap)) }

func (h gapHeap) Less(i, j int) bool {
	const rounding = 1e-14 // gaps that are equal on paper may differ by this share
	if math.Abs(h[i].length-h[j].length) <= rounding*h[i].length {
		return h[i].left < h[j].left
	}
	return h[i].length < h[j].length
}

func (h *gapHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil // no caller reads it
}
