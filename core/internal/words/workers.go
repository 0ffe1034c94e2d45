package words

import (
	"context"
	"sync"
	"sync/atomic"
)

const (
	// A worker takes about batchSize candidates at a time. The caller's goroutine reports
	// after every batchesPerReport of its own.
	batchSize        = 256
	batchesPerReport = 4
)

// A batch is the candidates that begin with the words from first up to end.
type batch struct{ first, end, firstCandidate int }

// sweepsFor says when to give up on a candidate, which only keeps it. Nearly all are
// decided at once, but the last few are long and nearly possible.
func (g *Graph) sweepsFor(candidates int) int {
	const brief, shared = 24, 1 << 17
	return min(brief+shared/max(candidates, 1), g.mostSweeps)
}

// testAll marks the candidates that their own rows rule out.
func (g *Graph) testAll(ctx context.Context, next *level, progress func(share float64)) error {
	sweeps := g.sweepsFor(len(next.ruledOut))
	batches := len(next.batches)
	var taken atomic.Int64
	work := func(progress func(float64)) {
		s := newSystem(g.k, g.factors)
		for done := 1; ctx.Err() == nil; done++ {
			b := int(taken.Add(1)) - 1
			if b >= batches {
				return
			}
			g.testBatch(s, next.batches[b], next.ruledOut, sweeps)
			if progress != nil && done%batchesPerReport == 0 {
				progress(float64(b+1) / float64(batches))
			}
		}
	}
	var others sync.WaitGroup
	for range min(g.Workers, batches) - 1 {
		others.Go(func() { work(nil) })
	}
	work(progress)
	others.Wait()
	return ctx.Err()
}

func (g *Graph) testBatch(s *system, b batch, ruledOut []bool, sweeps int) {
	// A word starts from the guesses of the one before. They must not depend on which
	// batch this worker had last.
	s.guessAfresh()
	word := make([]byte, g.length+1)
	candidate := b.firstCandidate
	for prefix := b.first; prefix < b.end; prefix++ {
		copy(word, g.Word(prefix))
		from, to := g.followers(prefix)
		for follower := from; follower < to; follower++ {
			word[g.length] = g.lastLetter(follower)
			if g.Allow != nil && !g.Allow(word) {
				ruledOut[candidate] = true
			} else {
				s.load(word)
				ruledOut[candidate] = s.impossible(sweeps)
			}
			candidate++
		}
	}
}
