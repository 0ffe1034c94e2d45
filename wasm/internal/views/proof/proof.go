// Package proof is the view that proves a lower bound by computer, and shows the proof word by word.
package proof

import (
	"fmt"
	"strconv"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

const (
	id = "proof"
	// wordFigure is the name of the figure with the chosen word.
	wordFigure = "timeline"
)

// View is the proof. Its links were released as those of Search with method=proof.
var View = shell.View{
	ID: id, Name: link.Search, Takes: func(c *link.Config) bool { return c.Prove }, Under: link.Proof, Title: "Proof",
	Lead: `<strong id="proof-claim" role="heading" aria-level="2">The computer’s proof</strong> ` +
		"It tries every order in which checkpoints can be given up, and finds that each leaves too long a gap.",
	Figures: []shell.Part{{Name: shell.Curve.Name, Label: "Overview"}, {Name: wordFigure, Label: "Word"}},
	Parts:   []string{"table"}, Panel: "controls",
	Request: func(src shell.Source, request *link.Config) {
		request.Spec, request.Prove = link.Spec{Alg: link.Best, K: src.Config.K}, true
	},
	Compute: schedule.Compute, IsLight: true, Task: runProof, Messages: []any{prove.Status{}},
	Show: show, FileName: fileName, New: newModel,
}

func fileName(c link.Config) string {
	if c.Bound == 0 {
		return fmt.Sprint("proof-k", c.K)
	}
	return fmt.Sprint("proof-k", c.K, "-bound", c.Bound)
}

// A proofSearch shows the search for a proof: how many sequences of removals, called
// words, survive at each length. When none is left, no schedule reaches the bound.
type proofSearch struct {
	prove.Status
	running bool
}

func show(src shell.Source) shell.Content {
	known := src.Result.Runs[0]
	s := proofSearch{prove.Status{K: known.K}, false}
	if run := shell.StateOf[*proofSearch](src); run != nil {
		s = *run
	}
	content := shell.Content{
		Label: "Proved bound, k = " + strconv.Itoa(s.K), Meaning: s.verdict(known.Discrepancy),
		Stats: []shell.Stat{
			{Label: "Best known", Value: s.aboveTheBound(known.Discrepancy), Note: "period " + format.Count(known.N)},
			schedule.BoundStat(s.K),
			{Label: "Longest words", Value: format.Count(len(s.Survivors)), Note: "removals in a row"},
		},
	}
	chart := Survivors{Counts: s.Survivors, Notice: s.notice()}
	content.Figures = []shell.Figure{{
		Title: "The words that survive", Term: wordTerm, Summary: content.Meaning, Draw: chart.Draw, Table: chart.Table,
	}, {}}
	switch found := s.Counterexample; {
	case found != nil:
		content.Label, content.Discrepancy = "Found, k = "+strconv.Itoa(s.K), found.Discrepancy
		content.List = schedule.PatternList(
			"A schedule that reaches the bound: choose it to open it in Explore",
			s.K,
			*found,
		)
	case s.Proved:
		content.Discrepancy, content.Decimals = s.Bound, decimalsOf(s.Bound)
	case s.Stopped == tooLongForAPage:
		content.Discrepancy, content.Decimals = s.storedBound(), decimalsOf(s.storedBound())
	}
	if s.isListed() {
		list(s.Status, schedule.ProofOf(s.K, src.Config.Bound)).show(&content, src.Config.Word)
	}
	return content
}

var wordTerm = shell.Term{Word: "word", ID: "term-word"}

// isListed reports whether the proof has ended, and has its words up to the last length.
func (s proofSearch) isListed() bool {
	return s.Proved && len(s.Words) > 0 && len(s.Words[len(s.Words)-1].Removals) == len(s.Survivors)
}

// storedBound is what has been proved beforehand.
func (s proofSearch) storedBound() float64 { return prove.LowerBound(s.K) }

// decimalsOf returns how many decimals it takes to write a bound in full.
func decimalsOf(bound float64) int {
	_, decimals, _ := strings.Cut(form.Digits(bound), ".")
	return len(decimals)
}

// aboveTheBound writes the best known discrepancy, rounded up and with digits enough to tell it from the bound.
func (s proofSearch) aboveTheBound(bestKnown float64) string {
	const least, most = 7, 12
	return format.RoundedUp(bestKnown, min(max(decimalsOf(s.Bound)+1, least), most))
}

// provedInWords says what a proved bound means for the best known schedule.
func (s proofSearch) provedInWords(bound, bestKnown float64) string {
	const rounding = 1e-12 // 1.5 − 1.499999 is a little over 1e-6 in a float64
	claim, best := "no schedule reaches "+form.Digits(bound), s.aboveTheBound(bestKnown)
	if bestKnown-bound <= prove.Tolerance+rounding {
		return fmt.Sprintf("%s. So %s is %s.", claim, best, schedule.OptimalInWords)
	}
	return fmt.Sprintf("%s. The best known has %s.", claim, best)
}

// command returns the command line that does the proof.
func (s proofSearch) command() string {
	return fmt.Sprintf("checkpointlab prove -k %d -bound %s", s.K, form.Digits(s.Bound))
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
	case s.Stopped == tooLongForAPage:
		return "Run: " + s.command()
	case s.Stopped != "":
		return "No words were tried."
	}
	return "Press “Prove it”."
}

func (s proofSearch) verdict(bestKnown float64) string {
	switch {
	case s.Proved && s.Bound == schedule.PublishedAt(s.K).Discrepancy:
		return "Proved: " + s.provedInWords(s.Bound, bestKnown) + " So the paper’s figure is too low."
	case s.Proved:
		return "Proved: " + s.provedInWords(s.Bound, bestKnown)
	case s.Counterexample != nil:
		return "No proof: the schedule below has " + form.Digits(s.Bound) + " or less."
	case s.Stopped == tooLongForAPage:
		return fmt.Sprintf("Proved beforehand: %s A proof of %s takes too long for a page, so run: %s",
			s.provedInWords(s.storedBound(), bestKnown), form.Digits(s.Bound), s.command())
	case s.running:
		return fmt.Sprintf("Trying the words of length %d…", len(s.Survivors)+1)
	case s.Stopped != "":
		return "Not proved: " + s.Stopped + "."
	case s.Bound != 0:
		return fmt.Sprintf("Not proved: it was stopped at words of %d removals.", len(s.Survivors))
	}
	return "Can any schedule beat the best known " + format.Exact(bestKnown) +
		"? Press “Prove it” to rule them all out."
}
