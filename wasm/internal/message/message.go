// Package message is what the page and its workers say to each other. Both come
// from one release, so the encoding may change freely.
package message

import (
	"checkpointlab/core"
	"checkpointlab/core/link"
)

// A Kind is what a request asks for.
type Kind int

// The kinds. A newer View request replaces an older; the others all get their answer.
const (
	View Kind = iota
	File
	SearchTask
)

// A Request asks a worker for something.
type Request struct {
	ID     int
	Kind   Kind
	Link   string
	Format string // of a File
	Page   string // the address that a File carries
	Task   []byte
}

// A Reply answers a request. A View gets several, each with all that is known so far.
type Reply struct {
	ID       int
	Done     bool
	Progress float64
	Error    string
	Warning  string

	// Solved has the link's schedule, followed by the best known in the play view and
	// by the two pins in the compare view. The search view has only the best known.
	Solved  []Solved
	Curves  Curves
	Samples []Sample
	Plan    Plan
	Data    []byte // a file, or a task that has run
}

// Solved is a schedule with its measures. Its K is 0 for an empty pin.
type Solved struct {
	core.Schedule
	Discrepancy float64
	Lower       float64 // the LP's bound, or 0 if these are not the LP's times
	Capped      bool
	// The rest is for Explore alone.
	GapRatio float64
	Optimum  float64 // of the LP for this pattern and γ
}

// A Point is a γ and a discrepancy.
type Point struct{ X, Y float64 }

// Curves are the discrepancy against γ for one pattern. A zero Point is not known yet.
type Curves struct {
	LP      []Point
	Best    Point
	Limit   Point   // beyond γ = X, no schedule has a discrepancy of Y or less
	Own     []Point // with the named algorithm's times
	OwnBest Point
	Capped  bool
}

// A Series is a line of the compare view.
type Series int

// The series.
const (
	Simple Series = iota
	Doubling
	Linear
	LinearLP
	Binary
	BinaryLP
	Recursive
	Best
	SeriesCount
)

// Algorithm returns the algorithm that gives a series its pattern.
func (s Series) Algorithm() link.Algorithm {
	return [...]link.Algorithm{
		link.Simple, link.Doubling, link.Linear, link.Linear, link.Binary, link.Binary, link.Recursive, link.Best,
	}[s]
}

// Optimised reports whether the series is the LP on its algorithm's pattern.
func (s Series) Optimised() bool { return s == LinearLP || s == BinaryLP }

// A Sample is one point of a series.
type Sample struct {
	Series      Series
	K           int
	Discrepancy float64
}

// A Mark is a step of a plan with a text.
type Mark struct {
	Step float64
	Text string
}

// A PlanRow is the snapshots held at one moment.
type PlanRow struct {
	Mark
	Held []float64
}

// A Cost is the worst rewind, in seconds, once a step is done.
type Cost struct {
	Mark
	Ours, Doubling, LastK float64
}

// Plan is the plan view's data. Its texts are made in the worker, which has the time zones.
type Plan struct {
	Zone      string
	Ticks     []Mark
	Rows      []PlanRow
	Snapshots []Mark // the names of the steps in Rows, in order
	Costs     []Cost
	Saves     int
	Events    int
	Listed    [][]string // the first events: time, action, name, step
}
