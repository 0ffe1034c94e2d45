package view

import (
	"math"
	"slices"
	"sort"

	"checkpointlab/core"
)

// The paper's three types of interval.
const (
	untouched = iota // there from the start
	merged           // within the start, made by a removal
	recent           // after the start
)

// A piece is an interval at the argument's moment, with the length that the proof allows it.
type piece struct {
	core.Interval
	kind  int
	made  int // the step that made a merged piece
	bound float64
}

// An argument is the paper's proof of its lower bound, applied to one schedule.
type argument struct {
	q       float64 // k/(k+1) times the discrepancy, as in the proof
	gone    int     // k/(2q), rounded
	step    int     // at which that many starting checkpoints are gone
	now     float64
	removed []float64
	pieces  []piece // by kind; the merged ones in the order they were made
}

// lifetimes returns the step that removes each starting checkpoint. One that
// survives the period then stands at an older position, and goes one period after
// the checkpoint that started there.
func (r *run) lifetimes() []int {
	steps := make([]int, r.K)
	for j, step := range r.steps[1:] {
		if step.Index <= r.K {
			steps[step.Index-1] = j + 1
		}
	}
	survivors := 0
	for i := range steps {
		if steps[i] == 0 {
			steps[i] = r.n + steps[survivors]
			survivors++
		}
	}
	return steps
}

func newArgument(r *run) argument {
	k := float64(r.K)
	a := argument{q: r.Discrepancy * k / (k + 1)}
	a.gone = max(int(math.Round(k/(2*a.q))), 1)
	lifetimes := r.lifetimes()
	a.step = slices.Sorted(slices.Values(lifetimes))[a.gone-1]
	a.now = r.Time(a.step)

	next := piece{bound: a.q / k}
	for i, t := range r.Times[:r.K] {
		if lifetimes[i] <= a.step {
			a.removed = append(a.removed, t)
			// The proof keeps a free checkpoint at t_k, so removing that one merges nothing.
			if i < r.K-1 {
				next.kind, next.made = merged, max(next.made, lifetimes[i])
				continue
			}
		}
		next.To = t
		a.pieces = append(a.pieces, next)
		next = piece{Interval: core.Interval{From: t}, bound: a.q / k}
	}
	sort.SliceStable(a.pieces, func(i, j int) bool { return a.pieces[i].made < a.pieces[j].made })
	// The i-th of k₂ merged pieces is at most 1/(k/q − m − i), where m = gone − k₂.
	for i, later := len(a.pieces)-1, 0; i >= 0 && a.pieces[i].kind == merged; i, later = i-1, later+1 {
		a.pieces[i].bound = math.Inf(1)
		if room := k/a.q - float64(a.gone-later); room > 0 {
			a.pieces[i].bound = 1 / room
		}
	}

	before := 1.0
	for _, t := range r.Held(a.step) {
		if t > before*(1+1e-12) { // scaling rounds the starting checkpoints
			a.pieces = append(a.pieces, piece{Interval: core.Interval{From: before, To: t}, kind: recent, bound: a.q * a.now / k})
			before = t
		}
	}
	return a
}

// cover returns the sum of the bounds within the start, which has to reach 1.
func (a argument) cover() float64 {
	sum := 0.0
	for _, p := range a.pieces {
		if p.kind != recent {
			sum += p.bound
		}
	}
	return sum
}
