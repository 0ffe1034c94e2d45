package prove

import (
	"math/bits"
	"sort"
	"sync/atomic"

	"checkpointlab/core"
)

// The formula's bound is a whole number of millionths.
const million = 1_000_000

// formulaMillionths remembers each k's bound, since a chart asks for many in a frame.
var formulaMillionths [core.MaxK + 1]atomic.Int32

// formulaBound returns the largest number of millionths that the formula of
// docs/proof.md rules out. It is about ln 4 + 0.43/k.
func formulaBound(k int) float64 {
	known := &formulaMillionths[k]
	if known.Load() == 0 {
		known.Store(int32(sort.Search(2*million, func(m int) bool { return !formulaRulesOut(k, uint64(m+1)) })))
	}
	return float64(known.Load()) / million
}

// The formula's numbers are integers in units of 2^−62, rounded down.
const one = 1 << 62

// formulaRulesOut reports whether ρ^⌊k/2⌋, times 2 for an even k and 1 + ρ for an odd
// one, exceeds 1.
func formulaRulesOut(k int, millionths uint64) bool {
	// The margin covers the rounding of the bound to a float64.
	const margin = one >> 52
	whole := uint64(k+1) * million // c = millionths/whole
	high, low := bits.Mul64(whole-millionths, one)
	rest, _ := bits.Div64(high, low, whole)
	rest -= margin

	total := uint64(2 * one)
	if k%2 == 1 {
		total = one + rest
	}
	for power, exponent := rest, k/2; exponent > 0; power, exponent = product(power, power), exponent/2 {
		if exponent%2 == 1 {
			total = product(total, power)
		}
	}
	return total > one
}

func product(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high<<2 | low>>62
}
