// Package words keeps the stretches of removals that a run in normal form could make
// without exceeding a bound. docs/proof.md gives the argument. It trusts its input.
package words

import (
	"context"
	"errors"
	"math"
)

const (
	// MaxK is the largest k whose removable positions fit in a byte.
	MaxK = 256
	// MaxLength is the longest word for which the margin of a sweep covers its rounding.
	MaxLength = 1000
)

// ErrMemory says that the next length would not fit in [Graph.MaxBytes].
var ErrMemory = errors.New("the words would not fit in memory")

// A Fate is what became of a candidate word.
type Fate uint8

// The fates. The zero value keeps a word, which can never make a proof wrong.
const (
	Survives Fate = iota
	Impossible
	NothingFollows
	NothingPrecedes
)

// A Graph holds the surviving words of one length, in lexicographic order. Each is an
// edge from its prefix to its suffix, which are survivors of the length before.
type Graph struct {
	// Workers is the number of goroutines, counting the caller's. It does not affect
	// which words survive.
	Workers  int
	MaxBytes int64
	// Allow, if not nil, turns words away untested. An empty graph then proves nothing.
	// While Allow or Observe is set, each word is tested alone, without a past.
	Allow func(word []byte) bool
	// Observe, if not nil, is told the fate of each candidate, in the order in which
	// they fall. It may keep the word.
	Observe func(word []byte, fate Fate)

	k          int
	factors    factors
	mostSweeps int // for one candidate
	length     int
	letters    []byte
	suffix     []uint32 // for each word
	first      []uint32 // for each prefix p, the words from first[p] up to first[p+1] have it
	// pasts is nil until pasts are searched for. Then no true past of word i is below pasts[i].
	pasts []past
	// tested is the last length whose candidates were tested, and how many of them survived.
	tested struct{ length, count int }
	// widest is the most words that any length has had.
	widest int
	// triedPeriod is the longest period that Cycles has listed.
	triedPeriod int
}

// New returns the graph of the empty word, for a k up to [MaxK] and a bound up to 2.
func New(k int, bound float64) *Graph {
	return &Graph{
		Workers: 1, MaxBytes: math.MaxInt64, k: k, factors: factorsFor(k, bound), mostSweeps: math.MaxInt32,
		// By rule 1, the empty word is followed by the positions below k.
		suffix: []uint32{0}, first: []uint32{0, uint32(k - 1)},
	}
}

// Length returns the number of removals in each word.
func (g *Graph) Length() int { return g.length }

// Count returns the number of survivors. If it is 0, no schedule meets the bound.
func (g *Graph) Count() int { return len(g.suffix) }

// Word returns a survivor's positions, which the caller must not change.
func (g *Graph) Word(i int) []byte { return g.letters[i*g.length : (i+1)*g.length] }

// followers returns the range of the words that overlap word i in all but its first removal.
func (g *Graph) followers(i int) (from, to uint32) {
	return g.first[g.suffix[i]], g.first[g.suffix[i]+1]
}

func (g *Graph) lastLetter(follower uint32) byte {
	if g.length == 0 {
		return byte(follower + 1)
	}
	return g.letters[(int(follower)+1)*g.length-1]
}

// spell appends the letters of the candidate in which two words overlap.
func (g *Graph) spell(letters []byte, prefix, suffix uint32) []byte {
	return append(append(letters, g.Word(int(prefix))...), g.lastLetter(suffix))
}

func (g *Graph) observe(prefix, suffix uint32, fate Fate) {
	if g.Observe != nil {
		g.Observe(g.spell(nil, prefix, suffix), fate)
	}
}

// A level is the candidates for the next length: each word with each of its followers.
type level struct {
	ruledOut []bool
	batches  []batch
	// The candidates that are left, as edges from one word to another.
	prefixes, suffixes []uint32
	// If keepsPasts, pasts has one for each candidate that is left.
	keepsPasts bool
	pasts      []past
}

