package core

import "testing"

func TestAReplayOfSlowTimeIsLimitedByItsSteps(t *testing.T) {
	s, err := Linear(1000, 1e-13)
	if got, want := s.mostPeriods(), MaxReplaySteps/1000; err != nil || got != want {
		t.Errorf("got %d periods, %v; want %d", got, err, want)
	}
}
