package words

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
	"checkpointlab/core/search"
)

// rounding covers the error of a replay in float64.
const rounding = 1e-10

func bestKnown(k int) core.Schedule { return sample.Must(search.BestKnown(k)).Schedule }

func TestWordsSurviveABoundThatTheBestScheduleMeets(t *testing.T) {
	for k := core.MinK; k <= 11; k++ {
		g := New(k, bestKnown(k).Discrepancy()+rounding)
		g.Workers = 2
		for g.Length() < 24 || g.Length() < 100 && g.Count() < 100 {
			if err := g.Extend(t.Context(), nil); err != nil || g.Count() == 0 {
				t.Fatalf("k = %d: no word of length %d is left (%v)", k, g.Length(), err)
			}
		}
	}
}

func TestEachStretchOfABestPatternKeepsItsPast(t *testing.T) {
	for k := 3; k <= 12; k++ {
		r := normalRun{k: k, bound: bestKnown(k).Discrepancy() + rounding}
		for len(r.word) < 150 {
			for _, position := range bestKnown(k).Pattern {
				r.word = append(r.word, byte(position))
			}
		}
		for g := New(k, r.bound); g.Length() < 20; {
			if err := g.Extend(t.Context(), nil); err != nil {
				t.Fatal(err)
			}
			checkGraph(t, r, g)
		}
	}
}

func TestPastsLeaveFewerWords(t *testing.T) {
	withPasts, alone := New(11, 1.4618), New(11, 1.4618)
	alone.Allow = func([]byte) bool { return true }
	for range 6 {
		if err := errors.Join(withPasts.Extend(t.Context(), nil), alone.Extend(t.Context(), nil)); err != nil {
			t.Fatal(err)
		}
	}
	if withPasts.Count() == 0 || 4*withPasts.Count() > alone.Count() {
		t.Errorf("%d words have a past, and %d survive alone", withPasts.Count(), alone.Count())
	}
}

func TestWordsSurviveABoundThatAnyScheduleMeets(t *testing.T) {
	tried := 0
	for _, c := range sample.Cases(12, sample.Size(1000, 200), 7, 6) {
		q := sample.Must(lp.Best(c.K, c.Pattern)).Schedule.Discrepancy() + rounding
		if q > 2 {
			continue
		}
		tried++
		for g := New(c.K, q); g.Length() < 20 && g.Count() < 150; {
			if err := g.Extend(t.Context(), nil); err != nil || g.Count() == 0 {
				t.Fatalf("k = %d, %v: no word of length %d is left at %v (%v)", c.K, c.Pattern, g.Length(), q, err)
			}
		}
	}
	if tried < sample.Size(100, 20) {
		t.Errorf("only %d patterns were good enough to try", tried)
	}
}

// A normalRun has been brought into normal form for its bound. It is cut to the steps
// that are far from both the start and the horizon.
type normalRun struct {
	k      int
	bound  float64
	word   []byte
	before [][]float64
	times  []float64
}

// normalRuns has the best schedules, named ones, both with jitter, and random walks.
func normalRuns(t *testing.T) (runs []normalRun) {
	t.Helper()
	random := rand.New(rand.NewPCG(7, 0))
	var skips, pushes, walks int
	add := func(r run) {
		_, _, q := r.replay()
		bound := q + rounding
		if bound > 2 {
			return
		}
		skipped, pushed := r.normalize(bound)
		skips, pushes = skips+skipped, pushes+pushed
		word, before, after := r.replay()
		if after > bound+rounding/100 {
			t.Fatalf("k = %d: the normal form has %v, and the run had %v", r.k, after, q)
		}
		from := slices.IndexFunc(before, func(held []float64) bool { return held[0] > r.saves[r.k+1].time })
		to := len(word) - 2*r.k
		if from < 0 || to < from+2*r.k {
			t.Fatalf("k = %d: only steps %d to %d are in normal form", r.k, from, to)
		}
		n := normalRun{k: r.k, bound: bound, word: word[from:to], before: before[from:to]}
		for _, s := range r.saves[r.k:][from:to] {
			n.times = append(n.times, s.time)
		}
		runs = append(runs, n)
	}
	for k := core.MinK; k <= sample.Size(24, 8); k++ {
		steps := 40 + 12*k
		recursive, linear := sample.Must(core.Recursive(k)), sample.Must(core.Linear(k, core.LinearAlpha))
		for _, s := range []core.Schedule{bestKnown(k), recursive, linear} {
			for _, jitter := range []float64{0, 1e-4, 1e-2} {
				add(unrolled(s, steps, jitter, random))
			}
		}
		for range 160 / k {
			if r := wandering(k, steps, 1.6+0.39*random.Float64(), random); len(r.saves) == k+steps {
				walks++
				add(r)
			}
		}
	}
	if skips < 1000 || pushes < 1000 || walks < 100 {
		t.Fatalf("only %d skips, %d pushes and %d random walks", skips, pushes, walks)
	}
	return runs
}

