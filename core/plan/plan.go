// Package plan runs a schedule on the whole steps of a real computation.
//
// The cyclic schedule is extended backwards as well as forwards, and its times
// are rounded down. The set held after step T is then a pure function of T, so
// there is nothing to store and a restart loses nothing. Besides step 0 at most k
// steps are held, and a rewind redoes at most q·(T+1)/(k+1) of them, where q is
// the schedule's discrepancy. That holds if no step is missed; [Thin] does without.
package plan

import (
	"math"
	"sort"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
)

// MaxStep is the last step that a plan covers.
const MaxStep = 1 << 53

// minGamma keeps the starts of neighbouring periods well apart in float64.
const minGamma = 1 + 1e-9

// A Plan says which steps to hold. It never changes, and is safe for concurrent use.
// Make one with [New]: the methods of the zero value panic.
type Plan struct {
	k         int
	log2Gamma float64
	steps     []float64      // the first period's times, in (1, γ]
	origins   []cycle.Origin // by global index
	deaths    []moment       // by step of period 0: when its checkpoint is removed
}

// A moment is one of the schedule's steps, in period 0 or in any period before or
// after it. floor turns it into a step of the computation.
type moment struct {
	period int64
	step   int
}

func (m moment) after(other moment) bool {
	return m.period > other.period || m.period == other.period && m.step > other.step
}

// New returns the plan for a schedule, in which time 1 is step 1. It copies what it needs.
func New(schedule core.Schedule) (*Plan, error) {
	if err := schedule.Check(); err != nil {
		return nil, err
	}
	if schedule.Gamma < minGamma {
		return nil, core.KeyErrorf("gamma", "%v is too close to 1 for whole steps; use at least 1.000000001",
			schedule.Gamma)
	}
	var walk cycle.Walk
	walk.Run(schedule.K, schedule.Pattern)
	p := &Plan{
		k:         schedule.K,
		log2Gamma: math.Log2(schedule.Gamma),
		steps:     append([]float64(nil), schedule.Times[schedule.K:]...),
		origins:   walk.Origins(),
		deaths:    make([]moment, len(schedule.Pattern)),
	}
	for j, removal := range walk.Removals {
		origin := p.origins[removal.Index]
		p.deaths[origin.Step] = moment{int64(origin.Periods), j}
	}
	return p, nil
}

func (p *Plan) scale(period int64) float64 { return math.Exp2(float64(period) * p.log2Gamma) }

// floor returns a moment's time rounded down, which is its step of the computation.
// The result never decreases from one moment to the next, even with rounding errors;
// every guarantee of a plan rests on that.
func (p *Plan) floor(m moment) int64 {
	time := p.scale(m.period + 1)
	if m.step < len(p.steps)-1 {
		time = min(time, p.scale(m.period)*p.steps[m.step])
	}
	return int64(min(time, 2*MaxStep))
}

// firstAfter returns the first moment whose floor is greater than t, for t ≥ 0.
func (p *Plan) firstAfter(t int64) moment {
	const slack = 2 // periods by which rounding can put the logarithm off
	last := len(p.steps) - 1
	period := int64(math.Log2(float64(t)+1)/p.log2Gamma) - slack
	for tries := 0; tries < 2*slack && p.floor(moment{period, last}) <= t; tries++ {
		period++
	}
	return moment{period, sort.Search(last, func(step int) bool { return p.floor(moment{period, step}) > t })}
}

// nextCheckpoint returns the first step after t at which the plan saves.
func (p *Plan) nextCheckpoint(t int64) int64 { return p.floor(p.firstAfter(t)) }

// Keep returns, in order and in a new slice, the steps held once step t is done. Step 0 is always
// among them. It costs O(k+n), and fails only if t is not in 0..MaxStep.
func (p *Plan) Keep(t int64) ([]int64, error) {
	if err := checkStep(t); err != nil {
		return nil, err
	}
	next := p.firstAfter(t)
	held := make([]int64, 1, p.k+1)
	for _, origin := range p.origins[1 : 1+p.k+next.step] {
		born := moment{next.period - int64(origin.Periods), int(origin.Step)}
		if next.after(p.death(born)) {
			continue
		}
		if step := p.floor(born); step != held[len(held)-1] {
			held = append(held, step)
		}
	}
	return held, nil
}

// death returns the moment that removes the checkpoint set at born.
func (p *Plan) death(born moment) moment {
	death := p.deaths[born.step]
	death.period += born.period
	return death
}

func checkStep(t int64) error {
	if t < 0 || t > MaxStep {
		return core.KeyErrorf("step", "%d is out of range; use a whole number from 0 to 2^53 = %d", t, int64(MaxStep))
	}
	return nil
}
