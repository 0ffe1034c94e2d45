// Package eigen is the engine behind package lp, whose documentation derives the
// method. It trusts its input and, once its buffers have grown, allocates nothing.
package eigen

import (
	"math"
	"slices"

	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
)

const (
	// Exact is the gap between the bounds at which a solve ends. It leaves room
	// for rounding inside the promised 1e-9.
	Exact = 2e-10

	// y can oscillate for ever. So once a round leaves the gap above slowRound times
	// what it was, every later update keeps a share damping of the old y.
	damping   = 0.25
	slowRound = 0.6
	// Good patterns converge within about plainRounds. From then on every second round
	// is a step of inverse iteration, until that has failed maxInverseFailures times.
	plainRounds        = 16
	maxInverseFailures = 3
	// The inverse step's system is singular at the optimal c, so c is multiplied by
	// justBelow.
	justBelow = 1 - 1e-13
	// Every closureEvery rounds, largestRatioBehind sharpens the lower bound. That
	// costs as much as a round.
	closureEvery = 8

	// maxSwaps caps how often a round improves the policy. defaultBudget caps the rows
	// that a solve visits; it allows some thousand rounds of the longest pattern.
	maxSwaps      = 64
	defaultBudget = 20_000_000

	// y runs from firstTime to γ times that, which puts it in the middle of float64's range for the largest γ.
	// A power of two changes no digit of a result.
	firstTime = 0x1p-500
	// An answer is no starting point for a γ that differs by a factor above longestJump.
	longestJump = 1e60
)

// Bounds enclose the least discrepancy. Upper is attained by [Solver.Times].
type Bounds struct{ Lower, Upper float64 }

// A Solver holds one pattern. Each solve starts from the answer to the last.
type Solver struct {
	// Budget caps the rows that one solve visits; 0 means the default.
	Budget int

	program program
	policy  policy
	inverse eliminator
	x, y    []float64
	best    []float64 // the x that attains the upper bound
	gamma   float64   // the γ that y was last adjusted to; 0 before the first solve
	scan    [scanPoints]numeric.Point
	// isPolicyFixed keeps the chosen rows, which must be solvable. The bounds are then those of these rows alone.
	isPolicyFixed bool
	// spent counts the rows that the last solve visited, and endedOnBest says that its last x is in best.
	spent       int
	endedOnBest bool
}

// Load sets a valid pattern.
func (s *Solver) Load(k int, pattern []int) {
	s.program.build(k, pattern)
	s.resize()
	s.Forget()
}

func (s *Solver) resize() {
	n := s.program.n
	s.x, s.best, s.y = cycle.Resize(s.x, n+1), cycle.Resize(s.best, n+1), cycle.Resize(s.y, n)
	s.x[n], s.best[n] = 0, 0
}

// latest returns G(y) of the last solve's last round.
func (s *Solver) latest() []float64 {
	if s.endedOnBest {
		return s.best
	}
	return s.x
}

// Forget discards the starting point that earlier solves left, so that they cannot
// affect even the last digit of the next.
func (s *Solver) Forget() { s.gamma = 0 }

// Solve narrows the bounds at gamma until they are within tolerance or the budget is spent.
func (s *Solver) Solve(gamma, tolerance float64) Bounds {
	s.aim(gamma, gamma)
	return s.iterate(tolerance, math.Inf(1), math.Inf(-1))
}

// Times returns t_1..t_{k+n} for the last Solve.
func (s *Solver) Times() []float64 {
	steps := s.x[:s.program.n]
	scale, limit := s.gamma/s.best[len(steps)-1], s.gamma
	steps[len(steps)-1] = s.gamma
	for i := len(steps) - 2; i >= 0; i-- {
		// The ordering rows hold only to within rounding, so each time is clamped
		// between 1 and the time after it.
		if t := s.best[i] * scale; t < 1 {
			limit = 1
		} else if t < limit {
			limit = t
		}
		steps[i] = limit
	}
	return s.program.walk.Times(steps)
}

// aim prepares a solve for γ in [low, high]. The last y is the starting guess: it is
// multiplied by a geometric sequence, so that it grows by the new γ in a period.
func (s *Solver) aim(low, high float64) {
	if s.gamma == 0 || max(high/s.gamma, s.gamma/high) > longestJump {
		s.policy.reset(&s.program)
		s.gamma = 1
		for i := range s.y {
			s.y[i] = firstTime
		}
	}
	growth, factor := numeric.Exp(math.Log(high/s.gamma)/float64(len(s.y))), 1.0
	for i := range s.y {
		factor *= growth
		s.y[i] *= factor
	}
	s.gamma = high
	s.program.scale(low, high)
	s.policy.rescale(&s.program)
}

