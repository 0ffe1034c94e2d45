package lp_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
)

// solve checks everything that a result promises.
func solve(t *testing.T, c sample.Case) lp.Result {
	t.Helper()
	result := sample.Must(lp.Solve(c.K, c.Pattern, c.Gamma))
	name := fmt.Sprintf("k = %d, %.40v, γ = %v", c.K, c.Pattern, c.Gamma)
	if !result.Converged || result.Upper-result.Lower > lp.Tolerance || result.Lower > result.Upper {
		t.Errorf("%s: bounds %v and %v, converged %v", name, result.Lower, result.Upper, result.Converged)
	}
	if err := result.Schedule.Check(); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	q := result.Schedule.Discrepancy()
	if !(math.Abs(q-result.Upper) <= lp.Tolerance && math.Abs(q-result.Lower) <= lp.Tolerance) {
		t.Errorf("%s: replays to %v, with bounds %v and %v", name, q, result.Lower, result.Upper)
	}
	return result
}

type referenceCase struct {
	sample.Case
	Lambda float64
}

// referenceCases has optima of the paper's LP as HiGHS 1.15 solves it.
func referenceCases(t *testing.T) (cases []referenceCase) {
	t.Helper()
	err := json.Unmarshal(sample.Must(os.ReadFile("testdata/lp-cases.json")), &cases)
	if err != nil || len(cases) != 120 {
		t.Fatalf("read %d cases: %v", len(cases), err)
	}
	return cases
}

func TestReferenceCases(t *testing.T) {
	for _, c := range referenceCases(t) {
		if got := solve(t, c.Case).Upper; math.Abs(got-c.Lambda) > 1e-6 {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func TestExpectedOptima(t *testing.T) {
	for want, c := range map[float64]sample.Case{
		1.579382: {K: 1000, Pattern: sample.Must(core.Doubling(1000)).Pattern, Gamma: 2.484947},
		1.391319: {K: 1024, Pattern: sample.Must(core.Binary(1024, 2)).Pattern, Gamma: 2.004617},
	} {
		if got := solve(t, c).Upper; math.Abs(got-want) > 1e-6 {
			t.Errorf("k = %d: got %v, want %v", c.K, got, want)
		}
	}
	for want, c := range map[float64]sample.Case{
		1.527864: {K: 3, Pattern: core.Pattern{1}, Gamma: math.Phi},
		1.539893: {K: 4, Pattern: core.Pattern{3, 1}},
		1.470734: {K: 5, Pattern: core.Pattern{3, 1}},
		1.512740: {K: 6, Pattern: core.Pattern{2, 3, 5, 1, 3, 1}, Gamma: 3.62737},
	} {
		best := sample.Must(lp.Best(c.K, c.Pattern))
		if math.Abs(best.Upper-want) > 1e-6 || c.Gamma != 0 && math.Abs(best.Schedule.Gamma-c.Gamma) > 1e-5 {
			t.Errorf("k = %d: got %v at γ = %v, want %v", c.K, best.Upper, best.Schedule.Gamma, want)
		}
	}
}

func TestRotationChangesNothingAndGeometricTimesAreNoBetter(t *testing.T) {
	for i, c := range slices.Concat(sample.Cases(1, 3000, 12, 14), sample.Cases(2, 300, 200, 200),
		sample.Cases(3, 60, 8, 400)) {
		q := solve(t, c).Upper
		if geometric := sample.Must(core.Geometric(c.K, c.Pattern, c.Gamma)).Discrepancy(); q > geometric+lp.Tolerance {
			t.Errorf("%v: %v is worse than geometric times, %v", c, q, geometric)
		}
		cut := i % len(c.Pattern)
		c.Pattern = slices.Concat(c.Pattern[cut:], c.Pattern[:cut])
		if rotated := solve(t, c).Upper; math.Abs(rotated-q) > lp.Tolerance {
			t.Errorf("%v: %v after rotating, %v before", c, rotated, q)
		}
	}
}

func TestNeverWorseThanANamedAlgorithm(t *testing.T) {
	for _, c := range sample.Cases(4, 60, 300, 1) {
		for _, named := range []core.Schedule{
			sample.Must(core.Simple(c.K, c.Gamma)), sample.Must(core.Doubling(c.K)),
			sample.Must(core.Linear(c.K, math.Log2(c.Gamma))),
			sample.Must(core.Binary(8<<(c.K%6), c.Gamma)), sample.Must(core.Recursive(c.K)),
		} {
			q := solve(t, sample.Case{K: named.K, Pattern: named.Pattern, Gamma: named.Gamma}).Upper
			if q > named.Discrepancy()+lp.Tolerance {
				t.Errorf("k = %d, γ = %v: the LP has %v, the algorithm %v", named.K, named.Gamma, q,
					named.Discrepancy())
			}
		}
	}
}

func TestTheLimitsConverge(t *testing.T) {
	cases := slices.Concat(sample.Cases(5, 4, core.MaxK, core.MaxPeriod), sample.Cases(6, 4, 6, core.MaxPeriod),
		sample.Cases(7, 10, core.MaxK, 4))
	cases = append(cases,
		sample.Case{K: core.MaxK, Pattern: core.Pattern{1}},
		sample.Case{K: core.MaxK, Pattern: sample.Must(core.Doubling(core.MaxK)).Pattern},
		sample.Case{K: 2, Pattern: slices.Repeat(core.Pattern{1}, core.MaxPeriod)},
		sample.Case{K: 9, Pattern: append(slices.Repeat(core.Pattern{9}, core.MaxPeriod-1), 1)})
	for _, c := range cases {
		for _, c.Gamma = range []float64{math.Nextafter(1, 2), 1.000001, 1.002, 2, core.MaxGamma} {
			solve(t, c)
		}
	}
}

func TestBestIsTheCurvesLowestPoint(t *testing.T) {
	gammas := make([]float64, 500)
	for i := range gammas {
		gammas[i] = 1 + 1e-3*math.Pow(1e8, float64(i)/float64(len(gammas)))
	}
	for _, c := range slices.Concat(sample.Cases(8, 300, 12, 12), sample.Cases(9, 30, 300, 40)) {
		best := sample.Must(lp.Best(c.K, c.Pattern))
		again := sample.Must(lp.Solve(c.K, c.Pattern, best.Schedule.Gamma))
		if !slices.Equal(again.Schedule.Times, best.Schedule.Times) {
			t.Fatalf("%v: Solve at the best γ gives the times %v, want %v",
				c, again.Schedule.Times, best.Schedule.Times)
		}
		points := slices.Collect(sample.Must(lp.Curve(c.K, c.Pattern, gammas)))
		for i, point := range points {
			if !point.Converged || point.Upper < best.Upper-1e-8 {
				t.Fatalf("%v: the curve has %+v, and the best is %v at %v", c, point, best.Upper, best.Schedule.Gamma)
			}
			c.Gamma = point.Gamma
			if i%100 == 0 && math.Abs(solve(t, c).Upper-point.Upper) > 1e-7 {
				t.Fatalf("%v: the curve has %+v, which a cold solve does not", c, point)
			}
		}
	}
}

func ExampleBest() {
	result, err := lp.Best(5, core.Pattern{3, 1})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.6f at γ = %.4f\n", result.Schedule.Discrepancy(), result.Schedule.Gamma)
	// Output: 1.470734 at γ = 1.7549
}
