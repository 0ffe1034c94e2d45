package figure

import (
	"math"
	"slices"
	"strconv"

	"checkpointlab/core"
)

// Periods is how many periods the step slider and the chart over time cover.
const Periods = 3

// Slack is how close two discrepancies are when they count as equal.
const Slack = 1e-7

// A Run is a schedule with one period replayed.
type Run struct {
	core.Schedule
	Discrepancy float64
	// Optimised says that the LP chose the times.
	Optimised bool
	N         int // the steps in a period
	Steps     []core.Step
	WorstStep int // the first with the largest discrepancy
	// removedBy has, for each of Times, the step that removes its checkpoint, or 0 if it outlasts the period.
	removedBy []int
}

// NewRun replays a schedule, once for all the frames that show it.
func NewRun(s core.Schedule, optimised bool) *Run {
	r := &Run{Schedule: s, Optimised: optimised, N: len(s.Pattern), Steps: s.Replay(1)}
	r.removedBy = make([]int, len(s.Times))
	for j := range r.Steps {
		step := &r.Steps[j]
		if step.Discrepancy > r.Discrepancy {
			r.Discrepancy = step.Discrepancy
		}
		if j > 0 {
			r.removedBy[step.Index-1] = j
		}
	}
	for j := r.N; j >= 1; j-- {
		if r.Steps[j].Discrepancy >= r.Discrepancy-Slack {
			r.WorstStep = j
		}
	}
	return r
}

// heldAfter returns the checkpoints that are held after a step of the first period.
// It spares each row the walk through the pattern that [core.Schedule.Held] makes.
func (r *Run) heldAfter(step int) []float64 {
	held := make([]float64, 0, r.K)
	for i, time := range r.Times[:r.K+step] {
		if goes := r.removedBy[i]; goes == 0 || goes > step {
			held = append(held, time)
		}
	}
	return held
}

// Towards returns the run a share of the way to another with the same pattern.
func (r *Run) Towards(other *Run, share float64) *Run {
	times := make([]float64, r.N)
	for j := range times {
		times[j] = (1-share)*r.Time(j+1) + share*other.Time(j+1)
	}
	s, err := core.Cyclic(r.K, r.Pattern, times)
	if err != nil {
		return other // rounding has put a time out of range
	}
	return NewRun(s, false)
}

// Eased returns the share of a way that is done after a share of its time, if it starts and stops gently.
func Eased(share float64) float64 { return share * share * (3 - 2*share) }

// share returns an interval's length at time now, as a multiple of an even gap.
func (r *Run) share(interval core.Interval, now float64) float64 {
	return float64(r.K+1) * interval.Length() / now
}

// binding returns those of a step's two new gaps that are as long as the LP allows.
func (r *Run) binding(step int) []core.Interval {
	if !r.Optimised || step == 0 {
		return nil
	}
	s := r.Steps[step]
	var tight []core.Interval
	for _, interval := range [2]core.Interval{s.Merged, {From: r.Steps[step-1].Time, To: s.Time}} {
		if r.share(interval, s.Time) >= r.Discrepancy-Slack {
			tight = append(tight, interval)
		}
	}
	return tight
}

// A Moment is where the playback stands, and what is picked there.
type Moment struct {
	Step   int
	Phase  float64 // how far time is from Step to the next
	Rewind float64 // the picked moment as a share of the time; 0 is none
}

// A cursor is a moment folded into the first period.
type cursor struct {
	period, step int
	now          float64 // in the first period
	unit         float64 // what a time of the first period is multiplied by for display
}

// TimeAt returns the time of a moment, as the figures show it.
func (r *Run) TimeAt(m Moment) float64 {
	at := r.cursor(m)
	return at.now * at.unit
}

func (r *Run) cursor(m Moment) cursor {
	at := cursor{period: m.Step / r.N, step: m.Step % r.N}
	if at.step == 0 && at.period > 0 && m.Phase == 0 {
		at.period, at.step = at.period-1, r.N
	}
	at.now = r.Steps[at.step].Time
	if m.Phase > 0 {
		at.now *= math.Pow(r.Steps[at.step+1].Time/at.now, m.Phase)
	}
	at.unit = r.unit(at.period)
	return at
}

// stepsAt returns how many steps, with a fraction, lie behind at a time just after a step.
func (r *Run) stepsAt(step int, now float64) float64 {
	within := step % r.N // a later period's next time may overflow
	if growth := r.Time(within+1) / r.Time(within); growth > 1 {
		return float64(step) + math.Log(now/r.Time(step))/math.Log(growth)
	}
	return float64(step)
}

// unrolled returns the same schedule with some periods taken as one.
func (r *Run) unrolled(periods int) *Run {
	if periods == 1 {
		return r
	}
	s := r.Schedule
	s.Pattern, s.Times = slices.Repeat(s.Pattern, periods), slices.Clone(s.Times)
	for step := r.N + 1; step <= periods*r.N; step++ {
		s.Times = append(s.Times, r.Time(step))
	}
	s.Gamma = s.Times[len(s.Times)-1]
	return NewRun(s, r.Optimised)
}

// periodsShown returns how many periods a chart over time covers: [Periods], or fewer if time would overflow.
func (r *Run) periodsShown() int {
	return int(max(1, min(math.Log(core.MaxGamma)/math.Log(r.Gamma), Periods)))
}

// unit returns γ^period, or 1 where the periods that are shown with that one would be too large to draw.
func (r *Run) unit(period int) float64 {
	shown := r.periodsShown()
	if period >= shown && math.Pow(r.Gamma, float64((period/shown+1)*shown)) > core.MaxGamma {
		return 1
	}
	return math.Pow(r.Gamma, float64(period))
}

// timeName names the time on an axis that starts with a period. It says so if [Run.unit] has left out a factor.
func (r *Run) timeName(period int) string {
	if period > 0 && r.unit(period) == 1 {
		return "time T ÷ γ^" + strconv.Itoa(period)
	}
	return "time T"
}
