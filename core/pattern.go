package core

import (
	"slices"
	"strconv"

	"checkpointlab/core/internal/cycle"
)

// A Pattern gives, for each step of a period, the position of the checkpoint to
// remove among those held: 1 is the oldest and k the newest. This is the paper's p.
type Pattern []int

// Check reports whether p can be the pattern of a cyclic schedule with k checkpoints.
func (p Pattern) Check(k int) error {
	if err := p.checkEntries(k); err != nil {
		return err
	}
	if !slices.Contains(p, 1) {
		return KeyErrorf("pattern", "it needs a 1, or the oldest checkpoint never moves "+
			"and the schedule cannot repeat; add a 1")
	}
	return nil
}

func (p Pattern) checkEntries(k int) error {
	if err := CheckK(k); err != nil {
		return err
	}
	if len(p) > MaxPeriod {
		return KeyErrorf("pattern", "%d entries are more than the limit of %d", len(p), MaxPeriod)
	}
	for i, position := range p {
		if position < 1 || position > k {
			return KeyErrorf("pattern", "entry %d is %d, but with k = %d a position runs from 1 to %d",
				i+1, position, k, k)
		}
	}
	return nil
}

// String writes the pattern as links do: "3,1", with a long run as "1-8".
func (p Pattern) String() string {
	const shortestRange = 4
	var text []byte
	for i := 0; i < len(p); i++ {
		if i > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(p[i]), 10)
		end := i
		for end+1 < len(p) && p[end+1] == p[end]+1 {
			end++
		}
		if end-i+1 >= shortestRange {
			text = strconv.AppendInt(append(text, '-'), int64(p[end]), 10)
			i = end
		}
	}
	return string(text)
}

// Indices returns the same removals by global index, the paper's d: entry j
// says that step j+1 removes the checkpoint set at t_d.
func (p Pattern) Indices(k int) ([]int, error) {
	if err := p.checkEntries(k); err != nil {
		return nil, err
	}
	var walk cycle.Walk
	walk.Run(k, p)
	indices := make([]int, len(p))
	for j, removal := range walk.Removals {
		indices[j] = int(removal.Index)
	}
	return indices, nil
}

// PatternFromIndices is the inverse of [Pattern.Indices].
func PatternFromIndices(k int, indices []int) (Pattern, error) {
	if err := CheckK(k); err != nil {
		return nil, err
	}
	held := ascending(k)
	pattern := make(Pattern, len(indices))
	for j, index := range indices {
		at, found := slices.BinarySearch(held, index)
		if !found {
			return nil, KeyErrorf("pattern", "step %d removes checkpoint %d, which is not held then", j+1, index)
		}
		pattern[j] = at + 1
		held = append(slices.Delete(held, at, at+1), k+j+1)
	}
	return pattern, nil
}

// ascending returns 1..k.
func ascending(k int) Pattern {
	p := make(Pattern, k)
	for i := range p {
		p[i] = i + 1
	}
	return p
}
