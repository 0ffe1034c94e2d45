package search

import (
	"slices"

	"checkpointlab/core/internal/cycle"
)

const (
	// maxPrefixSweeps caps the work on one prefix; an undecided one is kept.
	maxPrefixSweeps = 40
	// The bounds count as final once a sweep lowers them by less than settled in
	// total.
	settled = 1e-5
	// t_k's bound counts as below 1 only if it is below belowOne, which allows for
	// rounding.
	belowOne = 1 - 1e-9
)

// prefixes rules out patterns by their first steps. It asks whether any starting times
// allow those steps with no interval above a given share of the present time. It keeps
// an upper bound on every time, with t_k = 1, and lowers the bounds by applying the
// LP's rows in sweeps. If t_k's bound falls below 1, every pattern with this prefix
// exceeds the share.
type prefixes struct {
	k       int
	share   float64
	held    [][]int32   // by depth: the global indices held
	upper   [][]float64 // by depth, then by global index
	removed []cycle.Removal
}

func (p *prefixes) reset(k, length int, share float64) {
	p.k, p.share = k, share
	p.held, p.upper = make([][]int32, length+1), make([][]float64, length+1)
	p.removed = make([]cycle.Removal, length)
	for depth := range p.held {
		p.held[depth], p.upper[depth] = make([]int32, k+1), make([]float64, k+depth+1)
	}
	for i := range p.held[0] {
		p.held[0][i], p.upper[0][i] = int32(i), min(float64(i)*share, 1)
	}
}

// extend keeps the first depth steps and adds one that removes a position below k. It
// reports whether the longer prefix may still be feasible.
func (p *prefixes) extend(depth, position int) bool {
	k, share := p.k, p.share
	before, held := p.held[depth], p.held[depth+1]
	p.removed[depth] = cycle.Removal{Left: before[position-1], Right: before[position+1]}
	copy(held, before[:position])
	copy(held[position:], before[position+1:])
	held[k] = int32(k + depth + 1)

	upper, growth := p.upper[depth+1], 1/(1-share)
	copy(upper, p.upper[depth])
	upper[k+depth+1] = upper[k+depth] * growth
	fall := 0.0
	lower := func(i int32, bound float64) {
		if bound < upper[i] {
			fall += upper[i] - bound
			upper[i] = bound
		}
	}
	for range maxPrefixSweeps {
		fall = 0
		for j, r := range slices.Backward(p.removed[:depth+1]) {
			lower(r.Right, upper[r.Left]+share*upper[k+j+1])
		}
		if fall < settled {
			break
		}
		for i := int32(len(upper) - 2); i > 0; i-- {
			lower(i, upper[i+1])
		}
		for i := range int32(k) {
			lower(i+1, upper[i]+share)
		}
		if upper[k] < belowOne {
			return false
		}
		for i := int32(k + 1); int(i) < len(upper); i++ {
			lower(i, upper[i-1]*growth)
		}
	}
	return true
}
