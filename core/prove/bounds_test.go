package prove

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/internal/words"
)

func TestTheSmallStoredBoundsAreProvedAgain(t *testing.T) {
	for k := core.MinK; k <= 11; k++ {
		bound := storedBound(k)
		s := sample.Must(Run(t.Context(), Options{K: k, Bound: bound}, nil))
		if bound == 0 || !s.Proved {
			t.Errorf("k = %d: %v is not proved: %s", k, bound, s.Stopped)
		}
	}
}

func TestLowerBoundsLieBelowTheBestKnown(t *testing.T) {
	settled := func(k int) bool { return k <= 19 }
	for k := core.MinK; k <= core.MaxK; k += 1 + k/128*97 {
		bound, best := LowerBound(k), bestKnown(k)
		open := best-bound > Tolerance
		if bound > best || bound < max(core.LowerBound(k), formulaBound(k)) || settled(k) && open {
			t.Errorf("k = %d: the bound is %v, and the best known %v", k, bound, best)
		}
		below := sample.Must(DefaultBound(k))
		if best-below > Tolerance+1e-12 || below >= best || math.Round(below*1e6)/1e6 != below {
			t.Errorf("k = %d: the default is %v for %v", k, below, best)
		}
	}
	_, err := DefaultBound(1)
	if !errors.Is(err, core.ErrK) || LowerBound(0) != 1 || LowerBound(core.MaxK+1) != 1 {
		t.Errorf("out of range: %v", err)
	}
}

// violated reports whether the formula's inequality fails, in rationals.
func violated(k int, bound *big.Rat) bool {
	unit := big.NewRat(1, 1)
	rest := new(big.Rat).Sub(unit, new(big.Rat).Quo(bound, big.NewRat(int64(k+1), 1)))
	factor := big.NewRat(2, 1)
	if k%2 == 1 {
		factor.Add(unit, rest)
	}
	raised := func(base, times *big.Int) *big.Int {
		power := new(big.Int).Exp(base, big.NewInt(int64(k/2)), nil)
		return power.Mul(power, times)
	}
	return raised(rest.Num(), factor.Num()).Cmp(raised(rest.Denom(), factor.Denom())) > 0
}

func TestTheFormulaIsRoundedDownByLessThanTwoMillionths(t *testing.T) {
	for k := core.MinK; k <= core.MaxK; k += 1 + k/128*97 {
		bound := new(big.Rat).SetFloat64(formulaBound(k))
		if !violated(k, bound) || violated(k, new(big.Rat).Add(bound, big.NewRat(2, million))) {
			t.Errorf("k = %d: got %v", k, formulaBound(k))
		}
	}
}

func TestTheFormulaMeetsTheOptimumWhereItIsTight(t *testing.T) {
	for _, k := range []int{2, 3, 5} {
		if gap := bestKnown(k) - formulaBound(k); gap < 0 || gap > 1.1e-6 {
			t.Errorf("k = %d: the formula is %v below the best known", k, gap)
		}
	}
}

// The formula follows from rule 4, so the rows must rule out every single removal too.
func TestTheWordsAgreeWithTheFormula(t *testing.T) {
	for k := core.MinK; k <= 64; k++ {
		g := words.New(k, formulaBound(k)-1e-3)
		if err := g.Extend(t.Context(), nil); err != nil || g.Count() > 0 {
			t.Errorf("k = %d: %d words are left (%v)", k, g.Count(), err)
		}
	}
}
