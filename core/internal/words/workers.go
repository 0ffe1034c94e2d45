package words

import (
	"context"
	"sync"
	"sync/atomic"
)

const (
	// A worker takes batch candidates at a time. The caller's goroutine reports after
	// every batchesPerReport of its own.
	batch            = 128
	batchesPerReport = 4
)

// effortFor is brief while there are many candidates, since most that are impossible
// show it at once. The last few are nearly possible, and need many sweeps.
func (g *Graph) effortFor(candidates int) effort {
	const many, briefSweeps = 1 << 13, 24
	if candidates >= many {
		return effort{sweeps: briefSweeps, settled: lastTime >> 11}
	}
	return effort{sweeps: min(4*briefSweeps*many/candidates, g.mostSweeps), settled: uint64(candidates) * (lastTime >> 36)}
}

// testAll gives each candidate its fate by its own rows.
func (g *Graph) testAll(ctx context.Context, next *level, progress func(share float64)) error {
	count := len(next.edges)
	if count == 0 {
		return nil
	}
	e := g.effortFor(count)
	var taken atomic.Int64
	work := func(progress func(float64)) {
		s := newSystem(g.k, g.factors)
		word := make([]byte, 0, g.length+1)
		for batches := 1; ctx.Err() == nil; batches++ {
			from := int(taken.Add(batch)) - batch
			if from >= count {
				return
			}
			to := min(from+batch, count)
			for i := from; i < to; i++ {
				next.fates[i] = g.test(s, g.spell(word, next, i), next, i, e)
			}
			if progress != nil && batches%batchesPerReport == 0 {
				progress(float64(to) / float64(count))
			}
		}
	}
	var others sync.WaitGroup
	for range min(g.Workers-1, count/batch) {
		others.Go(func() { work(nil) })
	}
	work(progress)
	others.Wait()
	// After a cancellation some candidates are untested, so their fates mean nothing.
	return ctx.Err()
}

func (g *Graph) test(s *system, word []byte, next *level, i int, e effort) Fate {
	if g.Allow != nil && !g.Allow(word) {
		return Impossible
	}
	s.load(word)
	size := g.k + g.length
	if g.upper != nil {
		parents := next.edges[i]
		s.inherit(g.upper[int(parents.prefix)*size:][:size], g.upper[int(parents.suffix)*size:][:size], int(word[0]))
	}
	if s.impossible(e) {
		return Impossible
	}
	if next.upper != nil {
		kept := next.upper[i*(size+1):]
		for j, bound := range s.upper[1:] {
			kept[j] = pack(bound)
		}
	}
	return Survives
}
