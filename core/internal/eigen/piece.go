package eigen

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
)

// A pieceRow says x[i] ≤ γ^−back·x[left] + c·γ^ahead·x[step], where i is its place among a piece's rows.
// An ordering row has no second term, and at the end of the period its back is −1.
type pieceRow struct {
	row
	isOrdering bool
	// share is the part of the period that has passed at this variable's step.
	share float64
}

// A piece is some of a pattern's times with one row for each, which mention no other time.
// Together the rows say x ≤ M(γ, c)·x. If they have no solution at two values of γ, they have none between.
// docs/method.md has the argument.
type piece struct {
	rows []pieceRow
	// solver only finds a witness. No claim rests on its arithmetic.
	solver Solver
	// powers holds those of γ up to the highest exponent, or as far as they stay within [core.MaxGamma].
	powers  []float64
	highest int
	// slack covers the rounding of one row. See [piece.isWitness].
	slack float64
	work  int
}

// take makes the piece from the rows that limit a solver's last answer.
func (p *piece) take(s *Solver) {
	_, _, slowest := ratioRange(s.latest(), s.y)
	variables := s.policy.closedSetBehind(&s.program, slowest)
	n := s.program.n
	place := make([]int32, n+1)
	for i, v := range variables {
		place[v] = int32(i)
	}
	place[n] = int32(len(variables)) // time 0

	p.rows = p.rows[:0]
	highest := int32(1)
	for i, v := range variables {
		r := pieceRow{share: float64(v+1) / float64(n)}
		if chosen := s.policy.choice[v]; chosen != ordering {
			r.row = s.program.rows[chosen]
		} else {
			r.isOrdering, r.left, r.step = true, v+1, v
			if int(v) == n-1 {
				r.left, r.back = 0, -1
			}
		}
		r.right, r.left, r.step = int32(i), place[r.left], place[r.step]
		highest = max(highest, r.back, r.ahead)
		p.rows = append(p.rows, r)
	}
	p.highest, p.slack = int(highest), slackFor(int(highest))

	own := &p.solver
	own.program.k, own.program.n = s.program.k, len(variables)
	own.program.rows = cycle.Resize(own.program.rows, len(variables))
	own.program.first = cycle.Resize(own.program.first, len(variables))
	own.resize()
	for i, v := range variables {
		own.program.rows[i], own.program.first[i], own.y[i] = p.rows[i].row, int32(i), s.y[v]
	}
	own.policy.reset(&own.program)
	own.gamma, own.isPolicyFixed, own.Budget = s.gamma, true, s.Budget
}

// slackFor returns a factor that covers so many roundings of positive numbers in a row, and eight more, twice over.
func slackFor(roundings int) float64 { return 1 + float64(roundings+8)*0x1p-52 }

// rulesOut reports whether it can show that the rows have no solution at a γ and a c.
func (p *piece) rulesOut(gamma, c float64) bool {
	p.powers = p.powers[:0]
	for power := 1.0; len(p.powers) <= p.highest && power <= core.MaxGamma; power *= gamma {
		p.powers = append(p.powers, power)
	}
	s := &p.solver
	logGrowth := math.Log(gamma / s.gamma)
	// The solver gets looser rows than are checked, so that its answer satisfies the true ones with room to spare.
	loose := p.slack * p.slack
	for i, r := range p.rows {
		if int(r.ahead) >= len(p.powers) {
			return false
		}
		shrink, stretch := p.coefficients(r, gamma)
		s.program.rows[i].shrink, s.program.rows[i].stretch = loose*shrink, loose*stretch
		s.y[i] *= numeric.Exp(logGrowth * r.share)
	}
	s.gamma = gamma
	s.policy.rescale(&s.program)
	if !s.policy.evaluate(&s.program, s.x, s.y) {
		return false
	}
	discrepancy := c * float64(s.program.k+1)
	bounds := s.iterate(0, discrepancy*loose, discrepancy*loose)
	p.work += s.spent
	return bounds.Lower > discrepancy && p.isWitness(s.latest(), gamma, c)
}

func (p *piece) coefficients(r pieceRow, gamma float64) (shrink, stretch float64) {
	switch {
	case r.back < 0:
		return gamma, 0
	case r.isOrdering:
		return 1, 0
	case int(r.back) >= len(p.powers):
		return 0, p.powers[r.ahead] // isWitness makes up for the missing term
	}
	return 1 / p.powers[r.back], p.powers[r.ahead]
}

// isWitness checks that M·y < y, where y ends in a 0 for time 0. A row's value comes from positive numbers by
// at most its exponent plus four roundings in a row, as long as nothing overflows or underflows.
func (p *piece) isWitness(y []float64, gamma, c float64) bool {
	for i, r := range p.rows {
		shrink, stretch := p.coefficients(r, gamma)
		value := shrink*y[r.left] + c*stretch*y[r.step]
		if int(r.back) >= len(p.powers) {
			// This divides by the first power that is not stored. If the row's is higher, that only loosens it.
			value += y[r.left] / p.powers[len(p.powers)-1] / gamma
		}
		isInRange := y[i] > 1e-280 && y[i] <= math.MaxFloat64
		if !isInRange || !(p.slack*value < y[i]) {
			return false
		}
	}
	return true
}

// isEndless reports whether rows that have no solution at one γ have none at any larger γ. That is so if each
// time can be given a whole number, its lift, such that no term grows faster with γ than γ^lift of its row's time.
func (p *piece) isEndless() bool {
	const mostPasses = 64
	lifts := make([]int32, len(p.rows))
	for pass := range mostPasses {
		isSettled := true
		for i := range p.rows {
			if pass%2 == 1 {
				i = len(p.rows) - 1 - i // a change has to travel both ways
			}
			r, lift := p.rows[i], lifts[i]
			if int(r.left) < len(p.rows) {
				lift = max(lift, lifts[r.left]-r.back)
			}
			if !r.isOrdering {
				lift = max(lift, lifts[r.step]+r.ahead)
			}
			isSettled = isSettled && lift == lifts[i]
			lifts[i] = lift
		}
		if isSettled {
			return true
		}
	}
	return false
}

// closedSetBehind returns, in order, some variables whose chosen rows mention only each other, and of which no
// fewer would do. It is the first component that Tarjan's search from start completes.
func (c *policy) closedSetBehind(p *program, start int32) (variables []int32) {
	order := c.seen // when each variable was reached, from 1
	clear(order)
	reached, firstOfSet := int32(0), int32(0)
	var visit func(v int32) (earliest int32)
	visit = func(v int32) int32 {
		reached++
		order[v] = reached
		earliest, eq := reached, c.equation(p, v)
		for _, needed := range [2]int32{eq.left, eq.step} {
			switch {
			case int(needed) == p.n || firstOfSet != 0:
			case order[needed] == 0:
				earliest = min(earliest, visit(needed))
			default:
				earliest = min(earliest, order[needed])
			}
		}
		if firstOfSet == 0 && earliest == order[v] {
			firstOfSet = earliest
		}
		return earliest
	}
	visit(start)
	for v, when := range order[:p.n] {
		if when >= firstOfSet {
			variables = append(variables, int32(v))
		}
	}
	return variables
}
