package core

import (
	"container/heap"
	"math"
	"slices"

	"checkpointlab/core/internal/numeric"
)

// The range of α for [Greedy].
const (
	MinGreedyAlpha = 1
	MaxGreedyAlpha = 2
)

// GreedyAlpha returns the default α for [Greedy], which is ln 4 + 0.7/k.
func GreedyAlpha(k int) float64 { return 2*math.Ln2 + 0.7/float64(k) }

// Greedy saves whenever the newest gap has grown to alpha times an even one. It then removes the
// checkpoint whose two gaps make the shortest merged gap: never the one just saved, and the oldest
// if there is a tie.
//
// From geometric starting times the rule settles into a cycle. The result is that cycle, ending
// with a removal of the oldest checkpoint. The steps that lead into it may be worse.
func Greedy(k int, alpha float64) (Schedule, error) {
	if err := CheckK(k); err != nil {
		return Schedule{}, err
	}
	if !(alpha >= MinGreedyAlpha && alpha <= MaxGreedyAlpha) {
		return Schedule{}, KeyErrorf("alpha", "%v is out of range; Greedy's α runs from 1 to 2", alpha)
	}
	growth := float64(k+1) / (float64(k+1) - alpha)
	pattern := greedyCycle(k, growth)
	gamma := numeric.Pow(growth, float64(len(pattern)))
	if len(pattern) > MaxPeriod || CheckGamma(gamma) != nil {
		return Schedule{}, KeyErrorf("alpha", "with %v, Greedy's cycle is too long; try a value near it", alpha)
	}
	return Geometric(k, pattern, gamma)
}

// greedyCycle runs the rule until the checkpoints' ages, counted in steps, repeat. It returns the
// removals in between, or nil if time would overflow first.
func greedyCycle(k int, growth float64) Pattern {
	const latest = 1e300
	type visit struct {
		steps int
		ages  []int32
	}
	var visits []visit
	var removals Pattern
	run := greedyRun{growth: growth, times: []float64{0, 1}, held: []int32{0, 1}}
	for range k - 1 {
		run.save()
	}
	for run.times[len(run.times)-1] < latest {
		run.save()
		position := run.remove()
		removals = append(removals, position)
		// Every cycle removes the oldest, and seldom, so it is enough to compare the ages then.
		if position != 1 {
			continue
		}
		ages := run.ages()
		for _, earlier := range visits {
			if slices.Equal(earlier.ages, ages) {
				return removals[earlier.steps:]
			}
		}
		visits = append(visits, visit{len(removals), ages})
	}
	return nil
}

// A greedyRun is the state of the greedy rule. Index 0 is time 0, which is always held.
type greedyRun struct {
	growth float64
	times  []float64 // by global index
	held   []int32   // global indices, oldest first
	// merged has the gap that each removal would leave. Outdated entries are dropped when they surface.
	merged gapHeap
}

func (r *greedyRun) save() {
	next := len(r.times)
	r.times = append(r.times, r.times[next-1]*r.growth)
	r.held = append(r.held, int32(next))
	r.offer(len(r.held) - 2)
}

// offer notes the gap that removing a position would leave, unless it is time 0 or the newest.
func (r *greedyRun) offer(position int) {
	if position > 0 && position < len(r.held)-1 {
		left, right := r.held[position-1], r.held[position+1]
		heap.Push(&r.merged, gap{left, right, r.times[right] - r.times[left]})
	}
}

// remove drops the checkpoint that leaves the shortest gap, and returns its position.
func (r *greedyRun) remove() int {
	for {
		shortest := r.merged[0]
		heap.Pop(&r.merged)
		left, isHeld := slices.BinarySearch(r.held, shortest.left)
		if isHeld && left+2 < len(r.held) && r.held[left+2] == shortest.right {
			r.held = append(r.held[:left+1], r.held[left+2:]...)
			r.offer(left)
			r.offer(left + 1)
			return left + 1
		}
	}
}

func (r *greedyRun) ages() []int32 {
	ages := make([]int32, len(r.held)-1)
	for i, index := range r.held[1:] {
		ages[i] = int32(len(r.times)-1) - index
	}
	return ages
}
