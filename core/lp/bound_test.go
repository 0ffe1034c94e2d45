package lp_test

import (
	"math"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
)

func TestThePatternBoundIsBelowEveryOptimumOfHiGHS(t *testing.T) {
	const accuracyOfHiGHS = 1e-8
	for _, c := range referenceCases(t) {
		best := sample.Must(lp.Best(c.K, c.Pattern))
		if best.PatternBound > c.Lambda+accuracyOfHiGHS || best.Upper-best.PatternBound > 1e-6 {
			t.Errorf("%v: the bound is %v, and the best %v", c, best.PatternBound, best.Upper)
		}
	}
}

// denseScan returns the least discrepancy over many values of γ, and how many valleys it has met.
func denseScan(k int, pattern core.Pattern, worst float64) (least float64, valleys int) {
	const points, noise = 600, 1e-6
	limit := min(core.GammaLimit(k, len(pattern), worst), core.MaxGamma)
	gammas := make([]float64, points)
	for i := range gammas {
		gammas[i] = math.Pow(limit, float64(i+1)/points)
	}
	least, before, isFalling := math.Inf(1), math.Inf(1), true
	for point := range sample.Must(lp.Curve(k, pattern, gammas)) {
		least = min(least, point.Upper)
		if math.Abs(point.Upper-before) > noise {
			if isFalling && point.Upper > before {
				valleys++
			}
			isFalling, before = point.Upper < before, point.Upper
		}
	}
	return least, valleys
}

func TestThePatternBoundIsBelowADenseScan(t *testing.T) {
	cases := append(sample.Cases(29, 400, 12, 10), sample.Case{K: 7, Pattern: core.Pattern{4, 5, 1}})
	withSeveralValleys := 0
	for _, c := range cases {
		best := sample.Must(lp.Best(c.K, c.Pattern))
		least, valleys := denseScan(c.K, c.Pattern, best.Upper)
		if valleys > 1 {
			withSeveralValleys++
		}
		if best.PatternBound > least || best.Schedule.Discrepancy()-best.PatternBound > 1e-6 {
			t.Errorf("%v: the bound is %v, the best %v and the scan's %v", c, best.PatternBound, best.Upper, least)
		}
	}
	if withSeveralValleys < 10 {
		t.Errorf("only %d patterns had several valleys", withSeveralValleys)
	}
}

func TestCertifyTakesAValleyThatTheScanMissed(t *testing.T) {
	k, pattern := 11, core.Pattern{5, 7, 1, 5, 10, 10, 1, 10, 3, 6, 8, 4}
	scanned, best := sample.Must(lp.Scan(k, pattern)), sample.Must(lp.Best(k, pattern))
	q := best.Schedule.Discrepancy()
	if scanned.PatternBound != 0 || q > scanned.Upper-5e-5 || q-best.PatternBound > 1e-6 || best.PatternBound > q {
		t.Errorf("the scan gives %+v, and the certificate %+v", scanned, best)
	}
}

func TestCertifyFindsTheBestFromAnyGamma(t *testing.T) {
	for _, c := range sample.Cases(30, 300, 16, 10) {
		best := sample.Must(lp.Best(c.K, c.Pattern))
		got := sample.Must(lp.Certify(sample.Must(lp.Solve(c.K, c.Pattern, c.Gamma))))
		if math.Abs(got.Upper-best.Upper) > 2e-7 || got.PatternBound > best.Upper || got.Upper-got.PatternBound > 1e-6 {
			t.Errorf("%v: got %v above %v, and the best is %v", c, got.Upper, got.PatternBound, best.Upper)
		}
	}
	if _, err := lp.Certify(lp.Result{}); err == nil {
		t.Error("an empty result was certified")
	}
}

// A pattern that is repeated has the optimum of one period, at a power of its γ.
func TestABestGammaBeyondTheLimitGivesAWeakerBoundThatIsTrue(t *testing.T) {
	optimum := sample.Must(lp.Best(3, core.Pattern{1})).Upper
	for _, repeats := range []int{40, 2000} {
		pattern := make(core.Pattern, repeats)
		for i := range pattern {
			pattern[i] = 1
		}
		best := sample.Must(lp.Best(3, pattern))
		isSharp := optimum-best.PatternBound < 1e-6
		if best.PatternBound > optimum || best.Upper < optimum+0.1 || isSharp != (repeats == 40) {
			t.Errorf("%d repeats: the bound is %v, and the best %v", repeats, best.PatternBound, best.Upper)
		}
	}
}
