package format

import "testing"

func TestDurations(t *testing.T) {
	for seconds, want := range map[float64]string{
		0: "0 s", 0.25: "250 ms", 90: "1 min 30 s", 3600: "1 h", 90_060: "1 d 1 h",
	} {
		if got := Duration(seconds); got != want {
			t.Errorf("%v: got %s", seconds, got)
		}
	}
}

func TestABoundIsNeverRoundedUp(t *testing.T) {
	for bound, want := range map[float64]string{1.4999: "1.49", 1.5: "1.50", 1.47: "1.47", 1.46999: "1.46"} {
		if got := RoundedDown(bound, 2); got != want {
			t.Errorf("%v: got %s", bound, got)
		}
	}
}

func TestAGammaNearOneKeepsItsDistanceFromOne(t *testing.T) {
	if got := Gamma(1.000012341); got != "1.00001234" {
		t.Errorf("got %s", got)
	}
}
