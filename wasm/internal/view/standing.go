package view

import (
	"fmt"

	"checkpointlab/core/prove"
)

// OptimalWithin is how close to the proved bound a discrepancy is when it is called optimal.
const OptimalWithin = 1e-4

// A Standing places a discrepancy beside the best that is possible for its k.
type Standing struct {
	// The optimum lies from Bound, which is proved, to BestKnown, which is 0 while it is being computed.
	Bound, BestKnown float64
}

func standing(k int, bestKnown float64) Standing { return Standing{prove.LowerBound(k), bestKnown} }

func (s Standing) isOptimal(q float64) bool { return q != 0 && q-s.Bound <= OptimalWithin }

// String says where the optimum lies.
func (s Standing) String() string {
	switch {
	case s.BestKnown == 0:
		return "best possible: above " + roundedDown(s.Bound, 2)
	case s.isOptimal(s.BestKnown):
		return "best possible: " + brief(s.BestKnown)
	}
	return fmt.Sprintf("best possible: %s to %s", roundedDown(s.Bound, 2), fixed(s.BestKnown, 2))
}

// meaning says in words what a discrepancy is.
func meaning(k int, q float64) string {
	sentence := "At its worst, the longest gap is " + fixed(q, 2) + " times an even one."
	if standing(k, 0).isOptimal(q) {
		sentence += " That is optimal, to within 0.0001."
	}
	return sentence
}

func boundStat(k int) Stat {
	return Stat{"Lower bound", roundedDown(standing(k, 0).Bound, 6), "proved for every schedule"}
}
