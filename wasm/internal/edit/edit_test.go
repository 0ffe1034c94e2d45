package edit

import (
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

func TestEdits(t *testing.T) {
	type config = link.Config
	shown := core.Pattern{3, 2, 1}
	gamma := func(c config) config { return Gamma(c, 2.8284271, shown, true) }
	for _, c := range []struct {
		from string
		edit func(config) config
		want string
	}{
		{"k=5&pattern=3,1&step=1", func(c config) config { return K(c, 9, c.Spec) }, "k=9&pattern=5,1"},
		{"k=9&pattern=5,1", func(c config) config { return K(K(c, 2, c.Spec), 9, c.Spec) }, "k=9&pattern=5,1"},
		{"view=play&k=5&pattern=3,1&moves=2:1", func(c config) config { return K(c, 6, c.Spec) }, "view=play&alg=best&k=6"},
		{"view=search&alg=binary&evaluations=3000000", func(c config) config { return K(c, 9, c.Spec) }, "view=search&alg=recursive&k=9"},
		{"alpha=1.5&step=2", func(c config) config { return Removal(c, shown, 2, 4) }, "pattern=3,4,1&step=2"},
		{"pattern=1&gamma=2", func(c config) config { return Length(c, shown, 2) }, "pattern=3,1&gamma=2"},
		{"pattern=1", func(c config) config { return Length(c, shown, 5) }, "pattern=3,2,1,3,2"},
		{"alpha=2", func(c config) config { return Algorithm(c, link.LP, shown) }, "pattern=3,2,1"},
		{"alg=doubling", gamma, "alpha=1.5"},
		{"alg=binary", gamma, "alg=binary&alpha=2.828"},
		{"alg=simple", gamma, "alg=simple&gamma=2.828"},
		{"alg=best", gamma, "pattern=3,2,1&gamma=2.828"},
		{"alg=simple", func(c config) config { return Gamma(c, 1.000123456, nil, true) }, "alg=simple&gamma=1.0001235"},
		{"moves=1.5:1,2:3", Undo, "moves=1.5:1&now=2"},
		{"embed=1&hide=k&theme=dark", func(c config) config { return Within(c, link.Default()) }, "embed=1&hide=k&theme=dark"},
	} {
		from, err1 := link.Parse(c.from)
		want, err2 := link.Parse(c.want)
		if got := c.edit(from); err1 != nil || err2 != nil || got.String() != want.String() {
			t.Errorf("%s: got %v, want %v (%v, %v)", c.from, got, want, err1, err2)
		}
	}
}

func TestTheKSliderIsFineAtFirstAndReachesTheLimit(t *testing.T) {
	stops := Counts(core.MinK, core.MaxK)
	if stops.At(stops.Index(3)+17) != 20 || stops.At(1000) != core.MaxK || stops.At(stops.Index(37)) != 36 || len(stops) > 60 {
		t.Errorf("got %v", stops)
	}
}
