package schedule

import (
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

// ProofOf returns the link that proves a bound, where 0 is just below the best known.
func ProofOf(k int, bound float64) link.Config {
	c := link.Default()
	c.View, c.K, c.Prove, c.Bound = link.Search, k, true, bound
	return c
}

// Noticeable is the least gain that changes a discrepancy as the page writes it.
const Noticeable = 1e-6

// OptimalInWords says what "optimal" means.
var OptimalInWords = "optimal, to within " + form.Digits(prove.Tolerance)

// A Standing places a discrepancy beside the best that is possible for its k.
type Standing struct {
	// The optimum lies from Bound, which is proved, to BestKnown, which is 0 while it is being computed.
	Bound, BestKnown float64
}

// StandingAt returns the standing for a k. bestKnown may be 0.
func StandingAt(k int, bestKnown float64) Standing { return Standing{prove.LowerBound(k), bestKnown} }

// IsOptimal reports whether a discrepancy is at the proved bound.
func (s Standing) IsOptimal(q float64) bool { return q != 0 && q-s.Bound <= prove.Tolerance }

// Scale returns the scale that the large number is shown on.
func (s Standing) Scale() shell.Scale {
	return shell.Scale{Bound: s.Bound, BestKnown: s.BestKnown, Words: s.String()}
}

// String says where the optimum lies. The curve has a floor too, which is that of one pattern.
func (s Standing) String() string {
	const whose = "best of all patterns: "
	switch {
	case s.BestKnown == 0:
		return whose + "above " + format.RoundedDown(s.Bound, 3)
	case s.IsOptimal(s.BestKnown):
		return whose + format.Brief(s.BestKnown)
	}
	return whose + format.RoundedDown(s.Bound, 3) + " to " + format.RoundedUp(s.BestKnown, 3)
}

// Meaning says in words what a discrepancy is, and whether it is optimal.
func Meaning(k int, q float64) string {
	sentence := PlainMeaning(q)
	if StandingAt(k, 0).IsOptimal(q) {
		sentence += " That is " + OptimalInWords + "."
	}
	return sentence
}

// PlainMeaning says in words what a discrepancy is, with no word on any better one.
func PlainMeaning(q float64) string {
	return "At its worst, the longest gap is " + format.Fixed(q, 2) + " times an even one."
}

// BoundStat returns the proved bound for a k.
func BoundStat(k int) shell.Stat {
	return shell.Stat{
		Label: "Lower bound",
		Value: format.RoundedDown(StandingAt(k, 0).Bound, 6),
		Note:  "proved for every schedule",
	}
}

// QuickBestK is the end of the atlas, up to which the best known schedule is only looked up.
const QuickBestK = 128
