package eigen

import (
	"math"
	"math/bits"

	"checkpointlab/core/internal/cycle"
)

// A round of y ← G(y) spreads a change only about as far as one checkpoint lives, so
// it converges slowly when the period is much longer than k. In just that case the
// policy's rows form a nearly banded system, which makes a step of inverse iteration
// cheap.
const (
	// An elimination gives up when it has stored fillPerVariable·n terms or processed
	// workPerVariable·n, which keeps memory and time linear in n.
	fillPerVariable = 96
	workPerVariable = 4000
)

type term struct {
	column int32
	factor float64
}

// An eliminator solves the policy's rows by sparse Gaussian elimination. Unlike
// policy.evaluate, it treats the step terms as unknowns too.
type eliminator struct {
	terms    []term // row v, reduced to later variables, is terms[starts[v]:starts[v+1]]
	starts   []int32
	constant []float64
	dense    []float64 // the row being reduced
	occupied []uint64  // its non-zero columns
}

// solve finds z with z[right] = shrink·z[left] + stretch·(c·z[step] + y[step])
// for every row of the policy. If c is just below the least c that those rows allow, z
// is close to their eigenvector (Noda's iteration). All factors are positive, so no
// pivoting is needed. It also returns the work done. z is nil if there is no positive
// solution, or if finding it costs too much.
func (e *eliminator) solve(p *program, chosen *policy, c float64, y []float64) (z []float64, work int) {
	n := p.n
	e.starts, e.constant = cycle.Resize(e.starts, n+1), cycle.Resize(e.constant, n)
	e.dense, e.occupied = cycle.Resize(e.dense, n), cycle.Resize(e.occupied, n/64+1)
	clear(e.dense)
	clear(e.occupied)
	e.terms, e.starts[0] = e.terms[:0], 0
	for v := range int32(n) {
		eq := chosen.equation(p, v)
		// Each variable is measured in a unit near its y, so that the factors stay in range at any γ.
		unit := unitOf(y[v])
		if int(eq.left) != n {
			e.add(eq.left, eq.shrink*unitOf(y[eq.left])/unit)
		}
		e.add(eq.step, c*eq.stretch*unitOf(y[eq.step])/unit)
		e.constant[v] = eq.stretch * y[eq.step] / unit
		spent, ok := e.reduce(v)
		work += spent
		if !ok || work > workPerVariable*n || len(e.terms) > fillPerVariable*n {
			return nil, work
		}
	}
	z = e.constant
	for v := n - 1; v >= 0; v-- {
		for _, t := range e.terms[e.starts[v]:e.starts[v+1]] {
			z[v] += t.factor * z[t.column]
		}
	}
	for v := range z {
		z[v] *= unitOf(y[v])
		if !(z[v] > 0) || math.IsInf(z[v], 1) {
			return nil, work
		}
	}
	return z, work
}

// unitOf rounds a positive number down to a power of two, by which one can divide without rounding.
func unitOf(x float64) float64 {
	const fractionBits = 1<<52 - 1
	return math.Float64frombits(math.Float64bits(x) &^ fractionBits)
}

func (e *eliminator) add(column int32, factor float64) {
	if factor > 1/negligible {
		e.dense[column] += factor
		e.occupied[column/64] |= 1 << (column % 64)
	}
}

// reduce substitutes the earlier rows into row v, in order, and stores what is left.
func (e *eliminator) reduce(v int32) (work int, ok bool) {
	pivot := 1.0
	for word := range e.occupied {
		for e.occupied[word] != 0 {
			column := int32(word*64 + bits.TrailingZeros64(e.occupied[word]))
			e.occupied[word] &= e.occupied[word] - 1
			factor := e.dense[column]
			e.dense[column] = 0
			switch {
			case column < v:
				earlier := e.terms[e.starts[column]:e.starts[column+1]]
				for _, t := range earlier {
					e.add(t.column, factor*t.factor)
				}
				e.constant[v] += factor * e.constant[column]
				work += len(earlier) + 1
			case column == v:
				pivot -= factor
			default:
				e.terms = append(e.terms, term{column, factor / pivot})
			}
		}
	}
	e.constant[v] /= pivot
	e.starts[v+1] = int32(len(e.terms))
	return work + len(e.occupied)/4, pivot > 0
}
