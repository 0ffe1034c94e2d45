// Package words keeps the stretches of removals that a run in normal form could make
// without exceeding a bound. docs/proof.md gives the argument. It trusts its input.
package words

import (
	"context"
	"errors"
	"math"
	"slices"
)

// MaxK is the largest k whose removable positions fit in a byte.
const MaxK = 256

// ErrMemory says that the next length would not fit in [Graph.MaxBytes].
var ErrMemory = errors.New("the words would not fit in memory")

// A Fate is what became of a candidate word.
type Fate uint8

// The fates.
const (
	Impossible Fate = iota
	NothingFollows
	NothingPrecedes
	Survives
)

// A Graph holds the surviving words of one length, in lexicographic order. Each is an
// edge from its prefix to its suffix, which are survivors of the length before.
type Graph struct {
	// Workers is the number of goroutines, counting the caller's. It does not affect
	// which words survive.
	Workers  int
	MaxBytes int64
	// Allow, if not nil, turns words away untested. An empty graph then proves nothing.
	Allow func(word []byte) bool
	// Observe, if not nil, is told the fate of each candidate, in order.
	Observe func(word []byte, fate Fate)

	k          int
	factors    factors
	mostSweeps int // for one candidate
	length     int
	letters    []byte
	suffix     []uint32 // for each word
	first      []uint32 // for each prefix p, the words from first[p] up to first[p+1] have it
	// upper has k+length bounds for each word, or is nil if they would take too much room.
	upper []packed
	// triedPeriod is the longest period that Cycles has listed.
	triedPeriod int
}

// New returns the graph of the empty word, for a k up to [MaxK] and a bound up to 2.
func New(k int, bound float64) *Graph {
	return &Graph{Workers: 1, MaxBytes: math.MaxInt64, k: k, factors: factorsFor(k, bound), mostSweeps: 256, suffix: []uint32{0}}
}

// Length returns the number of removals in each word.
func (g *Graph) Length() int { return g.length }

// Count returns the number of survivors. If it is 0, no schedule meets the bound.
func (g *Graph) Count() int { return len(g.suffix) }

// Word returns a survivor's positions, which the caller must not change.
func (g *Graph) Word(i int) []byte { return g.letters[i*g.length : (i+1)*g.length] }

// An edge is a candidate: the two survivors that overlap in it.
type edge struct{ prefix, suffix uint32 }

// A level is the candidates for the next length, in order.
type level struct {
	edges []edge
	fates []Fate
	upper []packed
}

// Extend moves on to words that are one removal longer. It calls progress, if not nil,
// on the calling goroutine with the share done. After an error the words are unchanged.
func (g *Graph) Extend(ctx context.Context, progress func(share float64)) error {
	next, err := g.candidates()
	if err != nil {
		return err
	}
	if err := g.testAll(ctx, next, progress); err != nil {
		return err
	}
	live, err := next.dropDeadEnds(ctx, g.Count())
	if err != nil {
		return err
	}
	if g.Observe != nil {
		for i, fate := range next.fates {
			g.Observe(g.spell(nil, next, i), fate)
		}
	}
	g.adopt(next, live)
	return nil
}

func (g *Graph) candidates() (*level, error) {
	if g.length == 0 {
		// By rule 1, position k is never removed.
		return &level{edges: make([]edge, g.k-1), fates: make([]Fate, g.k-1)}, nil
	}
	var count int64
	for _, suffix := range g.suffix {
		count += int64(g.first[suffix+1] - g.first[suffix])
	}
	// A candidate has an edge, a fate, a place in the list of the live, and its letters.
	// A survivor has its letters, its suffix, two marks and a place in the next first.
	needed := count*int64(13+g.length+1) + int64(g.Count())*int64(g.length+10) + 4*int64(len(g.first))
	if needed > g.MaxBytes || count > math.MaxInt32 {
		return nil, ErrMemory
	}
	// Inherited bounds about halve the work, but are the first to go if room is short.
	if needed+4*int64(len(g.upper)) > g.MaxBytes {
		g.upper = nil
	}
	next := &level{edges: make([]edge, 0, count), fates: make([]Fate, count)}
	if bounds := count * int64(g.k+g.length+1); needed+4*(int64(len(g.upper))+bounds) <= g.MaxBytes {
		next.upper = make([]packed, bounds)
	}
	for word, suffix := range g.suffix {
		for follower := g.first[suffix]; follower < g.first[suffix+1]; follower++ {
			next.edges = append(next.edges, edge{uint32(word), follower})
		}
	}
	return next, nil
}

// spell appends the letters of candidate i.
func (g *Graph) spell(letters []byte, next *level, i int) []byte {
	if g.length == 0 {
		return append(letters, byte(i+1))
	}
	e := next.edges[i]
	return append(append(letters, g.Word(int(e.prefix))...), g.Word(int(e.suffix))[g.length-1])
}

// dropDeadEnds drops each word that no other overlaps on one of its sides, until there
// is none. It returns the candidates that are left.
func (l *level) dropDeadEnds(ctx context.Context, nodes int) ([]uint32, error) {
	live := make([]uint32, 0, len(l.fates))
	for i, fate := range l.fates {
		if fate == Survives {
			live = append(live, uint32(i))
		}
	}
	starts, ends := make([]bool, nodes), make([]bool, nodes)
	for before := -1; before != len(live); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		before = len(live)
		clear(starts)
		clear(ends)
		for _, i := range live {
			starts[l.edges[i].prefix], ends[l.edges[i].suffix] = true, true
		}
		live = slices.DeleteFunc(live, func(i uint32) bool {
			switch e := l.edges[i]; {
			case !starts[e.suffix]:
				l.fates[i] = NothingFollows
			case !ends[e.prefix]:
				l.fates[i] = NothingPrecedes
			default:
				return false
			}
			return true
		})
	}
	return live, nil
}

// adopt makes the live candidates the graph's words, and reuses the memory of live.
func (g *Graph) adopt(next *level, live []uint32) {
	size := g.k + g.length + 1
	letters := make([]byte, 0, len(live)*(g.length+1))
	first := make([]uint32, g.Count()+1)
	for word, i := range live {
		letters = g.spell(letters, next, int(i))
		if next.upper != nil {
			copy(next.upper[word*size:], next.upper[int(i)*size:][:size])
		}
		first[next.edges[i].prefix+1]++
		live[word] = next.edges[i].suffix
	}
	for p := range len(first) - 1 {
		first[p+1] += first[p]
	}
	g.length, g.letters, g.suffix, g.first, g.upper = g.length+1, letters, live, first, next.upper
}
