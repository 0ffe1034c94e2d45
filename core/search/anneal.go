package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
	"checkpointlab/core/internal/patterns"
)

const (
	// A lane's temperature is about the rise in discrepancy that it accepts in one
	// move. It is hottest/k in lane 0, and falls geometrically to 1/chill of that in
	// the last lane.
	hottest = 0.12
	chill   = 60
	// worthRecording is the least gain that counts; a smaller one may be the error of
	// a rough solve.
	worthRecording = 1e-6
)

// An annealer is one lane's random walk over patterns or level lists.
type annealer struct {
	task        *Task
	random      *rand.Rand
	temperature float64
	solver      eigen.Solver
	gamma       float64 // the best γ for the last pattern accepted
	candidate   core.Pattern
	levels      levelList
}

func newAnnealer(t *Task) *annealer {
	coldness := float64(t.lane) / float64(t.lanes-1)
	return &annealer{
		task:        t,
		random:      rand.New(rand.NewPCG(t.seed, uint64(t.round)<<16|uint64(t.slot))),
		temperature: hottest / float64(t.k) * math.Exp2(-coldness*math.Log2(chill)),
	}
}

// anneal spends the task's evaluations, and records the best pattern on the way.
func (t *Task) anneal() {
	a := newAnnealer(t)
	var best core.Pattern
	gamma, least := 0.0, t.entry
	if t.pattern == nil {
		a.try(a.start(), float64(t.k+1))
		best, gamma, least = slices.Clone(t.pattern), a.gamma, t.score
	}
	for t.spent < t.budget {
		if a.step() && t.score < least-worthRecording {
			best, gamma, least = append(best[:0], t.pattern...), a.gamma, t.score
		}
	}
	if best == nil {
		return
	}
	// Only the recorded pattern is polished. The lane goes on from its own state, so
	// that the lanes stay varied.
	if t.method == Local && gamma > 1 {
		best = patterns.Polish(t.k, best, gamma)
	}
	t.record(best)
}

func (a *annealer) start() core.Pattern {
	t := a.task
	if t.method == Levels {
		return startingLevels(t.k, t.lane, t.maxLength).pattern(nil)
	}
	const variants = 8
	pattern := patterns.DeadlineVariant(t.k, (t.lanes-1-t.lane)%variants)
	if pattern != nil && len(pattern) <= t.maxLength {
		return pattern
	}
	return startingLevels(t.k, t.lane, t.maxLength).pattern(nil)
}

// step tries one random change, and reports whether it was accepted. It draws the
// acceptable rise in discrepancy before it solves, so that the solver can reject a
// worse candidate without finding its discrepancy.
func (a *annealer) step() bool {
	t := a.task
	if t.method == Levels {
		a.levels = levelsOf(t.pattern, a.levels)
		a.levels.nudge(t.k, a.random)
		a.candidate = a.levels.pattern(a.candidate)
	} else {
		a.candidate = append(a.candidate[:0], t.pattern...)
		for again := true; again; again = a.random.IntN(3) == 0 {
			a.candidate = mutate(a.candidate, t.k, t.maxLength, a.random)
		}
	}
	return a.try(a.candidate, t.score-a.temperature*math.Log(1-a.random.Float64()))
}

func (a *annealer) try(candidate core.Pattern, cutoff float64) bool {
	t := a.task
	t.spent++
	if !slices.Contains(candidate, 1) || slices.Equal(candidate, t.pattern) {
		return false
	}
	a.solver.Load(t.k, candidate)
	gamma, q, accepted := a.solver.Below(cutoff)
	if accepted || t.pattern == nil {
		t.pattern, t.score, a.gamma = append(t.pattern[:0], candidate...), q, gamma
	}
	return accepted
}

// mutate makes one random change to a pattern, in place. It keeps the positions within
// 1..k−1 and the length within maxLength.
func mutate(p core.Pattern, k, maxLength int, random *rand.Rand) core.Pattern {
	n, i := len(p), random.IntN(len(p))
	switch move := random.IntN(100); {
	case move < 35:
		for range 1 + random.IntN(3) {
			patterns.SwapSteps(p, i, k)
			i = (i + 1) % n
		}
	case move < 60:
		p[i] = min(max(p[i]+randomSign(random), 1), k-1)
	case move < 70:
		p[i] = 1 + random.IntN(k-1)
	case move < 84 && n > 1:
		return slices.Delete(p, i, min(i+1+random.IntN(2), i+n-1, n))
	case move < 98 && n < maxLength:
		return slices.Insert(p, i, p[random.IntN(n)])
	case move >= 98 && 2*n <= maxLength:
		return append(p, p...)
	}
	return p
}

func randomSign(random *rand.Rand) int { return 2*random.IntN(2) - 1 }
