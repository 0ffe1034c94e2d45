package view

import (
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/job"
)

// Periods is how many periods the step slider and the chart over time cover.
const Periods = 3

// bindingSlack is how close to the discrepancy an interval is when it binds the LP.
const bindingSlack = 1e-7

// A run is a schedule with one period replayed.
type run struct {
	job.Solved
	n     int
	steps []core.Step
	worst int // the first step with the largest discrepancy
}

func newRun(solved job.Solved) *run {
	if solved.K == 0 {
		return nil
	}
	r := &run{Solved: solved, n: len(solved.Pattern), steps: solved.Replay(1)}
	for j := r.n; j >= 1; j-- {
		if r.steps[j].Discrepancy >= r.Discrepancy-bindingSlack {
			r.worst = j
		}
	}
	return r
}

// share returns an interval's discrepancy at time now.
func (r *run) share(interval core.Interval, now float64) float64 {
	return float64(r.K+1) * interval.Length() / now
}

// binding returns the intervals that a step creates at the LP's limit.
func (r *run) binding(step int) []core.Interval {
	if r.Lower == 0 || step == 0 {
		return nil
	}
	s := r.steps[step]
	var tight []core.Interval
	for _, interval := range [2]core.Interval{s.Merged, {From: r.steps[step-1].Time, To: s.Time}} {
		if r.share(interval, s.Time) >= r.Discrepancy-bindingSlack {
			tight = append(tight, interval)
		}
	}
	return tight
}

// A cursor is a link's step and phase, folded into the first period.
type cursor struct {
	period, step int
	now          float64 // in the first period
	unit         float64 // what a time of the first period is multiplied by for display
}

func (r *run) cursor(c link.Config) cursor {
	at := cursor{period: c.Step / r.n, step: c.Step % r.n}
	if at.step == 0 && at.period > 0 && c.Phase == 0 {
		at.period, at.step = at.period-1, r.n
	}
	at.now = r.steps[at.step].Time
	if c.Phase > 0 {
		at.now *= math.Pow(r.steps[at.step+1].Time/at.now, c.Phase)
	}
	at.unit = r.unit(at.period)
	return at
}

// position returns how many steps, with a fraction, lie behind at a time just after a step.
func (r *run) position(step int, now float64) float64 {
	if growth := r.Time(step+1) / r.Time(step); growth > 1 {
		return float64(step) + math.Log(now/r.Time(step))/math.Log(growth)
	}
	return float64(step)
}

// unrolled returns the same schedule with some periods taken as one.
func (r *run) unrolled(periods int) *run {
	if periods == 1 {
		return r
	}
	s := r.Solved
	s.Pattern, s.Times = slices.Repeat(s.Pattern, periods), slices.Clone(s.Times)
	for step := r.n + 1; step <= periods*r.n; step++ {
		s.Times = append(s.Times, r.Time(step))
	}
	s.Gamma = s.Times[len(s.Times)-1]
	return newRun(s)
}

// unit returns γ^period, or 1 where that would be too large to draw with.
func (r *run) unit(period int) float64 {
	if unit := math.Pow(r.Gamma, float64(period)); unit < 1e250 {
		return unit
	}
	return 1
}

// leastThreeStepGrowth returns the least t_{i+3}/t_i.
func (r *run) leastThreeStepGrowth() float64 {
	least := math.Inf(1)
	for step := range r.n {
		least = min(least, r.Time(step+3)/r.Time(step))
	}
	return least
}
