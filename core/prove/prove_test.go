package prove

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
	"checkpointlab/core/search"
)

func bestKnown(k int) float64 { return sample.Must(search.BestKnown(k)).Schedule.Discrepancy() }

func checkRefuted(t *testing.T, s Status) {
	t.Helper()
	found := s.Counterexample
	if s.Proved || s.Stopped == "" || found == nil {
		t.Fatalf("k = %d at %v: %+v", s.K, s.Bound, s)
	}
	q := sample.Must(lp.Solve(s.K, found.Pattern, found.Gamma)).Schedule.Discrepancy()
	if q != found.Discrepancy || q > s.Bound {
		t.Errorf("k = %d at %v: %+v replays to %v", s.K, s.Bound, found, q)
	}
}

func TestABoundThatIsMetGetsACounterexample(t *testing.T) {
	for _, k := range []int{2, 3, 8, 14, 40, 1000} {
		for _, bound := range []float64{bestKnown(k), 2} {
			checkRefuted(t, sample.Must(Run(t.Context(), Options{K: k, Bound: bound}, nil)))
		}
	}
}

// Run answers these from the atlas, so this goes straight to the words.
func TestTheWordsFindTheBestSchedulesByThemselves(t *testing.T) {
	for k := core.MinK; k <= 11; k++ {
		for _, excess := range []float64{1e-8, 1e-3, 0.1} {
			p := prover{Status: Status{K: k, Bound: bestKnown(k) + excess}}
			p.exhaust(t.Context(), Options{})
			checkRefuted(t, p.Status)
		}
	}
}

func TestTheOptimumItselfIsNotProved(t *testing.T) {
	// These are exact, or the next float64 above: 3/2 and 6 − 2√5.
	for k, optimum := range map[int]float64{2: 1.5, 3: 1.527864045000421} {
		s := sample.Must(Run(t.Context(), Options{K: k, Bound: optimum, MaxBytes: 100_000}, nil))
		if s.Proved || !s.Done || s.Stopped == "" {
			t.Errorf("k = %d: %+v", k, s)
		}
	}
}

func TestThePapersFigureForSixIsImpossible(t *testing.T) {
	if s := sample.Must(Run(t.Context(), Options{K: 6, Bound: 1.4985}, nil)); !s.Proved {
		t.Errorf("%+v", s)
	}
}

func TestWorkersDoNotChangeTheAnswer(t *testing.T) {
	one := sample.Must(Run(t.Context(), Options{K: 10, Workers: 1}, nil))
	for _, workers := range []int{2, 7} {
		many := sample.Must(Run(t.Context(), Options{K: 10, Workers: workers}, nil))
		if !one.Proved || !reflect.DeepEqual(one, many) {
			t.Errorf("one worker gives %+v, and %d give %+v", one, workers, many)
		}
	}
}

func TestProgressComesAfterAndWithinLengths(t *testing.T) {
	var lengths []int
	within := 0
	final := sample.Must(Run(t.Context(), Options{K: 12, Workers: 1}, func(s Status) {
		if s.Done || s.Share < 0 || s.Share > 1 {
			t.Errorf("%+v", s)
		}
		if s.Share > 0 {
			within++
		} else {
			lengths = append(lengths, s.Survivors[len(s.Survivors)-1])
		}
		clear(s.Survivors) // it is a copy
	}))
	proved := final.Done && final.Proved && final.Stopped == ""
	if within == 0 || !slices.Equal(lengths, final.Survivors) || !proved || final.Words != nil {
		t.Errorf("%d reports within lengths, %v after them, and then %+v", within, lengths, final)
	}
}

func TestALimitGivesNoProof(t *testing.T) {
	check := func(s Status, reason string, lengths int) {
		t.Helper()
		if s.Proved || !s.Done || !strings.Contains(s.Stopped, reason) || len(s.Survivors) < lengths {
			t.Errorf("want %q after %d lengths, got %+v", reason, lengths, s)
		}
	}
	check(sample.Must(Run(t.Context(), Options{K: 12, MaxBytes: 100_000}, nil)), "memory", 3)
	check(sample.Must(Run(t.Context(), Options{K: 256, MaxBytes: 10_000}, nil)), "memory", 1)
	check(sample.Must(Run(t.Context(), Options{K: 257}, nil)), "formula", 0)
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	check(sample.Must(Run(late, Options{K: 3}, nil)), "time ran out", 0)

	// An untested candidate must not count as ruled out.
	stopped, stop := context.WithCancel(t.Context())
	defer stop()
	check(sample.Must(Run(stopped, Options{K: 12, Workers: 1}, func(s Status) {
		if s.Share > 0 {
			stop()
		}
	})), "stopped", 2)
}

func TestLittleMemoryStillProves(t *testing.T) {
	if s := sample.Must(Run(t.Context(), Options{K: 10, MaxBytes: 300_000}, nil)); !s.Proved {
		t.Errorf("%+v", s)
	}
}

func TestTheFormulaProvesBoundsForLargeK(t *testing.T) {
	for _, k := range []int{300, core.MaxK} {
		at := sample.Must(Run(t.Context(), Options{K: k, Bound: LowerBound(k)}, nil))
		above := sample.Must(Run(t.Context(), Options{K: k, Bound: LowerBound(k) + 1e-5}, nil))
		if !at.Proved || above.Proved {
			t.Errorf("got %+v and %+v", at, above)
		}
	}
}

func TestShortProofsAreListedInFull(t *testing.T) {
	for k := core.MinK; k <= listedK; k++ {
		s := sample.Must(Run(t.Context(), Options{K: k}, nil))
		survivors := make([]int, len(s.Survivors))
		for i, word := range s.Words {
			if word.Survives {
				survivors[len(word.Removals)-1]++
			}
			if word.Survives != (word.Reason == "") || i < k-1 && !slices.Equal(word.Removals, core.Pattern{i + 1}) {
				t.Errorf("k = %d: word %d is %+v", k, i, word)
			}
		}
		if !s.Proved || len(s.Words) < k-1 || !slices.Equal(survivors, s.Survivors) {
			t.Errorf("k = %d: %+v", k, s)
		}
		var wire bytes.Buffer
		var received Status
		err := errors.Join(gob.NewEncoder(&wire).Encode(s), gob.NewDecoder(&wire).Decode(&received))
		if err != nil || !reflect.DeepEqual(s, received) {
			t.Errorf("k = %d: gob gives %+v (%v)", k, received, err)
		}
	}
}

func TestBadOptionsNameTheirKey(t *testing.T) {
	for key, all := range map[string][]Options{
		"k": {{}, {K: 1}, {K: core.MaxK + 1}},
		"bound": {
			{K: 5, Bound: -1},
			{K: 5, Bound: 0.9},
			{K: 5, Bound: 2.1},
			{K: 5, Bound: math.NaN()},
			{K: 5, Bound: math.Inf(1)},
		},
	} {
		for _, options := range all {
			var keyErr *core.KeyError
			if _, err := Run(t.Context(), options, nil); !errors.As(err, &keyErr) || keyErr.Key != key {
				t.Errorf("%+v: got %v", options, err)
			}
		}
	}
}
