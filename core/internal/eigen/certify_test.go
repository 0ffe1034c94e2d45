package eigen

import (
	"math"
	"math/big"
	"testing"

	"checkpointlab/core/internal/sample"
)

// The pieces alone must refuse, so this leaves out the search for a better valley.
func TestAValueJustAboveTheOptimumIsNotCertified(t *testing.T) {
	for _, each := range sample.Cases(31, 300, 16, 10) {
		best, _ := BestSchedule(each.K, each.Pattern)
		c := certifier{Certificate: Certificate{Bound: best.Discrepancy() + 1e-11}}
		c.solver.Load(each.K, each.Pattern)
		c.covered = c.floor()
		c.stride = math.Log(c.covered) / 4
		for pieces, isMoving := 0, true; isMoving && pieces < 200; pieces++ {
			c.discrepancyAt(math.Log(c.covered))
			isMoving = c.advance()
		}
		if c.rulesOutTheRest() || c.covered >= best.Gamma || c.isCovered(c.Bound) {
			t.Errorf("%v: γ is ruled out up to %v, but %v reaches the bound", each, c.covered, best.Gamma)
		}
	}
}

func exactPower(base float64, exponent int32) *big.Rat {
	power, factor := big.NewRat(1, 1), new(big.Rat).SetFloat64(base)
	if exponent < 0 {
		factor, exponent = factor.Inv(factor), -exponent
	}
	for range exponent {
		power.Mul(power, factor)
	}
	return power
}

func TestAWitnessHoldsInExactArithmetic(t *testing.T) {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	witnesses, huge := 0, 0
	cases := sample.Cases(32, 200, 40, 30)
	// Here powers of γ leave the range of a float64.
	for i, each := range sample.Cases(34, 12, 4, 1500) {
		each.Gamma = math.Pow10(300 - 15*i)
		cases = append(cases, each)
	}
	for _, each := range cases {
		var s Solver
		s.Load(each.K, each.Pattern)
		optimum := s.Solve(each.Gamma, Exact)
		var p piece
		p.take(&s)
		// So near the optimum, the rows have little more room than rounding takes.
		share := (optimum.Lower - 1e-9) / float64(each.K+1)
		if !p.rulesOut(each.Gamma, share) {
			continue
		}
		witnesses++
		if each.Gamma > UsualGamma {
			huge++
		}
		y := p.solver.latest()
		for i, r := range p.rows {
			value := new(big.Rat).Mul(exactPower(each.Gamma, -r.back), exact(y[r.left]))
			if !r.isOrdering {
				gap := new(big.Rat).Mul(exact(share), exact(y[r.step]))
				value.Add(value, gap.Mul(gap, exactPower(each.Gamma, r.ahead)))
			}
			if value.Cmp(exact(y[i])) >= 0 {
				t.Errorf("%v: row %d does not fall", each, i)
			}
		}
		if p.isWitness(y, each.Gamma, optimum.Upper/float64(each.K+1)*(1+1e-12)) {
			t.Errorf("%v: the witness also rules out the optimum", each)
		}
	}
	if witnesses < 150 || huge < 4 {
		t.Errorf("only %d witnesses, %d of them at a huge γ", witnesses, huge)
	}
}
