package words

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"testing"

	"checkpointlab/core"
)

func TestEachCycleIsListedOnce(t *testing.T) {
	g := New(6, 1.6)
	listed := map[string]int{}
	for g.Length() < 6 {
		if err := g.Extend(t.Context(), nil); err != nil {
			t.Fatal(err)
		}
		survivors := map[string]bool{}
		for i := range g.Count() {
			survivors[string(g.Word(i))] = true
		}
		want := map[string]int{}
		for word := range survivors {
			closed := word[0] == 1
			for shift := 1; shift < len(word); shift++ {
				rotated := word[shift:] + word[:shift]
				closed = closed && rotated > word && survivors[rotated]
			}
			if closed {
				want[fmt.Sprintf("%d", []byte(word))] = 1
			}
		}
		clear(listed)
		for pattern := range g.newCycles() {
			listed[fmt.Sprint([]int(pattern))]++
		}
		if !maps.Equal(listed, want) {
			t.Errorf("length %d: got %v, want %v", g.Length(), listed, want)
		}
	}
	if len(listed) == 0 || !slices.IsSortedFunc(slices.Collect(slices.Chunk(g.letters, g.length)), bytes.Compare) {
		t.Errorf("%d cycles, or the words are out of order", len(listed))
	}
}

func TestRecombineBeatsBothParents(t *testing.T) {
	// The first was once the best known for k = 16, with 1.448974. The second is worse.
	parents := []core.Pattern{{4, 15, 8, 9, 2, 9, 3, 4, 8, 9, 1}, {9, 3, 4, 8, 9, 1}}
	child, found := Recombine(t.Context(), 16, parents, 1.4489, 2000)
	if !found || child.Check() != nil || child.Discrepancy() > 1.445641 {
		t.Errorf("found %v: %v", found, child.Pattern)
	}
	if child, found := Recombine(t.Context(), 16, parents, 1.44, 2000); found {
		t.Errorf("%v is above the limit", child.Pattern)
	}
}
