package lp

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
	"checkpointlab/core/internal/sample"
)

// `make soak` runs a million.
var cases = flag.Int("cases", 2000, "how many random programs to check")

func randomProgram(random *rand.Rand) (k int, pattern core.Pattern, gamma float64) {
	// Sizes are even in their logarithm, so that small and large both come often.
	upTo := func(most float64) int { return int(math.Pow(most, random.Float64())) }
	k, pattern = 1+upTo(200), make(core.Pattern, upTo(100))
	for i := range pattern {
		pattern[i] = 1 + random.IntN(k)
	}
	pattern[random.IntN(len(pattern))] = 1
	if random.IntN(4) == 0 {
		// The exponent runs from −6 to 300, and is mostly small.
		return k, pattern, min(1+math.Pow(10, -7+math.Pow(307, random.Float64())), core.MaxGamma)
	}
	return k, pattern, math.Pow(min(core.GammaLimit(k, len(pattern), 2), core.MaxGamma), 0.01+0.99*random.Float64())
}

// nudged returns the discrepancy with one step of the schedule moved.
func nudged(s core.Schedule, random *rand.Rand) float64 {
	steps := slices.Clone(s.Times[s.K:])
	if j := random.IntN(len(steps)); j < len(steps)-1 {
		before := s.Times[s.K+j-1]
		target := before + random.Float64()*(steps[j+1]-before)
		share := math.Pow(10, -4*random.Float64())
		steps[j] = min(steps[j]+(target-steps[j])*share, steps[j+1])
		steps[j] = max(steps[j], before)
	}
	return sample.Must(core.Cyclic(s.K, s.Pattern, steps)).Discrepancy()
}

func TestRandomProgramsAgreeWithTheirReplayAndTheirBounds(t *testing.T) {
	const rounding = 1e-11 // relative
	random := rand.New(rand.NewPCG(13, 13))
	widestGap, furthest := 0.0, 0.0
	for range *cases {
		k, pattern, gamma := randomProgram(random)
		r := sample.Must(Solve(k, pattern, gamma))
		q := r.Schedule.Discrepancy()
		if err := r.Schedule.Check(); err != nil ||
			!(q <= r.Upper*(1+rounding) && min(q, nudged(r.Schedule, random)) >= r.Lower*(1-rounding) &&
				q >= core.LowerBound(k)-rounding) {
			t.Fatalf("k = %d, %v, γ = %v: it replays to %v, with bounds %v and %v (%v)", k, pattern, gamma, q,
				r.Lower, r.Upper, err)
		}
		widestGap, furthest = max(widestGap, r.Upper-r.Lower), max(furthest, q-r.Upper, r.Lower-q)
	}
	t.Logf("%d cases: the widest gap between bounds is %.1e, "+
		"and a replay lies at most %.1e outside them", *cases, widestGap, furthest)
}

func TestBoundsThatAreApartAreNotCalledConverged(t *testing.T) {
	for gap, want := range map[float64][2]bool{-1e-15: {true, true}, 1e-8: {false, true}, 1e-6: {false, false}} {
		bounds := eigen.Bounds{Lower: 1.5, Upper: 1.5 + gap}
		result, err := resultOf(core.Schedule{}, bounds)
		point := pointOf(2, bounds)
		got := [2]bool{result.Converged, point.Converged}
		if got != want || (err == nil) != want[0] || result.Lower > result.Upper || point.Lower > point.Upper {
			t.Errorf("a gap of %v gives %+v and %+v", gap, result, point)
		}
	}
}

func TestResultsShareNoMemoryWithTheCaller(t *testing.T) {
	pattern, gammas := core.Pattern{3, 1}, []float64{1.75}
	points, result := sample.Must(Curve(5, pattern, gammas)), sample.Must(Solve(5, pattern, 1.75))
	pattern[0], gammas[0] = 1, math.NaN()
	got := slices.Collect(points)
	if math.Abs(got[0].Upper-result.Upper) > 1e-6 || math.IsNaN(got[0].Gamma) || result.Schedule.Pattern[0] != 3 {
		t.Errorf("got %+v and %+v", got, result)
	}
}
