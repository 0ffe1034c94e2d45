package eigen

import (
	"math"

	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
)

// negligible is the ratio of two terms at which the smaller is far below rounding error.
const negligible = 1e100

// A row limits the length of one interval: x[right] ≤ shrink·x[left] +
// stretch·y[step]. Here step is the step that creates the interval. Variable n stands
// for time 0.
type row struct {
	right, left, step int32
	back, ahead       int32 // shrink is γ^−back and stretch is γ^ahead
	shrink, stretch   float64
}

// A program holds the interval rows of one pattern. They are sorted by their right
// end, so that one pass over them carries a lowered value along the whole period.
type program struct {
	k, n  int
	walk  cycle.Walk
	rows  []row
	first []int32 // each variable's first row: the interval that ends at its new checkpoint
	// wrap is the factor of the last ordering row, x[n−1] ≤ wrap·x[0].
	wrap     float64
	down, up []float64 // down[i] is γ^−i and up[i] is γ^i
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

// scale gives every coefficient its largest value for γ in [low, high]. With low =
// high that is the program for one γ. Otherwise it is a relaxation: every row is at
// least as loose as at any γ in the range, so its optimum is a lower bound for all of
// them.
func (p *program) scale(low, high float64) {
	below := fillPowers(p.up, low)
	for i, power := range p.up[:below] {
		p.down[i] = 1 / power
	}
	clear(p.down[below:])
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

// fillPowers returns how many powers are below a cap, which the others are set to. The cap keeps out infinities
// and slow subnormal numbers. Two times of a period differ by a factor of γ at most, and the cap is far above γ.
// So a term that is divided by a larger power counts as 0, and a row with a capped factor never binds.
func fillPowers(powers []float64, gamma float64) (below int) {
	const restart = 32 // products gather rounding error, so every 32nd power is computed directly
	power, most := 1.0, min(negligible*gamma, math.MaxFloat64/2)
	for ; below < len(powers) && power < most; below++ {
		if below%restart == 0 && below > 0 {
			power = numeric.Exp(float64(below) * math.Log1p(gamma-1))
		}
		powers[below] = power
		power *= gamma
	}
	for i := below; i < len(powers); i++ {
		powers[i] = most
	}
	return below
}
