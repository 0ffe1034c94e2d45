package plan_test

import (
	"fmt"
	"log"
	"slices"

	"checkpointlab/core/plan"
	"checkpointlab/core/search"
)

// rule30 advances a cellular automaton, which cannot be run backwards.
func rule30(cells []byte) {
	before := slices.Clone(cells)
	for i := range cells {
		cells[i] = before[(i+len(cells)-1)%len(cells)] ^ (before[i] | before[(i+1)%len(cells)])
	}
}

// Rewind a computation of 100,000 steps with room for only 8 of its states.
func Example() {
	best, err := search.BestKnown(8)
	if err != nil {
		log.Fatal(err)
	}
	p, err := plan.New(best.Schedule)
	if err != nil {
		log.Fatal(err)
	}
	store := plan.NewStore(p, slices.Clone[[]byte])

	const target = 61_803
	cells := make([]byte, 101)
	cells[50] = 1
	var witness []byte // only to check the rewind
	for step := range int64(100_001) {
		if err := store.Offer(step, cells); err != nil {
			log.Fatal(err)
		}
		if step == target {
			witness = slices.Clone(cells)
		}
		rule30(cells)
	}

	from, state, err := store.Rewind(target)
	if err != nil {
		log.Fatal(err)
	}
	for range target - from {
		rule30(state)
	}
	fmt.Println("same state:", slices.Equal(state, witness))
	fmt.Println("redid less than a sixth of the run:", target-from < 100_000/6)
	// Output:
	// same state: true
	// redid less than a sixth of the run: true
}
