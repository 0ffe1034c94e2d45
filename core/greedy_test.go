package core_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"checkpointlab/core"
)

func TestGreedysExpectedCycles(t *testing.T) {
	for _, c := range []struct {
		k, period          int
		alpha, discrepancy float64
	}{
		{8, 6, 1.438, 1.578280},
		{16, 12, 1.42, 1.478318},
		{32, 24, 1.408, 1.432898},
		{64, 48, 1.4, 1.410302},
		{1024, 768, 1.388, 1.389927},
	} {
		s := must(core.Greedy(c.k, c.alpha))
		near(t, fmt.Sprint("the discrepancy at k = ", c.k), s.Discrepancy(), c.discrepancy, 1e-6)
		if len(s.Pattern) != c.period || s.Check() != nil {
			t.Errorf("k = %d: the period is %d, want %d (%v)", c.k, len(s.Pattern), c.period, s.Check())
		}
	}
	for k, want := range map[int]float64{16: 1.4811, 64: 1.4189, 128: 1.4131, 4096: 1.3871} {
		s := must(core.Greedy(k, core.GreedyAlpha(k)))
		near(t, fmt.Sprint("the default at k = ", k), s.Discrepancy(), want, 5e-5)
	}
}

// plainGreedy follows the rule word for word, and returns its removals.
func plainGreedy(k int, alpha float64, steps int) (removals core.Pattern) {
	growth := 1 / (1 - alpha/float64(k+1))
	held := []float64{0}
	for i := 1 - k; i <= 0; i++ {
		held = append(held, math.Pow(growth, float64(i)))
	}
	for step := 1; step <= steps; step++ {
		held = append(held, math.Pow(growth, float64(step)))
		best := 1
		for i := 2; i <= k; i++ {
			if held[i+1]-held[i-1] < held[best+1]-held[best-1] {
				best = i
			}
		}
		held = slices.Delete(held, best, best+1)
		removals = append(removals, best)
	}
	return removals
}

func TestGreedyIsWhereThePlainRuleEndsUp(t *testing.T) {
	check := func(k int, alpha float64) {
		cycle := must(core.Greedy(k, alpha)).Pattern
		removals := plainGreedy(k, alpha, 40*k)
		n := len(cycle)
		for end := len(removals); end > len(removals)-n; end-- {
			if slices.Equal(removals[end-3*n:end], slices.Repeat(cycle, 3)) {
				return
			}
		}
		t.Errorf("k = %d, α = %v: the rule does not end in %v", k, alpha, cycle)
	}
	check(2, 1.5)
	check(3, 2)
	random := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		check(2+random.IntN(60), 1+random.Float64())
	}
}

// If time grows by φ a step, removing the oldest and removing the next leave equal gaps.
func TestGreedyRemovesTheOldestInATie(t *testing.T) {
	const tie = 4 / (math.Phi * math.Phi)
	for _, alpha := range []float64{tie - 1e-15, tie, tie + 1e-15} {
		if got := must(core.Greedy(3, alpha)).Pattern; !slices.Equal(got, core.Pattern{1}) {
			t.Errorf("α = %v: got %v", alpha, got)
		}
	}
}

func TestGreedyRefusesParametersOutOfRange(t *testing.T) {
	for _, alpha := range []float64{0, 0.999, 2.001, math.NaN()} {
		if _, err := core.Greedy(8, alpha); !errors.Is(err, core.ErrAlpha) {
			t.Errorf("α = %v: got %v", alpha, err)
		}
	}
	if _, err := core.Greedy(1, 1.5); !errors.Is(err, core.ErrK) {
		t.Errorf("k = 1: got %v", err)
	}
}

func BenchmarkGreedy(b *testing.B) {
	for _, alpha := range []float64{1, core.GreedyAlpha(core.MaxK), 2} {
		b.Run(fmt.Sprintf("k=4096,alpha=%.4g", alpha), func(b *testing.B) {
			for b.Loop() {
				must(core.Greedy(core.MaxK, alpha)).Discrepancy()
			}
		})
	}
}
