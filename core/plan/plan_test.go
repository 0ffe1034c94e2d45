package plan_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
)

func schedules() (all []core.Schedule) {
	for _, alg := range []string{"linear", "simple", "doubling", "binary", "recursive", "lp", "best"} {
		for _, k := range []int{2, 3, 5, 8, 21, 64} {
			if config, err := link.Parse(fmt.Sprintf("alg=%s&k=%d", alg, k)); err == nil {
				all = append(all, sample.Must(solve.Spec(config.Spec)).Schedule)
			}
		}
	}
	for i, c := range sample.Cases(1, sample.Size(60, 8), 12, 12) {
		c.Gamma = []float64{c.Gamma, c.Gamma, 1.000001, core.MaxGamma}[i%4]
		all = append(all, sample.Must(solve.Spec(link.Spec{
			Alg: link.LP, K: c.K, Pattern: c.Pattern,
			Gamma: c.Gamma,
		})).Schedule)
	}
	return all
}

// checkStep checks what a plan promises from step now−1 to now: at most k steps held
// besides 0, no dropped step held again, and the bound on a rewind. It returns what is
// held.
func checkStep(t *testing.T, s core.Schedule, p *plan.Plan, before []int64, now int64) []int64 {
	t.Helper()
	held := sample.Must(p.Keep(now))
	if held[0] != 0 || len(held) > s.K+1 || !slices.IsSorted(held) || held[len(held)-1] > now {
		t.Fatalf("%v at step %d holds %v", s, now, held)
	}
	for _, step := range held {
		if step != now && !slices.Contains(before, step) {
			t.Fatalf("%v: step %d is back at step %d", s, step, now)
		}
	}
	redone := now - held[len(held)-1]
	for i := 1; i < len(held); i++ {
		redone = max(redone, held[i]-held[i-1]-1)
	}
	if limit := s.Discrepancy() * float64(now+1) / float64(s.K+1); float64(redone) > limit*(1+1e-11) {
		t.Fatalf("%v at step %d redoes %d steps, above %v", s, now, redone, limit)
	}
	if from, target, _ := p.WorstRewind(now); target-from != redone {
		t.Fatalf("%v at step %d: the worst rewind is %d to %d, want %d steps", s, now, from, target, redone)
	}
	return held
}

func TestPromisesHoldFromStepZeroAndEventsAndStoreAgree(t *testing.T) {
	const last = 600
	for _, s := range schedules() {
		p := sample.Must(plan.New(s))
		events, store := sample.Must(p.Events(last)), plan.NewStore[int64](p, nil)
		live := map[int64]bool{}
		var held []int64
		for now := range int64(last + 1) {
			held = checkStep(t, s, p, held, now)
			for ; len(events) > 0 && events[0].Step == now; events = events[1:] {
				live[events[0].Snapshot] = true
				if !events[0].IsSave() {
					delete(live, events[0].Snapshot)
				}
				if len(live) > s.K+1 {
					t.Fatalf("%v: %d snapshots at once", s, len(live))
				}
			}
			if listed := slices.Sorted(maps.Keys(live)); !slices.Equal(listed, held) {
				t.Fatalf("%v at step %d: the events hold %v, Keep %v", s, now, listed, held)
			}
			if err := store.Offer(now, -now); err != nil {
				t.Fatal(err)
			}
			target := now * 7 % (now + 1)
			next, _ := slices.BinarySearch(held, target+1)
			if from, state, err := store.Rewind(target); err != nil || from != held[next-1] || state != -from {
				t.Fatalf("%v at step %d: rewinding to %d gave %d, %d, %v; held %v", s, now, target, from, state, err,
					held)
			}
		}
	}
}

func TestPromisesHoldUpToTheLastStep(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, s := range schedules() {
		p := sample.Must(plan.New(s))
		for range 60 {
			held := sample.Must(p.Keep(int64(math.Exp2(1 + 52*random.Float64()))))
			// Check the step of the newest save, because the held set changed there.
			for _, now := range []int64{max(held[len(held)-1], 1), plan.MaxStep} {
				checkStep(t, s, p, sample.Must(p.Keep(now-1)), now)
			}
		}
	}
}

func TestDoublingIsTheClassicalScheme(t *testing.T) {
	p := sample.Must(plan.New(sample.Must(core.Doubling(4))))
	for step, want := range map[int64]string{
		0: "[0]", 4: "[0 1 2 3 4]", 5: "[0 2 3 4 5]", 8: "[0 2 4 6 8]",
		1024: "[0 256 512 768 1024]",
	} {
		if got := fmt.Sprint(sample.Must(p.Keep(step))); got != want {
			t.Errorf("step %d: got %s, want %s", step, got, want)
		}
	}
}

func TestMisuseIsRefused(t *testing.T) {
	p := sample.Must(plan.New(sample.Must(core.Simple(4, 1.000001))))
	store := plan.NewStore[int](p, nil)
	_, _, rewind := store.Rewind(0)
	_, negative := p.Keep(-1)
	_, huge := p.Keep(plan.MaxStep + 1)
	_, long := p.Events(plan.MaxStep)
	_, empty := plan.New(core.Schedule{})
	for want, err := range map[string]error{
		"not been offered": rewind, "-2 is out of range": store.Offer(-2, 0), "-1 is out of range": negative,
		"2^53": huge, "100000 saves": long, "k: ": empty,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
