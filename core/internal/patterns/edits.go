package patterns

import (
	"iter"
	"slices"

	"checkpointlab/core"
)

// SwapSteps changes steps i and i+1 so that they remove the same two checkpoints in
// the other order.
func SwapSteps(p core.Pattern, i, k int) {
	next := (i + 1) % len(p)
	if first, second := p[i], p[next]; second < first {
		p[i], p[next] = second, first-1
	} else if second+1 < k {
		p[i], p[next] = second+1, first
	}
}

// Edits yields the patterns that are one small change away: a step moved by a few
// places, changed, deleted or added. Some may lack a 1.
func Edits(k int, p core.Pattern) iter.Seq[core.Pattern] {
	const farthestMove = 4
	return func(yield func(core.Pattern) bool) {
		n := len(p)
		for i := range p {
			var edits []core.Pattern
			later, earlier := slices.Clone(p), slices.Clone(p)
			for moved := range min(farthestMove, n-1) {
				SwapSteps(later, (i+moved)%n, k)
				SwapSteps(earlier, (i-1-moved+n)%n, k)
				edits = append(edits, slices.Clone(later), slices.Clone(earlier))
			}
			edits = append(edits, slices.Concat(p[:i], p[i+1:]))
			for position := 1; position < k; position++ {
				added := core.Pattern{position}
				edits = append(edits, slices.Concat(p[:i], added, p[i+1:]), slices.Concat(p[:i], added, p[i:]))
			}
			for _, edit := range edits {
				if !yield(edit) {
					return
				}
			}
		}
	}
}

// Shifted fits a pattern for another number of checkpoints to k. It moves every
// position above cut by the difference, as if checkpoints were added or lost there.
func Shifted(k int, p core.Pattern, cut, difference int) core.Pattern {
	shifted := slices.Clone(p)
	for i, position := range p {
		if position > cut {
			position += difference
		}
		shifted[i] = min(max(position, 1), k-1)
	}
	return shifted
}