func TestRunsInNormalFormAreNeverRuledOut(t *testing.T) {
	runs := normalRuns(t)
	t.Run("their times stay within the bounds", func(t *testing.T) {
		random := rand.New(rand.NewPCG(8, 0))
		for _, r := range runs {
			s := newSystem(r.k, factorsFor(r.k, r.bound))
			if slices.Contains(r.word, byte(r.k)) {
				t.Fatalf("k = %d: %v removes the newest checkpoint", r.k, r.word)
			}
			for range 60 {
				length := 1 + random.IntN(2*r.k)
				from := random.IntN(len(r.word) - length + 1)
				word := r.word[from:][:length]
				s.load(word)
				if s.impossible(effort{sweeps: 200}) {
					t.Fatalf("k = %d: %v is ruled out at %v", r.k, word, r.bound)
				}
				checkBounds(t, r, from, s)
			}
		}
	})
	t.Run("their words stay in the graph", func(t *testing.T) {
		for _, r := range runs {
			g := New(r.k, r.bound)
			if r.k > 7 {
				// The whole graph would be too large. A word's neighbours in the run suffice to keep it.
				g.Allow = func(word []byte) bool { return len(word) > 2 || bytes.Contains(r.word, word) }
			}
			for g.Length() < r.k+4 && g.Count() < 400 {
				if err := g.Extend(t.Context(), nil); err != nil {
					t.Fatal(err)
				}
				checkGraph(t, r, g)
			}
		}
	})
}

// checkGraph looks up the words from the middle of a run, and holds each one's stored past against its true one.
func checkGraph(t *testing.T, r normalRun, g *Graph) {
	t.Helper()
	for from := len(r.word) / 3; from+g.length <= 2*len(r.word)/3; from++ {
		word := r.word[from:][:g.length]
		i, found := sort.Find(g.Count(), func(i int) int { return bytes.Compare(word, g.Word(i)) })
		if !found {
			t.Fatalf("k = %d: %v is missing at %v", r.k, word, r.bound)
		}
		var truePast past
		for _, removal := range r.word[from-pastLength : from] {
			truePast = truePast.then(removal)
		}
		if g.pasts != nil && truePast < g.pasts[i] {
			t.Fatalf("k = %d: %v has the past %x, below the stored %x", r.k, word, truePast, g.pasts[i])
		}
	}
}

// checkBounds takes the run's own times as the guesses. No bound may then be below them.
func checkBounds(t *testing.T, r normalRun, from int, s *system) {
	t.Helper()
	times := slices.Concat([]float64{0}, r.before[from], r.times[from:][:len(s.word)])
	for i, time := range times {
		s.points[i].guess, s.points[i].gap = time, s.share*time
	}
	s.sweep()
	for i, time := range times {
		if bound := s.points[i].bound; time > bound*(1+rounding) {
			t.Fatalf("k = %d, %v at %v: t(%d) is %v, above its bound %v", r.k, s.word, r.bound, i, time, bound)
		}
	}
}
