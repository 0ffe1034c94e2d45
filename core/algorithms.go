package core

import (
	"math"
	"math/bits"

	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
)

// LinearAlpha is the paper's exponent for [Linear].
const LinearAlpha = 1.302

// Simple always removes the oldest checkpoint. With k = 3 and the golden ratio
// as gamma it is optimal.
func Simple(k int, gamma float64) (Schedule, error) { return Geometric(k, Pattern{1}, gamma) }

// Doubling starts evenly spread and drops every other checkpoint. Its discrepancy is 2.
func Doubling(k int) (Schedule, error) { return Linear(k, 1) }

// Linear has the pattern (1, …, k) and the times t_i = (i/k)^alpha, so γ = 2^alpha.
func Linear(k int, alpha float64) (Schedule, error) {
	if err := CheckK(k); err != nil {
		return Schedule{}, err
	}
	if gamma := math.Exp2(alpha); CheckGamma(gamma) != nil {
		return Schedule{}, KeyErrorf("alpha", "%v is out of range; Linear's γ = 2^α must lie above 1 and up to %v, "+
			"so use α above 0, up to %v", alpha, MaxGamma, math.Floor(math.Log2(MaxGamma)))
	}
	steps := make([]float64, k)
	for j := range steps {
		steps[j] = numeric.Pow(float64(k+1+j)/float64(k), alpha)
	}
	return Cyclic(k, ascending(k), steps)
}

// BinaryAlpha returns the paper's scale for [Binary], for k ≥ 8.
func BinaryAlpha(k int) float64 {
	return math.Exp2(1 + math.Log2(math.Sqrt2/math.Log(4))/math.Log2(float64(k)/4))
}

// Binary is the paper's algorithm for k a power of two from 8. Its γ is alpha.
func Binary(k int, alpha float64) (Schedule, error) {
	if err := CheckK(k); err != nil {
		return Schedule{}, err
	}
	if k < 8 {
		return Schedule{}, KeyErrorf("k", "binary needs a power of two from 8, not %d; "+
			"use 8, or recursive for any k", k)
	}
	if below := 1 << (bits.Len(uint(k)) - 1); below != k {
		return Schedule{}, KeyErrorf("k", "binary needs a power of two from 8, not %d; "+
			"use %d or %d, or recursive for any k", k, below, 2*below)
	}
	if CheckGamma(alpha) != nil {
		return Schedule{}, KeyErrorf("alpha", "%v is out of range; Binary's α is its γ, "+
			"so use a number above 1, up to %v", alpha, MaxGamma)
	}
	return Geometric(k, recursivePattern(k), alpha)
}

// Recursive extends Binary's pattern to any k, with the best geometric times. It
// is due to Bar-On, Dinur, Dunkelman, Hod, Keller, Ronen and Shamir (ICALP 2018).
func Recursive(k int) (Schedule, error) {
	if err := CheckK(k); err != nil {
		return Schedule{}, err
	}
	pattern := recursivePattern(k)
	return Geometric(k, pattern, bestGeometricGamma(k, pattern))
}

// Geometric spaces the steps of a pattern by the constant factor gamma^(1/n).
func Geometric(k int, pattern Pattern, gamma float64) (Schedule, error) {
	if err := CheckGamma(gamma); err != nil {
		return Schedule{}, err
	}
	steps := make([]float64, len(pattern))
	before := 1.0
	for j := range steps {
		// The clamp only matters for γ within rounding of 1.
		steps[j] = min(max(numeric.Pow(gamma, float64(j+1)/float64(len(steps))), before), gamma)
		before = steps[j]
	}
	return Cyclic(k, pattern, steps)
}

func recursivePattern(k int) Pattern {
	pattern := make(Pattern, 1<<(bits.Len(uint(k))-2))
	for i := range pattern {
		pattern[i] = 1 + k>>(bits.TrailingZeros(uint(i+1))+1)
	}
	pattern[len(pattern)-1] = 1
	return pattern
}

// bestGeometricGamma minimises the discrepancy of geometric times. With those,
// an interval's share of the time depends only on how many steps ago its ends
// were set, and few such pairs occur.
func bestGeometricGamma(k int, pattern Pattern) float64 {
	const (
		scanPoints = 32
		width      = 1e-13
		worstQ     = 2.5 // Recursive is below 2 at every k
	)
	var walk cycle.Walk
	walk.Run(k, pattern)
	origins, n := walk.Origins(), len(pattern)
	type ages struct{ left, right float64 } // in periods
	shapes := map[ages]bool{{1 / float64(n), 0}: true}
	for j, removal := range walk.Removals {
		age := func(index int32) float64 {
			if index == 0 {
				return math.Inf(1)
			}
			return float64(j-int(origins[index].Step))/float64(n) + float64(origins[index].Periods)
		}
		shapes[ages{age(removal.Left), age(removal.Right)}] = true
	}
	share := func(logGamma float64) float64 {
		worst := 0.0
		for shape := range shapes {
			worst = max(worst, numeric.Exp(-logGamma*shape.right)-numeric.Exp(-logGamma*shape.left))
		}
		return worst
	}
	scan := make([]numeric.Point, scanPoints)
	numeric.Scan(share, math.Log(GammaLimit(k, n, worstQ)), scan)
	return numeric.Exp(numeric.RefineValleys(share, scan, width).X)
}
