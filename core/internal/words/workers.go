package words

import (
	"context"
	"sync"
	"sync/atomic"
)

// A worker takes about batchSize candidates at a time. The caller's goroutine reports after each batch of its own.
const batchSize = 256

// A batch is the candidates that begin with the words from first up to end.
type batch struct {
	first, end, firstCandidate int
	// pasts has one for each candidate that is left, if the level keeps pasts.
	pasts []past
}

// effortFor shares out the sweeps. Nearly all candidates are decided at once,
// but the last few are long and nearly possible.
func (g *Graph) effortFor(candidates int, seeksPasts bool) effort {
	const brief, shared, many = 24, 1 << 17, 20_000
	sweeps := min(brief+shared/max(candidates, 1), g.mostSweeps)
	return effort{sweeps: sweeps, isHasty: seeksPasts && candidates > many}
}

// judgeAll marks the candidates that are ruled out. Without testing, those are only the ones that inherit no past.
func (g *Graph) judgeAll(ctx context.Context, next *level, testing bool, progress func(share float64)) error {
	seeksPasts := testing && g.length > 0 && g.k <= mostKWithPasts && g.Allow == nil && g.Observe == nil
	next.keepsPasts = seeksPasts || g.pasts != nil
	if !g.fits(g.bytesToJudge(next, seeksPasts)) {
		return ErrMemory
	}
	var index *backIndex
	if seeksPasts {
		index = g.indexBackwards()
	}
	batches := len(next.batches)
	var taken atomic.Int64
	work := func(progress func(float64)) {
		finder := g.newPastFinder(index, g.effortFor(len(next.ruledOut), seeksPasts))
		for ctx.Err() == nil {
			b := int(taken.Add(1)) - 1
			if b >= batches {
				return
			}
			g.judgeBatch(finder, next, &next.batches[b], testing)
			if progress != nil && b+1 < batches {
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

// bytesToJudge is the most that judging takes, which is when every candidate is kept.
func (g *Graph) bytesToJudge(next *level, seeksPasts bool) int64 {
	bytes := int64(len(next.ruledOut))
	if next.keepsPasts {
		bytes += bytesPerPast * int64(len(next.ruledOut))
	}
	if seeksPasts {
		bytes += g.bytesOfBackIndex()
	}
	return bytes
}

func (g *Graph) judgeBatch(finder *pastFinder, next *level, b *batch, testing bool) {
	// Each batch starts from the same guesses, so it does not matter which worker takes it.
	finder.forget()
	word := finder.candidate()
	candidate := b.firstCandidate
	for prefix := uint32(b.first); prefix < uint32(b.end); prefix++ {
		copy(word, g.Word(int(prefix)))
		from, to := g.followers(int(prefix))
		for suffix := from; suffix < to; suffix++ {
			word[g.length] = g.lastLetter(suffix)
			least, isKept := g.inheritedPast(prefix, suffix)
			if isKept && g.Allow != nil {
				isKept = g.Allow(word)
			}
			if isKept && testing {
				least, isKept = finder.find(prefix, least)
			}
			if isKept && next.keepsPasts {
				b.pasts = append(b.pasts, least)
			}
			next.ruledOut[candidate] = !isKept
			candidate++
		}
	}
}
