package state

import (
	"cmp"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// The number of stops of the sliders whose values have no natural ones.
const (
	GammaStops = 500
	NowStops   = 200
)

// PeriodStops are those of the slider for the pattern's length.
var PeriodStops = edit.Counts(1, core.MaxPeriod)

// KStops returns the stops of the k slider. The exercise may be nil.
func KStops(draft *link.Config, e *judge.Rules) edit.Stops {
	var stops edit.Stops
	if v := view.Of(draft.View); v.Has("alg") {
		stops = edit.Ks(draft.Spec)
	} else {
		stops = edit.Counts(core.MinK, cmp.Or(v.MostK, core.MaxK))
	}
	if e != nil {
		return stops[:stops.Index(e.MostK())+1]
	}
	return stops
}

// LastStep returns the end of the step slider: a few periods, or the link's step if that is later.
func LastStep(c *link.Config, pattern core.Pattern) float64 {
	return float64(max(figure.Periods*len(pattern), c.Step))
}
