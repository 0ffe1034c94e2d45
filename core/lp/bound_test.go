package lp_test

import (
	"errors"
	"math"
	"slices"
	"strings"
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
func denseScan(k int, pattern core.Pattern, worst float64, points int) (least float64, valleys int) {
	const noise = 1e-6
	limit := min(core.GammaLimit(k, len(pattern), worst), core.MaxGamma)
	gammas := make([]float64, points)
	for i := range gammas {
		gammas[i] = math.Pow(limit, float64(i+1)/float64(points))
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
		least, valleys := denseScan(c.K, c.Pattern, best.Upper, 600)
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
func TestARepeatedPatternHasTheOptimumOfItsRoot(t *testing.T) {
	for _, c := range []struct {
		k       int
		root    core.Pattern
		repeats []int
		want    float64
	}{
		{5, core.Pattern{3, 1}, []int{2, 24, 25, 26, 100, 500, 1000, 1228}, 1.470734},
		{3, core.Pattern{1}, []int{28, 29, 40, 1435}, 1.527864},
		{2, core.Pattern{1}, []int{20, 996}, 1.5},
	} {
		gamma := sample.Must(lp.Best(c.k, c.root)).Schedule.Gamma
		for _, repeats := range c.repeats {
			pattern := slices.Repeat(c.root, repeats)
			best, scanned := sample.Must(lp.Best(c.k, pattern)), sample.Must(lp.Scan(c.k, pattern))
			s := best.Schedule
			again := sample.Must(lp.Solve(c.k, pattern, s.Gamma)).Schedule
			q := s.Discrepancy()
			if s.Check() != nil || math.Abs(q-c.want) > 1e-6 || q-best.PatternBound > 1e-6 ||
				math.Abs(math.Log(s.Gamma)/math.Log(gamma)-float64(repeats)) > 1e-3 ||
				scanned.Schedule.Gamma != s.Gamma || !slices.Equal(again.Times, s.Times) {
				t.Errorf("%v %d times: %v at γ = %v, above %v; the scan has γ = %v",
					c.root, repeats, q, s.Gamma, best.PatternBound, scanned.Schedule.Gamma)
			}
		}
	}
}

func nearRepeat(repeats int) core.Pattern {
	pattern := slices.Repeat(core.Pattern{3, 1}, repeats)
	pattern[len(pattern)/4*2] = 2
	return pattern
}

// One changed entry costs the same however long the rest is, and the short case is within the range of HiGHS.
func TestANearRepeatHasItsOptimumAtAnyLength(t *testing.T) {
	want := sample.Must(lp.Best(5, nearRepeat(12))).Upper
	for _, repeats := range []int{100, 500, 1000, 1300} {
		best := sample.Must(lp.Best(5, nearRepeat(repeats)))
		q := best.Schedule.Discrepancy()
		if math.Abs(q-want) > 1e-6 || best.PatternBound > q || q-best.PatternBound > 1e-6 {
			t.Errorf("%d repeats: %v above %v, want %v", repeats, q, best.PatternBound, want)
		}
	}
}

// The paper's limit on γ is far beyond the range of a float64 here, so the certificate has to do without it.
func TestALongPoorPatternWithASmallBestGammaIsCertified(t *testing.T) {
	pattern := append(slices.Repeat(core.Pattern{4, 6, 5, 5}, 600), 1)
	best := sample.Must(lp.Best(6, pattern))
	least, _ := denseScan(6, pattern, best.Upper, 20)
	if !math.IsInf(core.GammaLimit(6, len(pattern), best.Upper), 1) || best.Schedule.Gamma > 10 ||
		best.PatternBound > least || best.Upper-best.PatternBound > 1e-6 {
		t.Errorf("%v at γ = %v, above %v; a scan has %v", best.Upper, best.Schedule.Gamma, best.PatternBound, least)
	}
}

func TestTheBoundOfALongPatternIsBelowADenseScan(t *testing.T) {
	sample.SkipIfShort(t, "it scans patterns of up to 1200 steps")
	huge := 0
	for _, c := range sample.Cases(33, 12, 5, 1200) {
		best := sample.Must(lp.Best(c.K, c.Pattern))
		least, _ := denseScan(c.K, c.Pattern, best.Upper, 60)
		if best.PatternBound > least || best.Schedule.Discrepancy()-best.PatternBound > 1e-6 {
			t.Errorf("k = %d, n = %d: the bound is %v, the best %v and the scan's %v",
				c.K, len(c.Pattern), best.PatternBound, best.Upper, least)
		}
		if best.Schedule.Gamma > 1e20 {
			huge++
		}
	}
	if huge < 3 {
		t.Errorf("only %d patterns had a huge γ", huge)
	}
}

func TestABestGammaBeyondTheLimitIsRefused(t *testing.T) {
	for _, c := range []struct {
		pattern core.Pattern
		remedy  string
	}{
		{slices.Repeat(core.Pattern{3, 1}, 1229), "cut it to a period of 2"},
		{slices.Repeat(core.Pattern{3, 1}, 4096), "cut it to a period of 2"},
		{nearRepeat(2000), "use a shorter pattern"},
	} {
		atLimit := sample.Must(lp.Solve(5, c.pattern, core.MaxGamma))
		_, ofBest := lp.Best(5, c.pattern)
		_, ofScan := lp.Scan(5, c.pattern)
		_, ofCertify := lp.Certify(atLimit)
		for _, err := range []error{ofBest, ofScan, ofCertify} {
			if !errors.Is(err, core.ErrGamma) || !strings.Contains(err.Error(), c.remedy) {
				t.Errorf("%d steps: got %v, want %q", len(c.pattern), err, c.remedy)
			}
		}
	}
}
