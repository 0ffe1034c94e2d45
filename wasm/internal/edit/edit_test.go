package edit

import (
	"errors"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

func TestEdits(t *testing.T) {
	answer := Facts{Schedule: core.Schedule{K: 8, Pattern: core.Pattern{3, 2, 1}, Gamma: 1.5}, GammaLimit: 4}
	gamma := RoughGamma(2.8284271)
	for _, c := range []struct {
		from string
		edit Edit
		want string
	}{
		{"k=5&pattern=3,1&step=1", K(9), "k=9&pattern=5,1"},
		{"alpha=1.5&step=2", Removal(2, 4), "pattern=3,4,1&step=2"},
		{"pattern=3,2,1&gamma=2", Period(2), "pattern=3,1&gamma=2"},
		{"alg=best", Period(5), "pattern=3,2,1,3,2"},
		{"alpha=2", Algorithm(link.LP), "pattern=3,2,1"},
		{"alg=doubling", gamma, "alpha=1.5"},
		{"alg=binary", gamma, "alg=binary&alpha=2.828"},
		{"alg=simple", gamma, "alg=simple&gamma=2.828"},
		{"alg=best", gamma, "pattern=3,2,1&gamma=2.828"},
		{"alg=simple", RoughGamma(1.000123456), "alg=simple&gamma=1.0001235"},
		{"alg=simple", GammaAt(0.5, 0), "alg=simple&gamma=2"},
		{"alg=simple", OwnGamma, "alg=simple&gamma=1.5"},
	} {
		from, fromErr := link.Parse(c.from)
		want, wantErr := link.Parse(c.want)
		got, err := c.edit(from, Context{answer, Origin{from.Spec, answer}})
		if err := errors.Join(fromErr, wantErr, err); err != nil || got.String() != want.String() {
			t.Errorf("%s: got %v, want %v (%v)", c.from, got, want, err)
		}
	}
}

func TestAnEditThatNeedsTheAnswerAsksForIt(t *testing.T) {
	c := link.Default()
	c.View, c.Alg = link.Play, link.Best
	for name, change := range map[string]Edit{
		"LP": Algorithm(link.LP), "γ": Gamma(2), "the γ slider": GammaAt(0.5, 0),
		"own γ": OwnGamma, "period": Period(3), "removal": Removal(1, 1), "improve": Improve,
	} {
		if _, err := change(c, Context{}); !errors.Is(err, ErrNeedsResult) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestTheKSliderIsFineAtFirstAndReachesTheLimit(t *testing.T) {
	stops := Counts(core.MinK, core.MaxK)
	if stops.At(stops.Index(3)+17) != 20 || stops.At(1000) != core.MaxK || stops.At(stops.Index(37)) != 36 ||
		len(stops) > 60 {
		t.Errorf("got %v", stops)
	}
}
