package view

import (
	"fmt"

	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
)

// noticeable is the least gain that changes a discrepancy as the page writes it.
const noticeable = 1e-6

// optimalBadge labels the button that leads to the proof.
const optimalBadge = "Optimal: see why"

// optimalInWords says what "optimal" means.
var optimalInWords = "optimal, to within " + form.Digits(prove.Tolerance)

// A Standing places a discrepancy beside the best that is possible for its k.
type Standing struct {
	// The optimum lies from Bound, which is proved, to BestKnown, which is 0 while it is being computed.
	Bound, BestKnown float64
}

func standing(k int, bestKnown float64) Standing { return Standing{prove.LowerBound(k), bestKnown} }

func (s Standing) isOptimal(q float64) bool { return q != 0 && q-s.Bound <= prove.Tolerance }

// String says where the optimum lies.
func (s Standing) String() string {
	switch {
	case s.BestKnown == 0:
		return "best possible: above " + format.RoundedDown(s.Bound, 2)
	case s.isOptimal(s.BestKnown):
		return "best possible: " + format.RoundedDown(s.Bound, 3)
	}
	return fmt.Sprintf("best possible: %s to %s", format.RoundedDown(s.Bound, 2), format.RoundedUp(s.BestKnown, 2))
}

// meaning says in words what a discrepancy is, and whether it is optimal.
func meaning(k int, q float64) string {
	sentence := plainMeaning(q)
	if standing(k, 0).isOptimal(q) {
		sentence += " That is " + optimalInWords + "."
	}
	return sentence
}

func plainMeaning(q float64) string {
	return "At its worst, the longest gap is " + format.Fixed(q, 2) + " times an even one."
}

func boundStat(k int) Stat {
	return Stat{"Lower bound", format.RoundedDown(standing(k, 0).Bound, 6), "proved for every schedule"}
}
