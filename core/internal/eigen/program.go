package eigen

import (
	"math"

	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
)

// negligible is the power of γ beyond which a term is far below rounding.
// Clamping there keeps out infinities and slow subnormal numbers.
const negligible = 1e100

// A row says x[right] ≤ shrink·x[left] + stretch·y[step]. Time 0 is variable n.
type row struct {
	right, left, step int32
	back, ahead       int32 // shrink is γ^−back and stretch is γ^ahead
	shrink, stretch   float64
}

// A program is the interval rows of one pattern, sorted by their right end so
// that one sweep carries an improvement along the whole period.
type program struct {
	k, n  int
	walk  cycle.Walk
	rows  []row
	first []int32 // each variable's first row: the one that sets its checkpoint
	// wrap is the factor of the last ordering row, x[n−1] ≤ wrap·x[0].
	wrap     float64
	down, up []float64 // powers of γ
}

func (p *program) build(k int, pattern []int) {
	n := len(pattern)
	p.k, p.n = k, n
	p.walk.Run(k, pattern)
	origins := p.walk.Origins()

	// A counting sort: first[v] starts as the end of v's rows and counts down.
	p.first = cycle.Resize(p.first, n)
	clear(p.first)
	for _, removal := range p.walk.Removals {
		p.first[origins[removal.Right].Step]++
	}
	total := int32(0)
	for v, position := range pattern {
		if position != k {
			total++
		}
		total += p.first[v]
		p.first[v] = total
	}
	p.rows = cycle.Resize(p.rows, int(total))

	highest := int32(1)
	add := func(leftIndex, rightIndex int32, step int) {
		right := origins[rightIndex]
		left := cycle.Origin{Step: int32(n), Periods: right.Periods}
		if leftIndex != 0 {
			left = origins[leftIndex]
		}
		p.first[right.Step]--
		p.rows[p.first[right.Step]] = row{
			right: right.Step, left: left.Step, step: int32(step),
			back: left.Periods - right.Periods, ahead: right.Periods,
		}
		if left.Periods > highest {
			highest = left.Periods
		}
	}
	for j, removal := range p.walk.Removals {
		if pattern[j] != k {
			add(removal.Left, removal.Right, j)
		}
	}
	for j, removal := range p.walk.Removals {
		newest := int32(k + j)
		if pattern[j] == k {
			add(removal.Left, newest+1, j)
		} else {
			add(newest, newest+1, j)
		}
	}
	p.down, p.up = cycle.Resize(p.down, int(highest)+1), cycle.Resize(p.up, int(highest)+1)
}

// scale gives every coefficient its loosest value for γ in [low, high]. With
// low = high that is the program itself; otherwise it is a relaxation, whose
// optimum is a lower bound for the whole range.
func (p *program) scale(low, high float64) {
	fillPowers(p.up, low)
	for i, power := range p.up {
		p.down[i] = 1 / power
	}
	if high != low {
		fillPowers(p.up, high)
	}
	p.wrap = high
	rows, down, up := p.rows, p.down, p.up
	for i := range rows {
		r := &rows[i]
		r.shrink, r.stretch = down[r.back], up[r.ahead]
	}
}

func fillPowers(powers []float64, gamma float64) {
	const restart = 32 // products drift, so every so often a power is taken afresh
	power := 1.0
	for i := range powers {
		if i%restart == 0 && i > 0 && power < negligible {
			power = numeric.Exp(float64(i) * math.Log1p(gamma-1))
		}
		powers[i] = power
		if power *= gamma; power > negligible {
			power = negligible
		}
	}
}
