package plan

import (
	"math"
	"slices"

	"checkpointlab/core"
)

// A Store holds in memory the states that a plan keeps, for a computation that
// gives the same states when it is run again. Make one with [NewStore]; the methods of
// the zero value panic. It is not safe for concurrent use.
type Store[State any] struct {
	plan  *Plan
	clone func(State) State
	// steps and states are those held, oldest first.
	steps  []int64
	states []State
	// next is the step after the last that was offered, and nextSave the plan's next checkpoint from there on.
	next, nextSave int64
}

// NewStore returns an empty store. It copies a state with clone when it saves and
// when it returns one; clone may be nil if states share no memory. It panics if plan is nil.
func NewStore[State any](plan *Plan, clone func(State) State) *Store[State] {
	if plan == nil {
		panic("plan: NewStore needs a plan from New")
	}
	if clone == nil {
		clone = func(state State) State { return state }
	}
	return &Store[State]{plan: plan, clone: clone}
}

// Offer gives the store the state after a step. It saves the first state that it is
// offered, and then the first at or after each of the plan's checkpoints, so it holds at
// most k+1. Steps may start anywhere and have gaps between them. The places of checkpoints
// from before the first step are used to spread the states since then. To resume after a
// restart, offer the states that were saved, oldest first, and go on from there.
//
// A step that is not beyond the last one, as happens after a rewind, is ignored. Offer
// fails only if step is not in 0..MaxStep. It costs O(1), or O(k² + n) at most when it saves.
func (s *Store[State]) Offer(step int64, state State) error {
	if err := checkStep(step); err != nil || step < s.next {
		return err
	}
	s.next = step + 1
	if step < s.nextSave {
		return nil
	}
	planned, err := s.plan.Keep(step)
	if err != nil {
		return err
	}
	s.steps = append(s.steps, step)
	s.states = append(s.states, s.clone(state))
	kept := standIns(planned, s.steps)
	s.nextSave = s.plan.nextCheckpoint(step)

	// While the plan holds checkpoints from before the first step, a plan that starts there fills their places.
	if first := s.steps[0]; len(planned) > 1 && planned[1] <= first {
		shifted, err := s.plan.Keep(step - first)
		if err != nil {
			return err
		}
		for i := range shifted {
			shifted[i] += first
		}
		kept = s.withSpares(kept, standIns(shifted, s.steps))
		s.nextSave = min(s.nextSave, first+s.plan.nextCheckpoint(step-first))
	}
	s.steps, s.states = pick(s.steps, kept), pick(s.states, kept)
	return nil
}

// withSpares adds spare indices to the needed ones. If that makes more than k+1, it gives up the
// spares that leave the shortest gaps, but never the newest.
func (s *Store[State]) withSpares(needed, spares []int) []int {
	all := slices.Concat(needed, spares)
	slices.Sort(all)
	all = slices.Compact(all)
	for len(all) > s.plan.k+1 {
		weakest, shortest := 0, int64(math.MaxInt64)
		for i := 1; i < len(all)-1; i++ {
			_, isNeeded := slices.BinarySearch(needed, all[i])
			if gap := s.steps[all[i+1]] - s.steps[all[i-1]]; !isNeeded && gap < shortest {
				weakest, shortest = i, gap
			}
		}
		all = slices.Delete(all, weakest, weakest+1)
	}
	return all
}

// Rewind returns a copy of the latest state held at or before step t, and its step. Redo
// the steps from there to reach t. It fails if t is before the first step that was offered
// or after the last. The store itself does not change.
func (s *Store[State]) Rewind(t int64) (from int64, state State, err error) {
	after, _ := slices.BinarySearch(s.steps, min(t, MaxStep)+1)
	if after == 0 || t >= s.next {
		return 0, state, core.KeyErrorf("step", "%d has not been offered", t)
	}
	return s.steps[after-1], s.clone(s.states[after-1]), nil
}
