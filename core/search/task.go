package search

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"

	"checkpointlab/core"
	"checkpointlab/core/internal/patterns"
	"checkpointlab/core/lp"
)

// A Task is some tens of milliseconds of one lane's work. It holds all that it
// needs, so it can run on any goroutine or, marshalled, in another process of
// the same release.
type Task struct {
	assignment

	spent int     // evaluations used
	best  float64 // the least discrepancy known; 0 if none is
	entry float64 // the discrepancy to beat in order to join the leaders

	pattern core.Pattern // an annealer's state, or the prefix at which an enumerator resumes
	score   float64      // the discrepancy of an annealer's state
	length  int          // of the patterns being enumerated
	found   []Found
}

// An assignment is the part of a task that running it does not change.
type assignment struct {
	k, maxLength int
	method       Method
	seed         uint64
	round        int
	slot         int // the lane's index among all lanes
	lane, lanes  int // its index among the lanes with this method, and their number
	budget       int // evaluations allowed
}

// Run does the work of a task from [Search.NextRound], directly or marshalled.
// Hand the task to [Search.Merge] afterwards. The zero value has no work.
func (t *Task) Run() {
	if t.budget == 0 {
		return
	}
	if t.method == Exhaustive {
		t.enumerate()
	} else {
		t.anneal()
	}
}

func (t *Task) finished() bool {
	return t.method == Exhaustive && t.length > min(t.maxLength, longestEnumerated)
}

// record solves a promising pattern to full accuracy, measures its discrepancy by
// replaying it, and adds it to what the task has found.
func (t *Task) record(pattern core.Pattern) {
	result, err := lp.Scan(t.k, patterns.Canonical(pattern))
	if err != nil {
		return // a pattern with no best γ within the limit has no discrepancy to be ranked by
	}
	found := Found{result.Schedule.Pattern, result.Schedule.Gamma, result.Schedule.Discrepancy()}
	t.found = admit(t.found, found)
	if t.best == 0 || found.Discrepancy < t.best {
		t.best = found.Discrepancy
	}
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t *Task) MarshalBinary() ([]byte, error) {
	var data []byte
	t.visit(func(word uint64) uint64 {
		data = binary.AppendUvarint(data, word)
		return word
	})
	return data, nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It refuses bytes that are cut short,
// damaged or no task, and then leaves the zero value. Its checksum finds accidents, not forgeries.
func (t *Task) UnmarshalBinary(data []byte) error {
	whole := true
	*t = Task{}
	isIntact := t.visit(func(uint64) uint64 {
		word, size := binary.Uvarint(data)
		if size <= 0 {
			whole = false
			return 0
		}
		data = data[size:]
		return word
	})
	if !whole || !isIntact || len(data) > 0 || t.budget == 0 {
		*t = Task{}
		return errors.New("search: the bytes are damaged, or are not a marshalled task")
	}
	return nil
}

// visit passes every field, and then their checksum, through transfer, which writes it out or reads
// it in. It reports whether the checksum came back unchanged.
func (t *Task) visit(transfer func(uint64) uint64) bool {
	const odd = 0x9e3779b97f4a7c15 // multiplying by it loses nothing, so one changed word always shows
	var checksum uint64
	swap := func(word uint64) uint64 {
		word = transfer(word)
		checksum = bits.RotateLeft64((checksum^word)*odd, 29)
		return word
	}
	ints := func(fields ...*int) {
		for _, field := range fields {
			*field = int(swap(uint64(*field)))
		}
	}
	floats := func(fields ...*float64) {
		for _, field := range fields {
			*field = math.Float64frombits(swap(math.Float64bits(*field)))
		}
	}
	pattern := func(p *core.Pattern) {
		if n := int(min(swap(uint64(len(*p))), core.MaxPeriod)); n != len(*p) {
			*p = make(core.Pattern, n)
		}
		for i := range *p {
			ints(&(*p)[i])
		}
	}
	ints(&t.k, &t.maxLength, (*int)(&t.method), &t.round, &t.slot, &t.lane, &t.lanes, &t.budget)
	ints(&t.spent, &t.length)
	floats(&t.best, &t.entry, &t.score)
	t.seed = swap(t.seed)
	pattern(&t.pattern)
	if n := int(min(swap(uint64(len(t.found))), maxLeaders)); n != len(t.found) {
		t.found = make([]Found, n)
	}
	for i := range t.found {
		pattern(&t.found[i].Pattern)
		floats(&t.found[i].Gamma, &t.found[i].Discrepancy)
	}
	return transfer(checksum) == checksum
}
