package prove

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
)

func TestTheSmallStoredBoundsAreProvedAgain(t *testing.T) {
	for k := 3; k <= 11; k++ {
		bound := storedBound(k)
		if s := sample.Must(Run(t.Context(), Options{K: k, Bound: bound}, nil)); bound == 0 || !s.Proved {
			t.Errorf("k = %d: %v is not proved: %s", k, bound, s.Stopped)
		}
	}
}

func TestLowerBoundsLieBelowTheBestKnown(t *testing.T) {
	const settledUpTo = 15
	for k := core.MinK; k <= core.MaxK; k += 1 + k/128*97 {
		bound, best := LowerBound(k), bestKnown(k)
		if bound > best || bound < core.LowerBound(k) || bound < formulaBound(k) || k <= settledUpTo && best-bound > 1e-4 {
			t.Errorf("k = %d: the bound is %v, and the best known %v", k, bound, best)
		}
		below := sample.Must(DefaultBound(k))
		if best-below > 1e-4 || best-below < 8e-5 || math.Round(below*1e5)/1e5 != below {
			t.Errorf("k = %d: the default is %v for %v", k, below, best)
		}
	}
	if _, err := DefaultBound(1); !errors.Is(err, core.ErrK) || LowerBound(0) != 1 || LowerBound(core.MaxK+1) != 1 {
		t.Errorf("out of range: %v", err)
	}
}

// violated reports whether the formula's inequality fails for some s, in rationals.
func violated(k int, bound *big.Rat) bool {
	unit := big.NewRat(1, 1)
	c := new(big.Rat).Quo(bound, big.NewRat(int64(k+1), 1))
	sum, rest := big.NewRat(int64(k+1), 1), big.NewRat(1, 1)
	for s := 1; 2*s <= k+1 && rest.Sub(rest, c).Sign() > 0; s++ {
		sum.Add(sum, new(big.Rat).Inv(rest)).Sub(sum, big.NewRat(2, 1))
		if new(big.Rat).Mul(c, sum).Cmp(unit) < 0 {
			return true
		}
	}
	return false
}

func TestTheFormulaIsRoundedDownByLessThanTwoMillionths(t *testing.T) {
	for _, k := range []int{3, 4, 5, 8, 16, 17, 25, 64, 100, 129} {
		bound := new(big.Rat).SetFloat64(formulaBound(k))
		if !violated(k, bound) || violated(k, new(big.Rat).Add(bound, big.NewRat(2, million))) {
			t.Errorf("k = %d: got %v", k, formulaBound(k))
		}
	}
	for k, want := range map[int]float64{8: 1.24181, 16: 1.27043, 100: 1.30042, 1000: 1.30620, core.MaxK: 2 - math.Ln2 - 0.65/core.MaxK} {
		if got := formulaBound(k); math.Abs(got-want) > 1e-5 {
			t.Errorf("k = %d: got %v, want %v", k, got, want)
		}
	}
}
