package plan

import (
	"cmp"
	"slices"

	"checkpointlab/core"
)

// MaxSaves is the most saves that [Plan.Events] lists.
const MaxSaves = 100_000

// An Event saves or drops the snapshot of a step. A save has Snapshot == Step.
type Event struct{ Step, Snapshot int64 }

// IsSave reports whether the event saves its snapshot.
func (e Event) IsSave() bool { return e.Step == e.Snapshot }

// Events lists, in a new slice, the saves and drops of steps 0..last. Within a step the drops come
// first, so that no more than k+1 snapshots exist at once.
func (p *Plan) Events(last int64) ([]Event, error) {
	if err := checkStep(last); err != nil {
		return nil, err
	}
	// Several moments can round down to the same step of the computation, and then
	// share a snapshot. firsts holds the first moment of each such group.
	firsts := []moment{p.firstAfter(0)}
	for step := p.floor(firsts[0]); step <= last; step = p.floor(firsts[len(firsts)-1]) {
		if len(firsts) == MaxSaves {
			return nil, core.KeyErrorf("until",
				"the plan has more than %d saves, the limit of a list; "+
					"end it sooner, or use a longer step, a smaller k or a larger γ", MaxSaves)
		}
		firsts = append(firsts, p.firstAfter(step))
	}
	events := make([]Event, 1, 2*len(firsts))
	for i, first := range firsts[:len(firsts)-1] {
		step := p.floor(first)
		events = append(events, Event{step, step})
		if drop := p.floor(p.lastDeath(first, firsts[i+1])); drop <= last {
			events = append(events, Event{drop, step})
		}
	}
	// They are in the order of their snapshots already, and within a step they stay so.
	slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.Step, b.Step) })
	return events, nil
}

// lastDeath returns the moment by which all checkpoints set in [from, to) have been
// removed. A checkpoint is removed later than its counterpart one period before, so
// only the last n need to be looked at.
func (p *Plan) lastDeath(from, to moment) moment {
	latest := from
	for range p.steps {
		to.step--
		if to.step < 0 {
			to = moment{to.period - 1, len(p.steps) - 1}
		}
		if from.after(to) {
			break
		}
		if death := p.death(to); death.after(latest) {
			latest = death
		}
	}
	return latest
}

// WorstRewind returns the rewind that has to redo the most steps once step t is done.
// It goes to step target, starting from the snapshot of step from. No rewind made
// before step t redoes more.
func (p *Plan) WorstRewind(t int64) (from, target int64, err error) {
	held, err := p.Keep(t)
	if err != nil {
		return 0, 0, err
	}
	for i, next := range append(held[1:], t+1) {
		if next-1-held[i] > target-from {
			from, target = held[i], next-1
		}
	}
	return from, target, nil
}
