package view

import (
	"fmt"
	"strconv"

	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/format"
)

// A proofSearch shows the search for a proof: how many sequences of removals, called
// words, survive at each length. When none is left, no schedule reaches the bound.
type proofSearch struct {
	prove.Status
	running bool
}

func proofSearchContent(m Model) Content {
	known := m.Result.runs[0]
	s := proofSearch{prove.Status{K: known.K}, false}
	if m.Search.Proof != nil && m.Search.Proof.K == known.K {
		s = proofSearch{*m.Search.Proof, m.Search.Running}
	}
	content := Content{
		Label: "Proved bound, k = " + strconv.Itoa(s.K), Meaning: s.verdict(known.Discrepancy),
		Stats: []Stat{
			bestKnownStat(known),
			boundStat(s.K),
			{"Longest words", format.Count(len(s.Survivors)), "removals in a row"},
		},
	}
	chart := figure.Survivors{Counts: s.Survivors, Notice: s.notice()}
	content.Figures = []Figure{{
		Title: "The words that survive", Term: wordTerm, Summary: content.Meaning, Draw: chart.Draw, Table: chart.Table,
	}, {}}
	switch found := s.Counterexample; {
	case found != nil:
		content.Label, content.Discrepancy = "Found, k = "+strconv.Itoa(s.K), found.Discrepancy
		content.List = patternList("A schedule that reaches the bound: choose it to open it in Explore", s.K, *found)
	case s.Proved:
		content.Discrepancy = s.Bound
	}
	if s.isListed() {
		listed := listedProof{s.Status, proofOf(s.K, s.Bound)}
		if m.Config.Bound == 0 && s.settles(known.Discrepancy) {
			listed.link.Bound = 0 // with the same bound in its link, choosing a word does not start the proof again
		}
		content.Figures, content.List = listed.figures(m.Config.Word, content.Meaning), listed.list()
	}
	return content
}

var wordTerm = Term{"word", "term-word"}

// isListed reports whether the proof has ended, and has its words up to the last length.
func (s proofSearch) isListed() bool {
	return s.Proved && len(s.Words) > 0 && len(s.Words[len(s.Words)-1].Removals) == len(s.Survivors)
}

// settles reports whether the bound is close enough to make the best known schedule optimal.
func (s proofSearch) settles(bestKnown float64) bool {
	const rounding = 1e-12 // 1.5 − 1.499999 is a little over 1e-6 in a float64
	return bestKnown-s.Bound <= prove.Tolerance+rounding
}

// notice is what the chart says while it has no words.
func (s proofSearch) notice() string {
	switch {
	case s.running:
		return "Proving…"
	case s.Counterexample != nil:
		return "No words were needed: a known schedule reaches the bound."
	case s.Proved:
		return "No words were needed: a formula rules the bound out."
	case s.Stopped != "":
		return "No words were tried."
	}
	return "Press Start to prove."
}

func (s proofSearch) verdict(bestKnown float64) string {
	bound, best := format.Number(s.Bound, 10), format.Exact(bestKnown)
	switch {
	case s.Proved && s.settles(bestKnown):
		return fmt.Sprintf("Proved: no schedule reaches %s. So %s is %s.", bound, best, optimalInWords)
	case s.Proved:
		return fmt.Sprintf("Proved: no schedule reaches %s. The best known has %s.", bound, best)
	case s.Counterexample != nil:
		return fmt.Sprintf("No proof: the schedule below reaches %s.", bound)
	case s.running:
		return fmt.Sprintf("Trying the words of length %d…", len(s.Survivors)+1)
	case s.Stopped != "":
		return "Not proved: " + s.Stopped + "."
	case s.Bound != 0:
		return fmt.Sprintf("Not proved: it was stopped at words of %d removals.", len(s.Survivors))
	}
	return fmt.Sprintf("Can any schedule beat the best known %s? Press Start to rule them all out.", best)
}
