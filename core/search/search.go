// Package search looks for patterns with a low discrepancy, and keeps the best known.
//
// A search is a fixed number of lanes that advance in rounds. A lane's task
// depends only on the seed and on earlier rounds, so a seed and a count of
// evaluations give the same result on any number of cores.
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"checkpointlab/core"
)

// A Method is a way to search.
type Method int

// The methods.
const (
	// Auto mixes those that suit k.
	Auto Method = iota
	// Exhaustive tries all patterns by length, up to rotation and repetition,
	// that do not remove the newest checkpoint.
	Exhaustive
	// Local anneals patterns, at several temperatures at once.
	Local
	// Levels anneals the level lists of ruler patterns such as Binary's.
	Levels
)

var methodNames = []string{"auto", "exhaustive", "local", "levels"}

// String returns the name that links and the command use.
func (m Method) String() string {
	if m < Auto || m > Levels {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return methodNames[m]
}

const (
	laneCount = 32
	// Auto adds Exhaustive up to smallK, and Levels above largeK.
	smallK = 12
	largeK = 128
)

// Options describe a search. Only K is needed.
type Options struct {
	K      int
	Method Method
	Seed   uint64
	// Evaluations is the number of patterns and prefixes to look at; 0 is no limit.
	Evaluations int
	// MaxLength is the longest period to try; 0 is 2k.
	MaxLength int
}

// A Search hands out tasks and gathers their results. It is not safe for concurrent use.
type Search struct {
	options     Options
	lanes       []Task
	awaited     [laneCount]assignment // of this round's tasks that are not yet merged
	round       int
	evaluations int
	leaders     []Found
}

// New checks the options and returns a search that has done nothing yet.
func New(options Options) (*Search, error) {
	if err := core.CheckK(options.K); err != nil {
		return nil, err
	}
	switch {
	case options.Method < Auto || options.Method > Levels:
		return nil, core.KeyErrorf("method", "%v is unknown", options.Method)
	case options.Evaluations < 0:
		return nil, core.KeyErrorf("evaluations", "%d is negative", options.Evaluations)
	case options.MaxLength < 0 || options.MaxLength > core.MaxPeriod:
		return nil, core.KeyErrorf("length", "%d is out of range; use 1 to %d", options.MaxLength, core.MaxPeriod)
	case options.MaxLength == 0:
		options.MaxLength = 2 * options.K
	}
	methods := []Method{options.Method}
	if options.Method == Auto {
		methods = []Method{Local}
		if options.K <= smallK {
			methods = append(methods, Exhaustive)
		} else if options.K > largeK {
			methods = append(methods, Levels)
		}
	}
	s := &Search{options: options, lanes: make([]Task, laneCount)}
	each := laneCount / len(methods)
	for slot := range s.lanes {
		s.lanes[slot] = Task{assignment: assignment{
			k: options.K, maxLength: options.MaxLength, seed: options.Seed,
			method: methods[slot/each], slot: slot, lane: slot % each, lanes: each,
		}}
	}
	return s, nil
}

// NextRound returns tasks that may run in any order, or none if the search is
// over. Merge them all before calling it again.
func (s *Search) NextRound() []*Task {
	s.exchange()
	s.round++
	clear(s.awaited[:])
	left := math.MaxInt
	if s.options.Evaluations > 0 {
		left = s.options.Evaluations - s.evaluations
	}
	best, entry := 0.0, math.Inf(1)
	if len(s.leaders) > 0 {
		best = s.leaders[0].Discrepancy
	}
	if len(s.leaders) == maxLeaders {
		entry = s.leaders[maxLeaders-1].Discrepancy
	}
	var tasks []*Task
	for slot, task := range s.lanes {
		if task.finished() || left == 0 {
			continue
		}
		task.pattern = slices.Clone(task.pattern)
		task.round, task.best, task.entry = s.round, best, entry
		task.budget = min(taskSize(task.method, task.k), 1+(left-1)/(laneCount-slot))
		task.spent, task.found = 0, nil
		s.awaited[slot] = task.assignment
		left -= task.budget
		tasks = append(tasks, &task)
	}
	return tasks
}

// taskSize is the evaluations in a task: few enough that stopping feels immediate.
func taskSize(method Method, k int) int {
	if method == Exhaustive {
		return 100_000 / (k + 10)
	}
	return 1 + 4000/(k+10)
}

// exchange lets a better state sink to the next colder lane.
func (s *Search) exchange() {
	for slot := s.round % 2; slot+1 < len(s.lanes); slot += 2 {
		hot, cold := &s.lanes[slot], &s.lanes[slot+1]
		if hot.method == cold.method && hot.method != Exhaustive && hot.pattern != nil && hot.score < cold.score {
			hot.pattern, cold.pattern = cold.pattern, hot.pattern
			hot.score, cold.score = cold.score, hot.score
		}
	}
}

// Merge takes in a task that has run. It refuses, and changes nothing, if the task is not one of
// this search's present round, or has been merged before.
func (s *Search) Merge(task *Task) error {
	if task == nil || task.budget == 0 || !slices.Contains(s.awaited[:], task.assignment) {
		return errors.New("search: the task is damaged, merged already, or from another search or round")
	}
	s.awaited[task.slot] = assignment{}
	s.lanes[task.slot] = *task
	s.evaluations += task.spent
	for _, found := range task.found {
		s.leaders = admit(s.leaders, found)
	}
	return nil
}

// Leaders returns up to ten of the best patterns so far, the best first. The caller may change them.
func (s *Search) Leaders() []Found {
	leaders := slices.Clone(s.leaders)
	for i := range leaders {
		leaders[i].Pattern = slices.Clone(leaders[i].Pattern)
	}
	return leaders
}

// Evaluations returns the number of patterns and prefixes looked at so far.
func (s *Search) Evaluations() int { return s.evaluations }

// Exhausted returns the length up to which every pattern has been tried or ruled out.
func (s *Search) Exhausted() int {
	length := math.MaxInt
	for _, lane := range s.lanes {
		if lane.method == Exhaustive {
			length = min(length, max(lane.length-1, 0))
		}
	}
	if length == math.MaxInt {
		return 0
	}
	return length
}

// Run searches on some goroutines until the search is over or ctx is done, and
// leaves at least one leader. It calls progress, if not nil, after each round.
// A search that ctx cut short can go on, but no longer repeatably.
func (s *Search) Run(ctx context.Context, workers int, progress func()) {
	for tasks := s.NextRound(); len(tasks) > 0; tasks = s.NextRound() {
		done := make(chan *Task)
		for running := 0; running > 0 || len(tasks) > 0; running-- {
			for ; running < max(workers, 1) && len(tasks) > 0; running++ {
				go func(task *Task) {
					task.Run()
					done <- task
				}(tasks[0])
				tasks = tasks[1:]
			}
			_ = s.Merge(<-done) // it has just been handed out
			if ctx.Err() != nil {
				tasks = nil
			}
		}
		if ctx.Err() != nil {
			return
		}
		if progress != nil {
			progress()
		}
	}
}
