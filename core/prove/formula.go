package prove

import (
	"sort"
	"sync/atomic"

	"checkpointlab/core"
)

// The formula's bound is a whole number of millionths.
const million = 1_000_000

// formulaMillionths remembers each k's bound, since a chart asks for many in a frame.
var formulaMillionths [core.MaxK + 1]atomic.Int32

// formulaBound returns the largest number of millionths that the counting argument of
// docs/proof.md rules out.
func formulaBound(k int) float64 {
	known := &formulaMillionths[k]
	if known.Load() == 0 {
		known.Store(int32(sort.Search(2*million, func(m int) bool { return !formulaRulesOut(k, uint64(m+1)) })))
	}
	return float64(known.Load()) / million
}

// formulaRulesOut reports whether c·(k + 1 − 2s + Σ 1/(1 − i·c)) < 1, in integers
// rounded up. The best s takes every term below 2.
func formulaRulesOut(k int, millionths uint64) bool {
	const unit = 1 << 24
	whole := uint64(k+1) * million // c = millionths/whole
	// One more than is needed leaves room for rounding the bound to a float64.
	sum := uint64(k+1)*unit + 1
	for i := uint64(1); 2*i <= uint64(k+1) && 2*i*millionths < whole; i++ {
		sum -= 2*unit - (whole*unit/(whole-i*millionths) + 1)
	}
	return millionths*sum < whole*unit
}
