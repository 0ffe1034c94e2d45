package plan

import (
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
// most k+1. Steps may start anywhere and have gaps between them. To resume after a restart,
// offer the states that were saved, oldest first, and go on from there.
//
// A step that is not beyond the last one, as happens after a rewind, is ignored. Offer
// fails only if step is not in 0..MaxStep. It costs O(1), or O(k log k + n) when it saves.
func (s *Store[State]) Offer(step int64, state State) error {
	if err := checkStep(step); err != nil || step < s.next {
		return err
	}
	if s.next = step + 1; step < s.nextSave {
		return nil
	}
	planned, err := s.plan.Keep(step)
	if err != nil {
		return err
	}
	s.steps, s.states = append(s.steps, step), append(s.states, s.clone(state))
	steps, states := s.steps, s.states
	s.steps, s.states = nil, nil
	for _, index := range standIns(planned, steps) {
		s.steps, s.states = append(s.steps, steps[index]), append(s.states, states[index])
	}
	s.nextSave = s.plan.floor(s.plan.firstAfter(step))
	return nil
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
