package plan

import (
	"fmt"
	"slices"
	"sort"
)

// A Store holds in memory the states that a plan keeps, for a computation that
// gives the same states when it is run again. It is not safe for concurrent use.
type Store[State any] struct {
	plan      *Plan
	clone     func(State) State
	snapshots []snapshot[State]
	done      int64 // steps offered so far
	nextSave  int64
}

type snapshot[State any] struct {
	step  int64
	state State
}

// NewStore returns an empty store. It copies a state with clone when it saves and
// when it returns one; clone may be nil if states share no memory.
func NewStore[State any](plan *Plan, clone func(State) State) *Store[State] {
	if clone == nil {
		clone = func(state State) State { return state }
	}
	return &Store[State]{plan: plan, clone: clone}
}

// Offer gives the store the state after a step, which it saves if the plan says so.
// Offer every step in order, from 0. A step that was offered before, as happens after
// a rewind, is ignored. It costs O(1), or O(k+n) at the few steps that are saved.
func (s *Store[State]) Offer(step int64, state State) error {
	if step < 0 || step > s.done {
		return fmt.Errorf("step: got %d, but step %d is next; offer every step in order", step, s.done)
	}
	if step < s.done {
		return nil
	}
	if step == s.nextSave {
		held, err := s.plan.Keep(step)
		if err != nil {
			return err
		}
		s.snapshots = slices.DeleteFunc(s.snapshots, func(old snapshot[State]) bool {
			_, keep := slices.BinarySearch(held, old.step)
			return !keep
		})
		s.snapshots = append(s.snapshots, snapshot[State]{step, s.clone(state)})
		s.nextSave = s.plan.floor(s.plan.firstAfter(step))
	}
	s.done++
	return nil
}

// Rewind returns the latest state held at or before step t, and its step. Redo
// the steps from there to reach t. The store itself does not change.
func (s *Store[State]) Rewind(t int64) (from int64, state State, err error) {
	if t < 0 || t >= s.done {
		return 0, state, fmt.Errorf("step: %d has not been offered", t)
	}
	found := s.snapshots[sort.Search(len(s.snapshots), func(i int) bool { return s.snapshots[i].step > t })-1]
	return found.step, s.clone(found.state), nil
}
