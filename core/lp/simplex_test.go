package lp_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	simplex "gonum.org/v1/gonum/optimize/convex/lp"

	"checkpointlab/core/internal/sample"
)

// leastExcess solves the paper's own LP, with all (n+1)·k interval rows, by the
// simplex method. It returns by how much the intervals have to exceed λ's limit,
// which is positive exactly when λ is infeasible. It shares no code with the solver.
func leastExcess(c sample.Case, lambda float64) (float64, error) {
	// The simplex method needs variables that are at least 0. They are the differences
	// t_i − t_{i−1}, which also keeps the times in order, and then the excess plus an
	// offset, since the excess itself can be negative.
	const offset = 1
	total := c.K + len(c.Pattern)
	type constraint struct {
		factors []float64
		bound   float64
	}
	combine := func(bound float64, terms ...float64) constraint {
		row := constraint{make([]float64, total+1), bound}
		for term := range slices.Chunk(terms, 2) {
			for i := range int(term[1]) {
				row.factors[i] += term[0]
			}
		}
		return row
	}
	held := make([]float64, c.K+1)
	for i := range held {
		held[i] = float64(i)
	}
	var rows []constraint
	for step := 0; step <= len(c.Pattern); step++ {
		if step > 0 {
			held = append(slices.Delete(held, c.Pattern[step-1], c.Pattern[step-1]+1), float64(c.K+step))
		}
		for i := range c.K {
			// A tiny difference between the rows keeps the simplex from cycling on ties.
			row := combine(-offset+1e-10*float64(len(rows)), 1, held[i+1], -1, held[i], -lambda/float64(c.K+1),
				held[c.K])
			row.factors[total] = -1
			rows = append(rows, row)
		}
	}
	inequalities := len(rows)
	rows = append(rows, combine(1, 1, float64(c.K)))
	for i := 1; i <= c.K; i++ {
		rows = append(rows, combine(0, 1, held[i], -c.Gamma, float64(i)))
	}

	columns := total + 1 + inequalities
	a, b, cost := mat.NewDense(len(rows), columns, nil), make([]float64, len(rows)), make([]float64, columns)
	for i, row := range rows {
		copy(a.RawRowView(i), row.factors)
		b[i] = row.bound
		if i < inequalities {
			a.Set(i, total+1+i, 1)
		}
	}
	cost[total] = 1
	optimum, _, err := simplex.Simplex(cost, a, b, 1e-11, nil)
	return optimum - offset, err
}

func TestTheSimplexMethodAgrees(t *testing.T) {
	for _, c := range sample.Cases(10, 80, 6, 5) {
		c.Gamma = 1 + (c.Gamma-1)/20 + 0.2
		lambda := solve(t, c).Upper
		for _, shift := range []float64{-1e-6, 1e-6} {
			excess, err := leastExcess(c, lambda+shift)
			if err != nil || (excess > 0) != (shift < 0) {
				t.Errorf("%v: at λ* %+g the excess is %g (%v)", c, shift, excess, err)
			}
		}
	}
}
