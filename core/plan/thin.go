package plan

import (
	"math"
	"slices"
	"sort"

	"checkpointlab/core"
)

// Thin returns which of the snapshots that exist to keep. They are given by their steps,
// in any order; a snapshot between two steps may have a fraction. The result is a new
// slice, sorted and without repeats. Thin fails only if a step is not in 0..MaxStep, and
// panics unless p comes from [New].
//
// It keeps the oldest and the newest, and at most k more. For each checkpoint that the plan
// holds at the newest step, it keeps the first snapshot at or after that. Places that are
// left go where they best shorten the longest gap, so nothing is dropped while there is room.
//
// If it is applied after every save, no gap exceeds the plan's own bound by more than
// the longest pause between two saves. It costs O(m log m + k² + n) for m snapshots.
func Thin[Step ~int | ~int64 | ~float64](p *Plan, steps []Step) ([]Step, error) {
	for _, step := range steps {
		if !(step >= 0 && float64(step) <= MaxStep && int64(step) <= MaxStep) {
			return nil, core.KeyErrorf("step", "%v is out of range; use a number from 0 to 2^53", step)
		}
	}
	steps = append([]Step(nil), steps...)
	slices.Sort(steps)
	steps = slices.Compact(steps)
	places := p.k + 2
	if len(steps) <= places {
		return steps, nil
	}
	last := len(steps) - 1
	planned, err := p.Keep(int64(steps[last]))
	if err != nil {
		return nil, err
	}
	kept := slices.Compact(append(standIns(planned, steps), last))
	kept = fill(steps, shortenLongest(steps, kept, places), places)
	return pick(steps, kept), nil
}

// pick returns the items at some indices, in a new slice.
func pick[Item any](items []Item, indices []int) []Item {
	picked := make([]Item, len(indices))
	for i, index := range indices {
		picked[i] = items[index]
	}
	return picked
}

// standIns returns the index of the first snapshot at or after each planned step, none of
// which is after the last snapshot. That snapshot stays the first until the plan drops its step.
func standIns[Step ~int | ~int64 | ~float64](planned []int64, steps []Step) (indices []int) {
	for _, step := range planned {
		index, _ := slices.BinarySearch(steps, Step(step))
		indices = append(indices, index)
	}
	return slices.Compact(indices)
}

// shortenLongest adds to the kept indices so that the longest gap that can be shortened is as short
// as the places allow.
func shortenLongest[Step ~int | ~int64 | ~float64](steps []Step, kept []int, places int) []int {
	// within walks on in the longest strides up to a limit, and gives up when the places run out.
	within := func(limit float64) (all []int, fits bool) {
		for i, at := range kept {
			all = append(all, at)
			for i+1 < len(kept) && len(all) <= places {
				reach := sort.Search(kept[i+1]-at, func(j int) bool { return float64(steps[at+j+1]-steps[at]) > limit })
				at += max(reach, 1)
				if at == kept[i+1] {
					break
				}
				all = append(all, at)
			}
		}
		return all, len(all) <= places
	}
	// Positive floats are ordered like their bits, so this bisection is exact.
	low, high := uint64(0), math.Float64bits(float64(steps[len(steps)-1]-steps[0]))
	for low < high {
		if _, fits := within(math.Float64frombits(low + (high-low)/2)); fits {
			high = low + (high-low)/2
		} else {
			low += (high-low)/2 + 1
		}
	}
	all, _ := within(math.Float64frombits(high))
	return all
}

// fill uses each place that is still left to halve the longest gap that has a snapshot in it.
func fill[Step ~int | ~int64 | ~float64](steps []Step, kept []int, places int) []int {
	for len(kept) < places {
		widest, width := 0, Step(0)
		for i := range len(kept) - 1 {
			if gap := steps[kept[i+1]] - steps[kept[i]]; kept[i+1] > kept[i]+1 && gap > width {
				widest, width = i, gap
			}
		}
		from, to := kept[widest], kept[widest+1]
		middle, _ := slices.BinarySearch(steps[from+1:to-1], steps[from]+width/2)
		middle += from + 1
		if middle > from+1 && steps[to]-steps[middle-1] < steps[middle]-steps[from] {
			middle--
		}
		kept = slices.Insert(kept, widest+1, middle)
	}
	return kept
}
