package eigen

import (
	"math"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
)

func TestBoundsHoldWhenTheBudgetRunsOut(t *testing.T) {
	cutShort := 0
	for _, c := range sample.Cases(1, 300, 30, 30) {
		var full Solver
		full.Load(c.K, c.Pattern)
		optimum := full.Solve(c.Gamma, Exact).Upper

		starved := Solver{Budget: 60}
		starved.Load(c.K, c.Pattern)
		b := starved.Solve(c.Gamma, Exact)
		s := core.Schedule{K: c.K, Pattern: c.Pattern, Gamma: c.Gamma, Times: starved.Times()}
		if b.Lower > optimum+1e-9 || b.Upper < optimum-1e-9 || s.Check() != nil || s.Discrepancy() > b.Upper+1e-9 {
			t.Errorf("%v: bounds %v around %v, with times that give %v", c, b, optimum, s.Discrepancy())
		}
		if b.Upper-b.Lower > 1e-6 {
			cutShort++
		}
	}
	if cutShort < 50 {
		t.Errorf("only %d solves were cut short", cutShort)
	}
}

func TestBelowDropsOnlyLosers(t *testing.T) {
	var s Solver
	for _, c := range sample.Cases(2, 1500, 12, 10) {
		s.Load(c.K, c.Pattern)
		best := s.Solve(s.BestGamma(), Exact).Upper
		if _, q, ok := s.Below(best + 1e-3); !ok || math.Abs(q-best) > 1e-3 {
			t.Errorf("%v: got %v, %v; the best is %v", c, q, ok, best)
		}
		if _, q, ok := s.Below(best - 1e-6); ok {
			t.Errorf("%v: got %v, below the best, %v", c, q, best)
		}
	}
}

func TestAWarmSolverAllocatesNothing(t *testing.T) {
	var s Solver
	cases := sample.Cases(3, 100, 40, 80)
	if allocations := testing.AllocsPerRun(2, func() {
		for _, c := range cases {
			s.Load(c.K, c.Pattern)
			s.Below(4)
			s.Solve(c.Gamma, Exact)
		}
	}); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
