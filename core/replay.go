package core

import (
	"math"

	"checkpointlab/core/internal/cycle"
)

// An Interval is the stretch between two neighbouring checkpoints.
type Interval struct{ From, To float64 }

// Length returns To − From.
func (i Interval) Length() float64 { return i.To - i.From }

// A Step is one move of a checkpoint to the present, and the state just after it.
type Step struct {
	Time     float64
	Position int      // of the removed checkpoint among those held: the paper's p
	Index    int      // of the removed checkpoint among all ever set: the paper's d
	Removed  float64  // the removed checkpoint's time
	Merged   Interval // the interval that the removal leaves
	Longest  Interval
	// Discrepancy is q at this moment.
	Discrepancy float64
}

// Replay runs the schedule for some periods. Entry 0 is the start, where
// nothing is removed, and entry j is step j. The slice is new. It costs O((k+m) log(k+m)) for m steps.
//
// It runs fewer periods than it is asked for, though always whole ones, if there would be more
// than [MaxReplaySteps] steps or if time would leave the range of a float64. [Schedule.DiscrepancyAt]
// reaches any time.
func (s Schedule) Replay(periods int) []Step {
	k, n := s.K, len(s.Pattern)
	count := n * min(max(periods, 0), s.mostPeriods())
	times := make([]float64, 1+k+count) // by global index, with time 0 in front
	copy(times[1:], s.Times)
	for i := k + n + 1; i < len(times); i++ {
		times[i] = s.Gamma * times[i-n]
	}
	positions := make([]int, count)
	for j := range positions {
		positions[j] = s.Pattern[j%n]
	}
	var walk cycle.Walk
	walk.Run(k, positions)

	// An interval only ever vanishes into a longer one, so the longest is a running maximum.
	var longest Interval
	consider := func(i Interval) {
		if i.Length() >= longest.Length() {
			longest = i
		}
	}
	for i := range k {
		consider(Interval{times[i], times[i+1]})
	}
	steps := make([]Step, 1, count+1)
	steps[0] = Step{Time: times[k], Longest: longest, Discrepancy: s.scaled(longest.Length(), times[k])}
	for j, removal := range walk.Removals {
		now := times[k+1+j]
		merged := Interval{times[removal.Left], times[removal.Right]}
		consider(Interval{times[k+j], now})
		consider(merged)
		steps = append(steps, Step{
			Time: now, Position: positions[j], Index: int(removal.Index), Removed: times[removal.Index],
			Merged: merged, Longest: longest, Discrepancy: s.scaled(longest.Length(), now),
		})
	}
	return steps
}

func (s Schedule) mostPeriods() int {
	// A discrepancy multiplies a time by k+1, which has to stay finite too.
	finite := math.Log2(math.MaxFloat64/float64(s.K+2)) / math.Log2(s.Gamma)
	return int(min(finite, float64(MaxReplaySteps/len(s.Pattern))))
}

func (s Schedule) scaled(length, now float64) float64 { return float64(s.K+1) * length / now }

// Discrepancy returns the largest q(T) over all time. By the paper's first
// lemma and by self-similarity, replaying the steps of one period is enough.
func (s Schedule) Discrepancy() float64 {
	worst := 0.0
	for _, step := range s.Replay(1) {
		worst = max(worst, step.Discrepancy)
	}
	return worst
}

// DiscrepancyAt returns q(t) for any finite t ≥ 1, and NaN otherwise.
func (s Schedule) DiscrepancyAt(t float64) float64 {
	if !(t >= 1) || math.IsInf(t, 1) {
		return math.NaN()
	}
	// The schedule repeats, so t is brought into the first period, where nothing can overflow.
	if step := s.StepAt(t); step < math.MaxInt {
		within, scale := s.split(step)
		return s.discrepancyAfter(within, t/scale)
	}
	t = math.Exp(math.Mod(math.Log(t), math.Log(s.Gamma))) // there are too many steps to count
	return s.discrepancyAfter(min(s.StepAt(t), len(s.Pattern)), t)
}

// discrepancyAfter returns q(t) for a time from a step of the first period up to the next.
func (s Schedule) discrepancyAfter(step int, t float64) float64 {
	before, longest := 0.0, 0.0
	for _, checkpoint := range append(s.heldInFirstPeriod(step), t) {
		longest = max(longest, checkpoint-before)
		before = checkpoint
	}
	return s.scaled(longest, t)
}
