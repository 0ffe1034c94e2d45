package patterns

import (
	"slices"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
)

func TestCanonicalIgnoresRotationAndRepetition(t *testing.T) {
	for i, c := range sample.Cases(2, 2000, 3, 12) {
		cut := i % len(c.Pattern)
		want := Canonical(c.Pattern)
		got := Canonical(slices.Concat(c.Pattern[cut:], c.Pattern, c.Pattern[:cut]))
		if !slices.Equal(got, want) || want[len(want)-1] != 1 {
			t.Fatalf("%v: got %v and %v", c.Pattern, got, want)
		}
	}
}

func TestPolishingNeverHurtsAndOftenHelps(t *testing.T) {
	cases, helped := sample.Cases(3, 400, 12, 10), 0
	for _, c := range cases {
		before := sample.Must(lp.Best(c.K, c.Pattern)).Schedule
		after := sample.Must(lp.Best(c.K, Polish(c.K, c.Pattern, before.Gamma))).Schedule
		switch gain := before.Discrepancy() - after.Discrepancy(); {
		case gain < -1e-7:
			t.Errorf("%v lost %v", c, -gain)
		case gain > 1e-4:
			helped++
		}
	}
	if helped < len(cases)/10 {
		t.Errorf("only %d of %d patterns improved", helped, len(cases))
	}
}
