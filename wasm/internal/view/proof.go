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

func proofSearchScreen(m Model) Screen {
	known := m.Result.runs[0]
	s := proofSearch{prove.Status{K: known.K}, false}
	if m.Search.Proof != nil && m.Search.Proof.K == known.K {
		s = proofSearch{*m.Search.Proof, m.Search.Running}
	}
	screen := Screen{
		Label: "Proved bound, k = " + strconv.Itoa(s.K), Meaning: s.verdict(known.Discrepancy),
		Stats: []Stat{
			bestKnownStat(known),
			boundStat(s.K),
			{"Longest words", format.Count(len(s.Survivors)), "removals in a row"},
		},
	}
	chart := figure.Survivors{Counts: s.Survivors, Notice: "Press Start to prove."}
	if s.running {
		chart.Notice = "Proving…"
	}
	screen.Figures = []Figure{{
		Title: "The words that survive", Term: Term{"word", "term-word"}, Summary: screen.Meaning,
		Draw: chart.Draw, Table: chart.Table,
	}}
	switch found := s.Counterexample; {
	case found != nil:
		screen.Label, screen.Discrepancy = "Found, k = "+strconv.Itoa(s.K), found.Discrepancy
		screen.List = patternList("A schedule that reaches the bound: choose it to open it in Explore", s.K, *found)
	case s.Proved:
		screen.Discrepancy = s.Bound
	}
	if screen.List == nil && len(s.Words) > 0 {
		screen.List = s.wordByWord()
	}
	return screen
}

func (s proofSearch) verdict(bestKnown float64) string {
	bound, best := format.Number(s.Bound, 10), format.Exact(bestKnown)
	switch {
	case s.Proved && bestKnown-s.Bound <= prove.Tolerance:
		return fmt.Sprintf("Proved: no schedule reaches %s. So %s is %s.", bound, best, optimalInWords)
	case s.Proved:
		return fmt.Sprintf("Proved: no schedule reaches %s. The best known has %s.", bound, best)
	case s.Counterexample != nil:
		return fmt.Sprintf("No proof: the schedule below reaches %s.", bound)
	case s.running:
		return fmt.Sprintf("Trying the words of %d removals…", len(s.Survivors)+1)
	case s.Stopped != "":
		return "Not proved: " + s.Stopped + "."
	case s.Bound != 0:
		return fmt.Sprintf("Not proved: it was stopped at words of %d removals.", len(s.Survivors))
	}
	return fmt.Sprintf("Can any schedule beat the best known %s? Press Start to rule them all out.", best)
}

func (s proofSearch) wordByWord() *figure.Table {
	table := &figure.Table{Caption: "The whole proof, word by word", Head: []string{"Removals", "Verdict"}}
	for _, word := range s.Words {
		verdict := word.Reason
		if word.Survives {
			verdict = "survives"
		}
		if !table.Add(word.Removals.String(), verdict) {
			break
		}
	}
	return table
}
