package main

import (
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync"
)

// Reaching one of these limits means "not proved". It never means that the bound is false.
const (
	// largestK is the last k that has a stored bound.
	largestK = 32
	// longestWord is the prover's limit too.
	longestWord = 1000
	// mostWords of one length take about 12 GB, if they are short.
	// Even with 31 followers each, an int32 can count them.
	mostWords = 60_000_000
	// mostWordsAtTwo doubles with each further checkpoint. It lets a false bound fail in moments at a small k.
	mostWordsAtTwo = 4096
)

// These numbers only save work. A word that is not tested, or not for long enough, is kept, which is always sound.
const (
	// After a test at length L, the next is at a length above L + L/lengthsPerPause.
	lengthsPerPause = 8
	// Each word gets leastSweeps, and an equal share of sharedSweeps. The last few words are nearly possible.
	leastSweeps, sharedSweeps = 12, 500_000
)

// A word is a list of removals. It overlaps the words whose prefix is its suffix: those can follow it.
type word struct {
	removals []byte
	// prefix and suffix are the word without its last removal and without its first. Each is given by
	// its index among the words of the length before.
	prefix, suffix int32
	// leastPast is explained in past.go.
	leastPast  past
	isRuledOut bool
}

// A wordSet holds words of one length.
//
// Suppose that a valid run exists. Then there is an endless sequence of removals, in which every stretch is possible.
// Each function here keeps this invariant: the set includes every stretch of that sequence that has its length.
type wordSet struct {
	words  []word
	length int
	// shorter is the number of words of the length before.
	shorter int
}

// proveNoValidRun returns nil if the words run out. The invariant then leaves no room for a valid run.
func proveNoValidRun(k int, lambda *big.Rat) error {
	if k < 2 || k > largestK {
		return fmt.Errorf("k must be from 2 to %d", largestK)
	}
	f, err := factorsFor(k, lambda)
	if err != nil {
		return err
	}
	set := singleRemovals(k)
	testedLength := 0
	for {
		if set.length > testedLength+testedLength/lengthsPerPause {
			set.dropRuledOut(k, f)
			testedLength = set.length
		}
		set.dropDeadEnds()
		switch count := len(set.words); {
		case count == 0:
			return nil
		case set.length == longestWord || count > min(mostWords, mostWordsAtTwo<<(k-2)):
			return fmt.Errorf("%d words of length %d are left, which is the limit", count, set.length)
		}
		set = set.longer()
	}
}

// singleRemovals returns the words of length 1. By rule 1, position k is never removed.
// The prefix and suffix of each is the empty word, which has the index 0.
func singleRemovals(k int) wordSet {
	set := wordSet{length: 1, shorter: 1}
	for position := 1; position < k; position++ {
		set.words = append(set.words, word{removals: []byte{byte(position)}})
	}
	return set
}

// longer is step 1 of "All words". A longer word is a candidate if both its prefix and its suffix are in the set.
// The candidates are made by prefix and then by last removal, so they stay in lexicographic order.
func (s *wordSet) longer() wordSet {
	withPrefix := s.groupedBy(func(w *word) int32 { return w.prefix })
	next := wordSet{length: s.length + 1, shorter: len(s.words)}
	for i, prefix := range s.words {
		for _, j := range withPrefix[prefix.suffix] {
			suffix := s.words[j]
			next.words = append(next.words, word{
				removals:  slices.Concat(prefix.removals, suffix.removals[s.length-1:]),
				prefix:    int32(i),
				suffix:    j,
				leastPast: inheritedPast(prefix, suffix),
			})
		}
	}
	return next
}

// groupedBy lists, for each word of the length before, the indexes of the words that have it at one end.
// The words are in lexicographic order, and so is each list.
func (s *wordSet) groupedBy(end func(*word) int32) [][]int32 {
	groups := make([][]int32, s.shorter)
	for i := range s.words {
		shorter := end(&s.words[i])
		groups[shorter] = append(groups[shorter], int32(i))
	}
	return groups
}

// dropRuledOut is step 2 of "All words". It discards each word for which every past is ruled out.
func (s *wordSet) dropRuledOut(k int, f factors) {
	withSuffix := s.groupedBy(func(w *word) int32 { return w.suffix })
	mostSweeps := leastSweeps + sharedSweeps/max(len(s.words), 1)
	// Each core takes a part of the words. The cores only read the set, and write their results to a copy.
	tested := slices.Clone(s.words)
	var cores sync.WaitGroup
	for part := range slices.Chunk(tested, len(tested)/runtime.GOMAXPROCS(0)+1) {
		cores.Go(func() {
			search := newPastSearch(k, f, s, withSuffix, mostSweeps)
			for i := range part {
				leastPast, hasPast := search.leastPastOf(part[i])
				part[i].leastPast = leastPast
				part[i].isRuledOut = !hasPast
			}
		})
	}
	cores.Wait()
	s.words = slices.DeleteFunc(tested, func(w word) bool { return w.isRuledOut })
}

// dropDeadEnds is step 3 of "All words". In an endless sequence each
// stretch has one that follows it, and one that comes before it.
func (s *wordSet) dropDeadEnds() {
	for {
		isPrefix := make([]bool, s.shorter)
		isSuffix := make([]bool, s.shorter)
		for _, w := range s.words {
			isPrefix[w.prefix] = true
			isSuffix[w.suffix] = true
		}
		before := len(s.words)
		s.words = slices.DeleteFunc(s.words, func(w word) bool {
			canBeFollowed := isPrefix[w.suffix]
			canBePreceded := isSuffix[w.prefix]
			return !canBeFollowed || !canBePreceded
		})
		if len(s.words) == before {
			return
		}
	}
}
