// Package prove shows that no schedule at all, cyclic or not, reaches a discrepancy,
// and keeps the bounds proved so far.
//
// A word is a stretch of removals. The prover lists, length by length, the words that a
// run within the bound could contain. If none is left, there is no such run. A word is
// ruled out only by a margin that covers all rounding. docs/proof.md gives the argument.
package prove

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/words"
	"checkpointlab/core/search"
)

const (
	// Above formulaFrom checkpoints, a bound that the formula covers needs no words.
	formulaFrom = 16
	// Words are listed up to listedK checkpoints, while whole lengths fit in maxListed.
	listedK   = 7
	maxListed = 500
)

// Options describe a proof. Only K is needed.
type Options struct {
	K int
	// Bound is the discrepancy to rule out, from 1 to 2; 0 is [DefaultBound].
	Bound float64
	// Workers is the number of goroutines; 0 is one for each core. It does not affect
	// the result.
	Workers int
	// MaxBytes limits the words held at once; 0 is 1 GiB. Until the garbage
	// is collected, the process can take about twice that.
	MaxBytes int64
}

// A Status says how far a proof has got.
type Status struct {
	K     int
	Bound float64
	// Survivors[i] is the number of words of length i+1 left, for each finished length.
	// It is empty if the best known schedule or the formula settled the matter.
	Survivors []int
	// Share is the part of the length under way that is done, from 0 to 1.
	Share float64
	// Proved means that no schedule has a discrepancy of Bound or less.
	Done, Proved bool
	// Stopped says in words why the proof ended unproved, and is otherwise empty.
	Stopped string
	// Counterexample is a replayed schedule at or below Bound, if one was met.
	Counterexample *search.Found
	// Words lists the candidates in order, up to a few hundred, if K is at most 7.
	Words []Word
}

// A Word is a stretch of removals that the prover considered.
type Word struct {
	Removals core.Pattern
	Survives bool
	// Reason says why a word that does not survive was ruled out or dropped.
	Reason string
	// DeadEnd says that it was dropped for want of a word to follow it or to come before it.
	DeadEnd bool
}

var reasons = [...]string{
	words.Impossible:      "no times that obey the rules keep its gaps within the bound",
	words.NothingFollows:  "no surviving word can follow it",
	words.NothingPrecedes: "no surviving word can come before it",
	words.Survives:        "",
}

// Run tries to prove that no schedule has a discrepancy of options.Bound or less. It
// returns an error only for bad options: the end of ctx, or a limit, gives a status
// that is done and not proved. It calls progress, if not nil, on the calling goroutine
// after each length and within long ones, with a copy of the status.
func Run(ctx context.Context, options Options, progress func(Status)) (Status, error) {
	if err := options.check(); err != nil {
		return Status{}, err
	}
	best, err := search.BestKnown(options.K)
	if err != nil {
		return Status{}, err
	}
	known := best.Schedule.Discrepancy()
	bound := cmp.Or(options.Bound, justBelow(known))
	p := prover{Status: Status{K: options.K, Bound: bound}, progress: progress}
	switch {
	case known <= p.Bound:
		p.refute(best.Schedule)
	case p.K > formulaFrom && p.Bound <= formulaBound(p.K):
		p.Proved = true
	case p.K > words.MaxK:
		const text = "above k = %d only the formula applies, and it reaches %v"
		p.Stopped = fmt.Sprintf(text, words.MaxK, formulaBound(p.K))
	default:
		p.exhaust(ctx, options)
	}
	p.Done = true
	return p.Status, nil
}

func (o Options) check() error {
	if err := core.CheckK(o.K); err != nil {
		return err
	}
	if o.Bound == 0 || o.Bound >= 1 && o.Bound <= 2 {
		return nil
	}
	return core.KeyErrorf("bound", "%v is out of range; use a discrepancy from 1 to 2", o.Bound)
}

func (o Options) workers() int {
	if o.Workers > 0 {
		return o.Workers
	}
	return runtime.GOMAXPROCS(0)
}

func (o Options) maxBytes() int64 {
	if o.MaxBytes > 0 {
		return o.MaxBytes
	}
	return 1 << 30
}

type prover struct {
	Status
	progress func(Status)
}

// exhaust lengthens the words until none is left, a cycle meets the bound, or a limit
// is reached.
func (p *prover) exhaust(ctx context.Context, options Options) {
	graph := words.New(p.K, p.Bound)
	graph.Workers, graph.MaxBytes = options.workers(), options.maxBytes()
	if p.K <= listedK {
		graph.Observe = p.list
	}
	for graph.Length() < words.MaxLength {
		listed := len(p.Words)
		if err := graph.Extend(ctx, p.report); err != nil {
			p.Words, p.Stopped = p.Words[:listed], whyStopped(err, graph)
			return
		}
		if len(p.Words) > maxListed {
			p.Words, graph.Observe = p.Words[:listed], nil
		}
		sortWords(p.Words[listed:])
		p.Survivors = append(p.Survivors, graph.Count())
		p.report(0)
		if graph.Count() == 0 {
			p.Proved = true
			return
		}
		if schedule, found := graph.BestCycle(ctx, p.Bound); found {
			p.refute(schedule)
			return
		}
	}
	p.Stopped = fmt.Sprintf("words of length %d still survive; the bound may be too near the optimum", graph.Length())
}

func whyStopped(err error, graph *words.Graph) string {
	switch {
	case errors.Is(err, words.ErrMemory):
		return fmt.Sprintf("the words of length %d would exceed the limit on memory", graph.Length()+1)
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Sprintf("time ran out at length %d", graph.Length()+1)
	}
	return fmt.Sprintf("it was stopped at length %d", graph.Length()+1)
}

func (p *prover) refute(s core.Schedule) {
	p.Counterexample = &search.Found{Pattern: s.Pattern, Gamma: s.Gamma, Discrepancy: s.Discrepancy()}
	p.Stopped = "a schedule meets the bound"
}

func (p *prover) list(word []byte, fate words.Fate) {
	removals := make(core.Pattern, len(word))
	for i, position := range word {
		removals[i] = int(position)
	}
	deadEnd := fate == words.NothingFollows || fate == words.NothingPrecedes
	p.Words = append(p.Words, Word{removals, fate == words.Survives, reasons[fate], deadEnd})
}

func sortWords(list []Word) {
	slices.SortStableFunc(list, func(a, b Word) int { return slices.Compare(a.Removals, b.Removals) })
}

func (p *prover) report(share float64) {
	if p.progress == nil {
		return
	}
	status := p.Status
	status.Share, status.Survivors, status.Words = share, slices.Clone(p.Survivors), slices.Clone(p.Words)
	for i := range status.Words {
		status.Words[i].Removals = slices.Clone(status.Words[i].Removals)
	}
	p.progress(status)
}
