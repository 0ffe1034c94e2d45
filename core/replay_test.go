package core_test

import (
	"math"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
)

// gaps is the definition, with no shortcuts: the k+1 interval lengths.
func gaps(held []float64, now float64) []float64 {
	ends := slices.Concat([]float64{0}, held, []float64{now})
	lengths := make([]float64, len(ends)-1)
	for i := range lengths {
		lengths[i] = ends[i+1] - ends[i]
	}
	return lengths
}

func TestReplayMatchesTheDefinition(t *testing.T) {
	for _, c := range sample.Cases(1, 300, 12, 10) {
		s := must(core.Geometric(c.K, c.Pattern, c.Gamma))
		q := func(held []float64, now float64) float64 { return float64(c.K+1) * slices.Max(gaps(held, now)) / now }
		held := slices.Clone(s.Times[:c.K])
		worst, ratio := 0.0, 0.0
		for j, step := range s.Replay(3)[1:] {
			between := (held[c.K-1] + step.Time) / 2
			near(t, "q between steps", s.DiscrepancyAt(between), q(held, between), 1e-9)
			if s.StepAt(between) != j {
				t.Fatalf("%v: StepAt = %d, want %d", c, s.StepAt(between), j)
			}
			near(t, "the removed time", step.Removed/step.Time, held[step.Position-1]/step.Time, 1e-12)
			held = append(slices.Delete(held, step.Position-1, step.Position), step.Time)
			near(t, "q at a step", step.Discrepancy, q(held, step.Time), 1e-9)
			for i, time := range s.Held(j + 1) {
				near(t, "a held time", time/step.Time, held[i]/step.Time, 1e-12)
			}
			closed := gaps(held, step.Time)[:c.K]
			worst, ratio = max(worst, q(held, step.Time)), max(ratio, slices.Max(closed)/slices.Min(closed))
		}
		near(t, "the discrepancy", s.Discrepancy(), worst, 1e-9)
		near(t, "the gap ratio", s.GapRatio()/ratio, 1, 1e-9)
		if s.Discrepancy() < core.LowerBound(c.K) ||
			c.Gamma > core.GammaLimit(c.K, len(c.Pattern), s.Discrepancy()+1e-9) {
			t.Errorf("%v has the discrepancy %v, which breaks one of the paper's bounds", c, s.Discrepancy())
		}
	}
}

func TestGapRatiosOfKnownSchedules(t *testing.T) {
	near(t, "doubling", must(core.Doubling(9)).GapRatio(), 2, 1e-12)
	near(t, "the golden ratio", must(core.Simple(3, math.Phi)).GapRatio(), math.Phi, 1e-12)
}

func TestTheTwoNotationsAgree(t *testing.T) {
	// The paper: Linear removes the odd indices, and Binary the odd part of i + k/2.
	for want, s := range map[string]core.Schedule{
		"1,3,5,7,9": must(core.Doubling(5)), "9,5,11,3,13,7,15,1": must(core.Binary(16, 2)),
	} {
		if got := core.Pattern(sample.Must(s.Pattern.Indices(s.K))).String(); got != want {
			t.Errorf("indices = %s, want %s", got, want)
		}
	}
	for _, c := range sample.Cases(2, 200, 40, 60) {
		back := sample.Must(core.PatternFromIndices(c.K, sample.Must(c.Pattern.Indices(c.K))))
		if !slices.Equal(back, c.Pattern) {
			t.Fatalf("%v came back as %v", c, back)
		}
	}
	if _, err := core.PatternFromIndices(3, []int{1, 1}); err == nil {
		t.Error("a checkpoint was removed twice")
	}
}