// Extend moves on to words that are one removal longer, up to [MaxLength]. It calls
// progress, if not nil, on the calling goroutine with the share done. After an error the
// words are unchanged.
func (g *Graph) Extend(ctx context.Context, progress func(share float64)) error {
	next, err := g.candidates()
	if err != nil {
		return err
	}
	testing := g.worthTesting(len(next.ruledOut))
	if err := g.judgeAll(ctx, next, testing, progress); err != nil {
		return err
	}
	if err := g.listEdges(next); err != nil {
		return err
	}
	if g.length > 0 {
		if err := g.dropDeadEnds(ctx, next); err != nil {
			return err
		}
	}
	if err := g.adopt(next); err != nil {
		return err
	}
	if testing {
		g.tested.length, g.tested.count = g.length, g.Count()
	}
	return nil
}

// worthTesting lets some lengths pass untested once the words have become fewer and
// hardly branch. A word that is impossible then is still so when it is longer.
func (g *Graph) worthTesting(candidates int) bool {
	if g.Observe != nil || g.Allow != nil || candidates > g.widest {
		return true
	}
	return candidates > 2*g.tested.count || g.length >= g.tested.length+g.tested.length/4
}

// fits reports whether there is room for so many bytes beside the words.
func (g *Graph) fits(bytes int64) bool {
	held := int64(len(g.letters)) + 4*int64(cap(g.suffix)+len(g.first)) + bytesPerPast*int64(cap(g.pasts))
	return held+bytes <= g.MaxBytes
}

func (g *Graph) candidates() (*level, error) {
	next := &level{}
	count := 0
	var b batch
	for i := range g.suffix {
		from, to := g.followers(i)
		count += int(to - from)
		if count > math.MaxInt32-MaxK || !g.fits(int64(count)) {
			return nil, ErrMemory
		}
		if count-b.firstCandidate >= batchSize || i == g.Count()-1 {
			b.end = i + 1
			next.batches = append(next.batches, b)
			b = batch{first: b.end, firstCandidate: count}
		}
	}
	next.ruledOut = make([]bool, count)
	return next, nil
}

// listEdges lists the candidates that were not ruled out.
func (g *Graph) listEdges(next *level) error {
	count := 0
	for _, out := range next.ruledOut {
		if !out {
			count++
		}
	}
	perEdge := int64(8)
	if next.keepsPasts {
		perEdge += 2 * bytesPerPast // in its batch, and then in the list
	}
	// The marks of dropDeadEnds take two bytes for each word.
	if !g.fits(int64(len(next.ruledOut)) + perEdge*int64(count) + 2*int64(g.Count())) {
		return ErrMemory
	}
	prefixes, suffixes := make([]uint32, 0, count), make([]uint32, 0, count)
	candidate := 0
	for prefix := range uint32(g.Count()) {
		from, to := g.followers(int(prefix))
		for suffix := from; suffix < to; suffix++ {
			if next.ruledOut[candidate] {
				g.observe(prefix, suffix, Impossible)
			} else {
				prefixes, suffixes = append(prefixes, prefix), append(suffixes, suffix)
			}
			candidate++
		}
	}
	if next.keepsPasts {
		next.pasts = make([]past, 0, count)
		for _, b := range next.batches {
			next.pasts = append(next.pasts, b.pasts...)
		}
	}
	next.ruledOut, next.batches, next.prefixes, next.suffixes = nil, nil, prefixes, suffixes
	return nil
}

// adopt makes the remaining edges the graph's words.
func (g *Graph) adopt(next *level) error {
	size := int64(len(next.prefixes)) * int64(g.length+1)
	if !g.fits(8*int64(cap(next.prefixes)) + bytesPerPast*int64(cap(next.pasts)) + size + 4*int64(g.Count())) {
		return ErrMemory
	}
	letters := make([]byte, 0, size)
	first := make([]uint32, g.Count()+1)
	for i, prefix := range next.prefixes {
		g.observe(prefix, next.suffixes[i], Survives)
		letters = g.spell(letters, prefix, next.suffixes[i])
		first[prefix+1]++
	}
	for p := range len(first) - 1 {
		first[p+1] += first[p]
	}
	if g.length == 0 {
		clear(next.suffixes) // the suffix of a single removal is the empty word
	}
	g.length, g.letters, g.suffix, g.first = g.length+1, letters, next.suffixes, first
	g.pasts = next.pasts
	g.widest = max(g.widest, g.Count())
	return nil
}
