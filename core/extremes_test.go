package core_test

import (
	"math"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
)

func TestTheDiscrepancyAtAnyTimeIsThatOfTheFirstPeriod(t *testing.T) {
	s := sample.Must(core.Simple(100, 2))
	for _, time := range []float64{1e307, math.MaxFloat64, 0x1p1000} {
		fraction, _ := math.Frexp(time)
		if got, want := s.DiscrepancyAt(time), s.DiscrepancyAt(2*fraction); got != want {
			t.Errorf("at %v: got %v, want %v", time, got, want)
		}
	}
	slow := sample.Must(core.Linear(4096, 1e-13))
	if q := slow.DiscrepancyAt(1e100); !(q > 1 && q <= slow.Discrepancy()*(1+1e-9)) {
		t.Errorf("got %v", q)
	}
}

func TestStepsTooManyToCountDoNotWrapRound(t *testing.T) {
	s := sample.Must(core.Linear(4096, 1e-13))
	if many, tooMany := s.StepAt(1e10), s.StepAt(1e100); many < 1e18 || many == math.MaxInt || tooMany != math.MaxInt {
		t.Errorf("got %d and %d", many, tooMany)
	}
	for time, want := range map[float64]int{0.5: 0, math.NaN(): 0, math.Inf(1): math.MaxInt} {
		if got := s.StepAt(time); got != want {
			t.Errorf("the time %v has the step %d, want %d", time, got, want)
		}
	}
}

func TestCheckpointsThatUnderflowToZeroStillMakeASchedule(t *testing.T) {
	if s := sample.Must(core.Simple(core.MaxK, core.MaxGamma)); s.Times[0] != 0 || s.Check() != nil {
		t.Errorf("the oldest is at %v: %v", s.Times[0], s.Check())
	}
}

func TestAnEndlessReplayStopsBeforeTimeOverflows(t *testing.T) {
	for _, s := range []core.Schedule{
		must(core.Doubling(4)), must(core.Simple(3, core.MaxGamma)), must(core.Simple(core.MaxK, 2)),
	} {
		for _, periods := range []int{5000, 1 << 62, math.MaxInt} {
			steps := s.Replay(periods)
			last := steps[len(steps)-1]
			if (len(steps)-1)%len(s.Pattern) != 0 || !(last.Time > 1e297) {
				t.Errorf("k = %d, %d periods: step %d is the last, at %v", s.K, periods, len(steps)-1, last.Time)
			}
			near(t, "the last q", last.Discrepancy, s.DiscrepancyAt(1), 1e-9)
		}
		if steps := s.Replay(math.MinInt); len(steps) != 1 {
			t.Errorf("a negative count gives %d entries", len(steps))
		}
	}
}
