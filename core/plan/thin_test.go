package plan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
	"checkpointlab/core/plan"
	"checkpointlab/core/search"
)

// saves returns the steps at which an unreliable job saves: with runs missed, nights off, strides and restarts.
func saves(random *rand.Rand) (steps []int64) {
	stride, missed, hoursOn := 1+random.Int64N(12), 0.6*random.Float64(), 9+random.Int64N(16)
	for step := random.Int64N(2) * random.Int64N(50); len(steps) < 250; step += stride {
		if random.IntN(100) == 0 {
			step += random.Int64N(200)
		}
		if random.Float64() > missed && step/stride%24 < hoursOn {
			steps = append(steps, step)
		}
	}
	return steps
}

func longestGap(steps []int64) (longest int64) {
	for i := 1; i < len(steps); i++ {
		longest = max(longest, steps[i]-steps[i-1])
	}
	return longest
}

func TestThinningAfterEverySaveKeepsItsPromises(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, s := range schedules() {
		p, roomier := sample.Must(plan.New(s)), sample.Must(plan.New(sample.Must(core.Doubling(s.K+1))))
		all := saves(random)
		var kept []int64
		for i, now := range all {
			existing := append(slices.Clone(kept), now)
			kept = sample.Must(plan.Thin(p, existing))
			bound := s.Discrepancy()*float64(now+1)/float64(s.K+1) + float64(longestGap(all[:i+1]))
			random.Shuffle(len(existing), func(i, j int) { existing[i], existing[j] = existing[j], existing[i] })
			for promise, holds := range map[string]bool{
				"the ends stay":                    kept[0] == all[0] && kept[len(kept)-1] == now,
				"all places are used":              len(kept) == min(i+1, s.K+2),
				"no gap is too long":               float64(longestGap(kept)) <= bound*(1+1e-9),
				"twice changes nothing":            slices.Equal(sample.Must(plan.Thin(p, kept)), kept),
				"the order does not matter":        slices.Equal(sample.Must(plan.Thin(p, existing)), kept),
				"raising k drops nothing":          slices.Equal(sample.Must(plan.Thin(roomier, kept)), kept),
				"each planned one is stood in for": standInsAreKept(p, all[:i+1], kept),
			} {
				if !holds {
					t.Fatalf("%v at step %d, keeping %v: it is not so that %s", s, now, kept, promise)
				}
			}
		}
	}
}

func standInsAreKept(p *plan.Plan, all, kept []int64) bool {
	return !slices.ContainsFunc(sample.Must(p.Keep(all[len(all)-1])), func(planned int64) bool {
		first, _ := slices.BinarySearch(all, planned)
		return !slices.Contains(kept, all[first])
	})
}

func TestSparePlacesShortenTheLongestGapAsFarAsAnyChoiceCould(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		k := 3 + random.IntN(4)
		p := sample.Must(plan.New(sample.Must(search.BestKnown(k)).Schedule))
		// A late start puts most planned checkpoints before the oldest snapshot, which leaves their places spare.
		all := []int64{random.Int64N(3000)}
		for range 11 {
			all = append(all, all[len(all)-1]+1+random.Int64N(60))
		}
		least := int64(math.MaxInt64)
		for choice := range 1 << len(all) {
			var chosen []int64
			for i, step := range all {
				if choice>>i&1 == 1 {
					chosen = append(chosen, step)
				}
			}
			if len(chosen) == k+2 && chosen[len(chosen)-1] == all[len(all)-1] && longestGap(chosen) < least &&
				standInsAreKept(p, all, chosen) {
				least = longestGap(chosen)
			}
		}
		if kept := sample.Must(plan.Thin(p, all)); longestGap(kept) != least {
			t.Fatalf("k = %d, %v: it keeps %v, but a longest gap of %d is possible", k, all, kept, least)
		}
	}
}

func TestThinRefusesWhatIsNoStep(t *testing.T) {
	p := sample.Must(plan.New(sample.Must(core.Doubling(2))))
	for _, step := range []float64{-1, math.NaN(), math.Inf(1), 2 * plan.MaxStep} {
		if _, err := plan.Thin(p, []float64{1, step}); err == nil {
			t.Errorf("%v was taken", step)
		}
	}
}

func ExampleThin() {
	p := sample.Must(plan.New(sample.Must(lp.Best(5, core.Pattern{3, 1})).Schedule))
	var kept []int
	for step := 0; step <= 1000; step += 10 {
		kept = sample.Must(plan.Thin(p, append(kept, step)))
	}
	fmt.Println(kept)
	// Output: [0 210 370 490 650 860 1000]
}

// held finds the steps in a store by rewinding.
func held(store *plan.Store[int64], now int64) (steps []int64) {
	for from, _, err := store.Rewind(now); err == nil; from, _, err = store.Rewind(from - 1) {
		steps = append(steps, from)
	}
	slices.Reverse(steps)
	return steps
}

func TestAStoreTakesGapsAndResumes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, s := range schedules() {
		p, all := sample.Must(plan.New(s)), saves(random)
		store := plan.NewStore[int64](p, nil)
		for i, now := range all {
			if i > 0 && random.IntN(30) == 0 {
				saved := held(store, all[i-1])
				store = plan.NewStore[int64](p, nil)
				for _, step := range saved {
					_ = store.Offer(step, step) // a failure shows below
				}
			}
			err := store.Offer(now, now)
			if _, _, beyond := store.Rewind(now + 1); beyond == nil {
				t.Fatalf("it rewinds to step %d, which is still to come", now+1)
			}
			if steps := held(store, now); err != nil || len(steps) > s.K+1 || !standInsAreKept(p, all[:i+1], steps) {
				t.Fatalf("%v at step %d holds %v: %v", s, now, steps, err)
			}
		}
	}
}

func TestAStoreThatStartsLateSpreadsItsStates(t *testing.T) {
	const first = 1_000_000
	for _, s := range schedules() {
		p := sample.Must(plan.New(s))
		store := plan.NewStore[int64](p, nil)
		for now := int64(first); now <= first+3000; now++ {
			if err := store.Offer(now, now); err != nil {
				t.Fatal(err)
			}
		}
		steps := held(store, first+3000)
		longest := first + 3000 - steps[len(steps)-1]
		for i := 1; i < len(steps); i++ {
			longest = max(longest, steps[i]-steps[i-1])
		}
		// A checkpoint of the plan itself may take one place.
		if len(steps) > s.K+1 || steps[0] != first || float64(longest) > 2*s.Discrepancy()*3001/float64(s.K+1) {
			t.Errorf("%v holds %v", s, steps)
		}
	}
}

func TestAStoreSharesNoMemoryWithItsCaller(t *testing.T) {
	store := plan.NewStore(sample.Must(plan.New(sample.Must(core.Doubling(4)))), slices.Clone[[]int])
	state := []int{7}
	if err := store.Offer(0, state); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		state[0] = -1
		_, state, _ = store.Rewind(0)
		if state[0] != 7 {
			t.Fatalf("after a change to a rewound state, the store has %v, want 7", state[0])
		}
	}
}
