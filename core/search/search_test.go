package search

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/patterns"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
)

func run(options Options, workers int) *Search {
	s := sample.Must(New(options))
	s.Run(context.Background(), workers, nil)
	return s
}

// allPatterns yields every word over 1..most with a 1 in it, with no reductions.
func allPatterns(most, length int, prefix core.Pattern, visit func(core.Pattern)) {
	if slices.Contains(prefix, 1) {
		visit(prefix)
	}
	for position := 1; position <= most && len(prefix) < length; position++ {
		allPatterns(most, length, append(prefix, position), visit)
	}
}

func TestExhaustiveSearchMatchesBruteForce(t *testing.T) {
	for _, c := range []struct{ k, length int }{{2, 5}, {3, 6}, {4, 5}, {6, 4}, {9, 3}} {
		least := math.Inf(1)
		allPatterns(c.k, c.length, nil, func(p core.Pattern) { least = min(least, sample.Must(lp.Best(c.k, p)).Upper) })
		s := run(Options{K: c.k, Method: Exhaustive, MaxLength: c.length}, 2)
		if got := s.Leaders()[0].Discrepancy; math.Abs(got-least) > 1e-8 || s.Exhausted() != c.length {
			t.Errorf("k = %d: got %v up to length %d, want %v", c.k, got, s.Exhausted(), least)
		}
	}
}

func TestEnumerationResumesWithoutGapsOrRepeats(t *testing.T) {
	// With a cutoff that prunes nothing, every class of rotations is found once.
	const k, length = 4, 7
	want := map[string]int{}
	allPatterns(k-1, length, nil, func(p core.Pattern) { want[patterns.Canonical(p).String()] = 1 })
	got := map[string]int{}
	for _, task := range sample.Must(New(Options{K: k, Method: Exhaustive, MaxLength: length})).NextRound() {
		for !task.finished() {
			task.best, task.budget, task.spent, task.found = k+0.99, 1, 0, nil
			task.Run()
			for _, found := range task.found {
				got[found.Pattern.String()]++
			}
		}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("found %d patterns, want %d, once each", len(got), len(want))
	}
}

func TestNoPrefixOfAFeasiblePatternIsPruned(t *testing.T) {
	pruned := 0
	for _, c := range sample.Cases(1, 2000, 9, 8) {
		if slices.Contains(c.Pattern, c.K) {
			continue
		}
		steps := slices.Repeat(c.Pattern, 3)
		survives := func(q float64) bool {
			var p prefixes
			p.reset(c.K, len(steps), q/float64(c.K+1))
			for depth, position := range steps {
				if !p.extend(depth, position) {
					return false
				}
			}
			return true
		}
		if q := sample.Must(lp.Best(c.K, c.Pattern)).Upper; !survives(q + 1e-9) {
			t.Errorf("%v was pruned at its own discrepancy of %v", c, q)
		}
		if !survives(1.45) {
			pruned++
		}
	}
	if pruned < 500 {
		t.Errorf("only %d poor patterns were pruned", pruned)
	}
}

func TestTheHardTargetsAreFound(t *testing.T) {
	sample.SkipIfShort(t, "it runs long searches")
	for want, options := range map[float64]Options{
		1.51274: {K: 6, Method: Exhaustive},
		1.48516: {K: 8, Method: Exhaustive},
		1.46785: {K: 10, Method: Local, Evaluations: 100_000},
		1.38962: {K: 1000, Method: Levels, Evaluations: 500},
	} {
		if got := run(options, 2).Leaders()[0].Discrepancy; got > want+1e-5 {
			t.Errorf("%+v: got %v, want %v", options, got, want)
		}
	}
}

func TestTheResultDoesNotDependOnWhoRunsTheTasks(t *testing.T) {
	for _, options := range []Options{
		{K: 9, Seed: 3, Evaluations: sample.Size(200_001, 10_001)},
		{K: 20, Seed: 4, Evaluations: sample.Size(12_345, 2345)},
		{K: 200, Evaluations: sample.Size(900, 90)},
	} {
		want := run(options, 1)
		marshalled := sample.Must(New(options))
		for tasks := marshalled.NextRound(); len(tasks) > 0; tasks = marshalled.NextRound() {
			for _, task := range slices.Backward(tasks) {
				var there, back Task
				err := there.UnmarshalBinary(sample.Must(task.MarshalBinary()))
				there.Run()
				err = errors.Join(err, back.UnmarshalBinary(sample.Must(there.MarshalBinary())))
				if err != nil {
					t.Fatalf("%+v: a task did not survive marshalling: %v", options, err)
				}
				if err := marshalled.Merge(&back); err != nil {
					t.Fatal(err)
				}
			}
		}
		for _, got := range []*Search{run(options, 7), marshalled} {
			if !reflect.DeepEqual(got.Leaders(), want.Leaders()) || got.Evaluations() != options.Evaluations {
				t.Errorf("%+v: %d evaluations give the leaders\n%v\nwant\n%v",
					options, got.Evaluations(), got.Leaders(), want.Leaders())
			}
		}
	}
	seeded := func(seed uint64) []Found { return run(Options{K: 20, Seed: seed, Evaluations: 5000}, 2).Leaders() }
	if first := seeded(1); reflect.DeepEqual(first, seeded(2)) {
		t.Errorf("the seeds 1 and 2 both give %v", first)
	}
}

func TestEverySearchHasALeaderAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, k := range []int{2, 3, 13, 200} {
		for method := Auto; method <= Levels; method++ {
			for _, options := range []Options{
				{K: k, Method: method}, {K: k, Method: method, MaxLength: 1, Evaluations: 1},
			} {
				s := sample.Must(New(options))
				s.Run(ctx, 2, nil)
				if len(s.Leaders()) == 0 {
					t.Errorf("%+v has no leader", options)
				}
			}
		}
	}
}

func TestAnnealingAllocatesNothingPerStep(t *testing.T) {
	for _, method := range []Method{Local, Levels} {
		task := sample.Must(New(Options{K: 20, Method: method})).NextRound()[0]
		task.Run()
		a := newAnnealer(task)
		if allocations := testing.AllocsPerRun(3, func() {
			for range 2000 {
				a.step()
			}
		}); allocations != 0 {
			t.Errorf("%v: %v allocations in 2000 steps", method, allocations)
		}
	}
}

func TestChangingTheLeadersLeavesTheSearchAlone(t *testing.T) {
	s := run(Options{K: 5, Evaluations: 500}, 1)
	s.Leaders()[0].Pattern[0] = -1
	if got := s.Leaders()[0].Pattern; got[0] == -1 {
		t.Errorf("the search's own pattern became %v", got)
	}
}

func TestZerosAreNoTask(t *testing.T) {
	for size := range 32 {
		if new(Task).UnmarshalBinary(make([]byte, size)) == nil {
			t.Errorf("%d zero bytes were taken for a task", size)
		}
	}
}

func TestDamagedBytesAreNoTask(t *testing.T) {
	s := sample.Must(New(Options{K: 5, Evaluations: 500}))
	task := s.NextRound()[0]
	task.Run()
	data := sample.Must(task.MarshalBinary())
	damaged := [][]byte{append(slices.Clone(data), 0)}
	for at := range data {
		damaged = append(damaged, data[:at])
		for bit := range 8 {
			flipped := slices.Clone(data)
			flipped[at] ^= 1 << bit
			damaged = append(damaged, flipped)
		}
	}
	for _, bytes := range damaged {
		var got Task
		err := got.UnmarshalBinary(bytes)
		got.Run()
		if err == nil || s.Merge(&got) == nil {
			t.Fatalf("%x was taken for a task", bytes)
		}
	}
}

func TestMergeTakesOnlyTheTasksThatItAwaits(t *testing.T) {
	first := func(options Options) *Task {
		task := sample.Must(New(options)).NextRound()[0]
		task.Run()
		return task
	}
	s := sample.Must(New(Options{K: 5}))
	own := s.NextRound()
	refuse := func(what string, task *Task) {
		leaders, evaluations := s.Leaders(), s.Evaluations()
		err := s.Merge(task)
		if err == nil || !reflect.DeepEqual(s.Leaders(), leaders) || s.Evaluations() != evaluations {
			t.Errorf("merging %s gives the error %v, and %v after %d evaluations; want an error, and %v after %d",
				what, err, s.Leaders(), s.Evaluations(), leaders, evaluations)
		}
	}
	refuse("nil", nil)
	refuse("another k's", first(Options{K: 12}))
	refuse("another seed's", first(Options{K: 5, Seed: 1}))
	refuse("another method's", first(Options{K: 5, Method: Levels}))
	own[0].Run()
	if err := s.Merge(own[0]); err != nil {
		t.Fatal(err)
	}
	refuse("the same task again", own[0])
	refuse("the zero value", new(Task))
	s.NextRound()
	refuse("the last round's", own[1])
}

func TestOfEquallyGoodPatternsTheShorterLeads(t *testing.T) {
	long, short := Found{core.Pattern{2, 3, 1}, 2, 1.5}, Found{core.Pattern{3, 1}, 2, 1.5 + 1e-9}
	if leaders := admit([]Found{long}, short); !reflect.DeepEqual(leaders, []Found{short, long}) {
		t.Errorf("got %v", leaders)
	}
}
