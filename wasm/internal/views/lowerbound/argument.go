package lowerbound

import (
	"cmp"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/figure"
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

// An Argument is the paper's proof of its lower bound, applied to one schedule.
type Argument struct {
	Q       float64 // k/(k+1) times the discrepancy, as in the proof
	Gone    int     // k/(2q), rounded
	Step    int     // at which that many starting checkpoints are gone
	Now     float64
	removed []float64
	pieces  []piece // by kind; the merged ones in the order they were made
}

// lifetimesIn returns the step that removes each starting checkpoint. A checkpoint that survives the
// first period then stands at an older position. It is removed one period later than the checkpoint
// that started at that position.
func lifetimesIn(r *figure.Run) []int {
	steps := make([]int, r.K)
	for j, step := range r.Steps[1:] {
		if step.Index <= r.K {
			steps[step.Index-1] = j + 1
		}
	}
	survivors := 0
	for i := range steps {
		if steps[i] == 0 {
			steps[i] = r.N + steps[survivors]
			survivors++
		}
	}
	return steps
}

// NewArgument applies the argument to a run.
func NewArgument(r *figure.Run) Argument {
	k := float64(r.K)
	a := Argument{Q: r.Discrepancy * k / (k + 1)}
	a.Gone = max(int(math.Round(k/(2*a.Q))), 1)
	lifetimes := lifetimesIn(r)
	a.Step = slices.Sorted(slices.Values(lifetimes))[a.Gone-1]
	a.Now = r.Time(a.Step)

	next := piece{bound: a.Q / k}
	for i, t := range r.Times[:r.K] {
		if lifetimes[i] <= a.Step {
			a.removed = append(a.removed, t)
			// The proof keeps a free checkpoint at t_k, so removing that one merges nothing.
			if i < r.K-1 {
				next.kind, next.made = merged, max(next.made, lifetimes[i])
				continue
			}
		}
		next.To = t
		a.pieces = append(a.pieces, next)
		next = piece{Interval: core.Interval{From: t}, bound: a.Q / k}
	}
	slices.SortStableFunc(a.pieces, func(p, q piece) int { return cmp.Compare(p.made, q.made) })
	// The i-th of k₂ merged pieces is at most 1/(k/q − m − i), where m = gone − k₂.
	for i, later := len(a.pieces)-1, 0; i >= 0 && a.pieces[i].kind == merged; i, later = i-1, later+1 {
		a.pieces[i].bound = math.Inf(1)
		if room := k/a.Q - float64(a.Gone-later); room > 0 {
			a.pieces[i].bound = 1 / room
		}
	}

	before := 1.0
	for _, t := range r.Held(a.Step) {
		if t > before*(1+1e-12) { // scaling rounds the starting checkpoints
			interval := core.Interval{From: before, To: t}
			a.pieces = append(a.pieces, piece{Interval: interval, kind: recent, bound: a.Q * a.Now / k})
			before = t
		}
	}
	return a
}

// Cover returns the sum of the bounds within the start, which has to reach 1.
func (a Argument) Cover() float64 {
	sum := 0.0
	for _, p := range a.pieces {
		if p.kind != recent {
			sum += p.bound
		}
	}
	return sum
}
