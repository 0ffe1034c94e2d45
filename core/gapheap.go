package core

import "math"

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