// iterate runs rounds until the bounds are within tolerance or the budget is spent. It
// also stops once the lower bound reaches rejectAt, or the upper bound falls below
// acceptBelow, for callers that only compare the optimum with a threshold.
func (s *Solver) iterate(tolerance, rejectAt, acceptBelow float64) Bounds {
	p := &s.program
	budget := s.Budget
	if budget == 0 {
		budget = defaultBudget
	}
	intervals := float64(p.k + 1)
	s.spent = 0
	bounds := Bounds{0, math.Inf(1)}
	keep, gapBefore, failures := 0.0, math.Inf(1), 0
	for round := 1; ; round++ {
		sweeps, exact := s.applyG()
		s.spent += sweeps * (p.n + closureEvery)
		x := s.x
		least, most, slowest := ratioRange(x, s.y)
		sharpest := most
		if round%closureEvery == 0 {
			sharpest = s.policy.largestRatioBehind(p, slowest, x, s.y)
		}
		if lower := intervals / sharpest; lower > bounds.Lower {
			bounds.Lower = lower
		}
		upper := intervals / least
		s.endedOnBest = exact && upper < bounds.Upper
		if s.endedOnBest {
			bounds.Upper = upper
			s.x, s.best = s.best, s.x
		}
		gap := bounds.Upper - bounds.Lower
		if gap <= tolerance || bounds.Lower >= rejectAt || bounds.Upper < acceptBelow || s.spent >= budget {
			return s.finish(bounds)
		}
		if gap > slowRound*gapBefore {
			keep = damping
		}
		gapBefore = gap

		if round >= plainRounds && round%2 == 0 && failures < maxInverseFailures {
			z, work := s.inverse.solve(p, &s.policy, justBelow/most, s.y)
			s.spent += work / 4 // a term costs about a quarter of a row
			if z != nil {
				blend(s.y, z, 0)
				continue
			}
			failures++
		}
		blend(s.y, x, keep)
	}
}

// finish supplies a schedule if the solve stopped before it found one. It takes every
// step at the end of the period, which is valid, and reports k+1, which no discrepancy
// exceeds.
func (s *Solver) finish(bounds Bounds) Bounds {
	if math.IsInf(bounds.Upper, 1) {
		bounds.Upper = float64(s.program.k + 1)
		for i := range s.y {
			s.best[i] = 1
		}
	}
	return bounds
}

// applyG sets x to G(y) by policy iteration. If maxSwaps passes are not enough, exact
// is false and x is only an upper bound on G(y).
func (s *Solver) applyG() (sweeps int, exact bool) {
	for !exact && sweeps < maxSwaps {
		sweeps++
		if !s.policy.evaluate(&s.program, s.x, s.y) || s.hasOverflowed() {
			s.policy.reset(&s.program)
			s.policy.evaluate(&s.program, s.x, s.y)
		}
		exact = s.isPolicyFixed || !s.policy.improve(&s.program, s.x, s.y)
	}
	return sweeps, exact
}

// hasOverflowed reports whether a row that was chosen for another y has made x infinite. That takes a huge γ.
func (s *Solver) hasOverflowed() bool {
	return s.gamma > longestJump && !(slices.Max(s.x) <= math.MaxFloat64)
}

// ratioRange returns the least and the largest x/y, and where the least is.
func ratioRange(x, y []float64) (least, most float64, at int32) {
	least = math.Inf(1)
	x = x[:len(y)]
	for i, t := range y {
		ratio := x[i] / t
		if ratio < least {
			least, at = ratio, int32(i)
		}
		if ratio > most {
			most = ratio
		}
	}
	return least, most, at
}

// blend replaces y by a weighted mean of y and x, with weight keep on y. x is scaled
// first, so that the last entry of y stays as it is.
func blend(y, x []float64, keep float64) {
	x = x[:len(y)]
	scale := (1 - keep) * y[len(y)-1] / x[len(y)-1]
	for i, t := range y {
		y[i] = scale*x[i] + keep*t
	}
}
