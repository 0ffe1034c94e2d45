package main

import "bytes"

// pastLength is the number of removals that must fit before a word. Any number is sound.
const pastLength = 6

// A past is the removals before a word, the latest first. Pasts are ordered as in a dictionary.
//
// Wherever a word occurs in the endless sequence, the removals before it are a "true past" of it. The set has a
// second invariant: no true past of a word is below its leastPast. That holds at first, since zeros are below
// every removal. So a leastPast is a lower bound, and need not be a past that works.
type past [pastLength]byte

func (a past) isBelow(b past) bool { return bytes.Compare(a[:], b[:]) < 0 }

func higher(a, b past) past {
	if a.isBelow(b) {
		return b
	}
	return a
}

// inheritedPast returns a past that no true past of a longer word is below.
//
// A true past of the longer word is also one of its prefix. And with the word's first removal put in
// front, it gives a true past of its suffix.
func inheritedPast(prefix, suffix word) past {
	// The suffix's least past tells something only if its latest removal is the word's first. The rest of it
	// then bounds the word's past.
	first := prefix.removals[0]
	if first != suffix.leastPast[0] {
		return prefix.leastPast
	}
	var bySuffix past
	copy(bySuffix[:], suffix.leastPast[1:])
	return higher(prefix.leastPast, bySuffix)
}

// A pastSearch tries the pasts of one word after another, in order and depth first.
type pastSearch struct {
	set        *wordSet
	withSuffix [][]int32
	mostSweeps int
	// rows[n] is for the word with n removals before it.
	rows []*rows
	// removals has room for a past, in the order of time, and then the word.
	removals []byte
	// tried is the past that is being built.
	tried past
}

func newPastSearch(k int, f factors, set *wordSet, withSuffix [][]int32, mostSweeps int) *pastSearch {
	search := &pastSearch{
		set: set, withSuffix: withSuffix, mostSweeps: mostSweeps, removals: make([]byte, pastLength+set.length),
	}
	for n := 0; n <= pastLength; n++ {
		search.rows = append(search.rows, newRows(k, f, n+set.length))
	}
	return search
}

// leastPastOf returns the least past that the search cannot exclude. It excludes no true past, so a word of the
// endless sequence has one, and the second invariant is kept.
func (s *pastSearch) leastPastOf(w word) (leastPast past, hasPast bool) {
	copy(s.removals[pastLength:], w.removals)
	hasPast = s.complete(0, w.prefix, w.leastPast)
	return s.tried, hasPast
}

// complete reports whether the n removals that stand before the word can be completed to a past. If so, tried is
// that past. No true past that begins with those n removals is below least.
//
// Put the n removals before the word, and take the start of the result that is one removal shorter than the set's
// words. front is the index of that start, among the words of the length before.
func (s *pastSearch) complete(n int, front int32, least past) bool {
	// Every stretch of the endless sequence is possible, the word with a part of a true past too.
	// Where only one removal can come before, the test is left to that longer word, which saves work.
	isWorthTesting := n == pastLength || len(s.withSuffix[front]) > 1
	if isWorthTesting && s.rows[n].rulesOut(s.removals[pastLength-n:], s.mostSweeps) {
		return false
	}
	if n == pastLength {
		return true
	}
	// One removal earlier, the sequence has a stretch that is in the set, and that ends with front.
	// The removals must be tried in ascending order. Only then has every past below the one found been excluded.
	var previous byte
	for _, i := range s.withSuffix[front] {
		before := &s.set.words[i]
		removal := before.removals[0]
		if removal <= previous {
			panic("the words are out of order")
		}
		previous = removal
		s.tried[n] = removal
		s.removals[pastLength-n-1] = removal
		if bytes.Compare(s.tried[:n+1], least[:n+1]) < 0 {
			continue
		}
		// The rest of a true past is the start of a true past of that earlier stretch.
		byEarlier := s.tried
		copy(byEarlier[n+1:], before.leastPast[:])
		if s.complete(n+1, before.prefix, higher(least, byEarlier)) {
			return true
		}
	}
	return false
}
