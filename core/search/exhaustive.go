package search

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
)

const (
	// nearMiss is how far behind the best a pattern may be and still be listed.
	// A wider margin prunes less.
	nearMiss = 0.003
	// splitDepth is the length of the prefixes by which the lanes share the work.
	splitDepth = 6
	// longestEnumerated caps the length of a pattern, and so the memory. Only a search
	// at k = 2 is fast enough to reach it.
	longestEnumerated = 64
)

// An enumerator walks the patterns of one length over the positions 1..k−1, depth
// first. It builds only Lyndon words: patterns that are the least of their rotations
// and do not repeat a shorter pattern. It abandons a prefix that cannot beat the
// cutoff.
type enumerator struct {
	task     *Task
	word     core.Pattern
	resume   core.Pattern // where the last task of this lane stopped
	prefixes prefixes
	solver   eigen.Solver
}

// enumerate goes on from where the lane's last task stopped, through ever longer
// patterns, until the task's evaluations are spent.
func (t *Task) enumerate() {
	e := enumerator{task: t}
	if t.length == 0 {
		t.length = 1
	}
	if t.best == 0 {
		t.record(core.Pattern{1})
	}
	for !t.finished() {
		e.word, e.resume = make(core.Pattern, t.length), t.pattern
		e.prefixes.reset(t.k, t.length, e.cutoff()/float64(t.k+1))
		if !e.descend(0, 1) {
			return
		}
		t.length, t.pattern = t.length+1, nil
	}
}

func (e *enumerator) cutoff() float64 { return e.task.best + nearMiss }

// descend tries every position for word[depth], given that word[:depth] repeats with
// the given period. It reports false once the task's evaluations are spent.
func (e *enumerator) descend(depth, period int) bool {
	t := e.task
	least, most := 1, 1
	if depth > 0 {
		least, most = e.word[depth-period], t.k-1
	}
	for position := least; position <= most; position++ {
		if depth < len(e.resume) && position < e.resume[depth] {
			continue
		}
		e.word[depth] = position
		newPeriod := period
		if position > least {
			newPeriod = depth + 1
		}
		// Retracing the path to where the last task stopped costs no evaluations, so
		// that every task makes progress.
		retracing := depth+1 < len(e.resume)
		if !retracing {
			e.resume = nil
			if !e.isOurs(depth, newPeriod) {
				continue
			}
			if t.spent == t.budget {
				t.pattern = slices.Clone(e.word[:depth+1])
				return false
			}
			t.spent++
		}
		if !e.visit(depth, newPeriod) {
			return false
		}
		e.resume = nil
	}
	return true
}

// isOurs reports whether this lane should visit word[:depth+1]. It should not if that
// is a whole pattern but no Lyndon word, or if its hash assigns it to another lane.
func (e *enumerator) isOurs(depth, period int) bool {
	n := len(e.word)
	if depth+1 == n && period != n {
		return false
	}
	if depth+1 != min(splitDepth, n) {
		return true
	}
	hash := 0
	for _, position := range e.word[:depth+1] {
		hash = (hash*7 + position) % e.task.lanes
	}
	return hash == e.task.lane
}

func (e *enumerator) visit(depth, period int) bool {
	if !e.prefixes.extend(depth, e.word[depth]) {
		return true
	}
	if depth+1 < len(e.word) {
		return e.descend(depth+1, period)
	}
	e.solver.Load(e.task.k, e.word)
	if _, _, survives := e.solver.Below(e.cutoff()); survives {
		e.task.record(e.word)
	}
	return true
}
