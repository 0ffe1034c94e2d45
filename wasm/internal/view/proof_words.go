package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/format"
)

// A listedProof is a finished proof that has all its words.
type listedProof struct {
	prove.Status
	// link opens the proof with no word chosen.
	link link.Config
}

// proofOf returns the link that proves a bound, where 0 is just below the best known.
func proofOf(k int, bound float64) link.Config {
	c := link.Default()
	c.View, c.K, c.Prove, c.Bound = link.Search, k, true, bound
	return c
}

func (p *listedProof) linkTo(removals core.Pattern) string {
	c := p.link
	c.Word = removals
	return c.String()
}

// figures returns the map of all words, and the chosen word. Without a choice, that is the first to fall.
func (p *listedProof) figures(choice core.Pattern, summary string) []Figure {
	chosen := slices.IndexFunc(p.Words, func(w prove.Word) bool { return slices.Equal(w.Removals, choice) })
	missing := choice != nil && chosen < 0
	if chosen < 0 {
		chosen = slices.IndexFunc(p.Words, func(w prove.Word) bool { return !w.Survives })
	}
	words, word := &figure.WordMap{Words: p.Words, Chosen: chosen}, p.word(chosen)
	if missing {
		name := format.Shorten(figure.WordText(choice), 24)
		word.Sentence = "This proof has no word " + name + ", so here is another. " + word.Sentence
	}
	table := word.RowsTable
	if word.Rows == nil {
		table = func() figure.Table { return p.relatedTable(word.Related) }
	}
	return []Figure{
		{
			Title:   "The whole proof: choose a word",
			Term:    wordTerm,
			Summary: summary,
			Draw:    words.Draw,
			Plain:   (&figure.WordMap{Words: p.Words, Chosen: -1}).Draw,
			Table:   figure.Survivors{Counts: p.Survivors}.Table,
		},
		{
			Title:   "The word " + figure.WordText(word.Removals) + ": " + figure.FateOf(p.Words[chosen]).String(),
			Summary: word.Sentence, Draw: word.Draw, Table: table,
		},
	}
}

// word explains the fate of one word.
func (p *listedProof) word(i int) *figure.Word {
	removals := p.Words[i].Removals
	w := &figure.Word{K: p.K, Share: p.Bound / float64(p.K+1), Removals: removals, Explanation: p.Explain(i)}
	relate := func(removals core.Pattern, listed prove.Word) {
		w.Related = append(w.Related, related(removals, listed))
	}
	switch figure.FateOf(p.Words[i]) {
	case figure.NoTimesFit:
		w.Sentence = shortfallInWords(w)
	case figure.DeadEnd:
		w.Sentence = "This word needs a future, but every word that could follow it has fallen."
		if w.Before {
			w.Sentence = "This word needs a past, but every word that could come before it has fallen."
		}
		for _, n := range w.Neighbours {
			relate(n.Removals, p.Words[n.Fell])
		}
	case figure.Survives:
		w.Sentence = "Nothing rules this word out yet, so the proof tries it with one more removal."
		for _, longer := range p.Words {
			if r := longer.Removals; slices.Equal(r[:len(r)-1], removals) {
				relate(r, longer)
			}
		}
	}
	return w
}

// related describes a sequence of removals that a word's sentence refers to. The proof lists either that
// sequence or a fallen part of it, and the listed word gives the fate and is the one that a click opens.
func related(removals core.Pattern, listed prove.Word) figure.Related {
	verdict := figure.FateOf(listed).String()
	if len(listed.Removals) < len(removals) {
		verdict = "contains " + figure.WordText(listed.Removals)
	}
	return figure.Related{Removals: removals, Opens: listed.Removals, Verdict: verdict}
}

func shortfallInWords(w *figure.Word) string {
	if w.Rows == nil {
		return "No times obey the bound and the rules, though by too little to draw."
	}
	limits, verb := w.Limits(), "allows"
	if strings.Contains(limits, " and ") {
		verb = "allow"
	}
	// Two digits, rounded down so that the sentence stays true.
	percent := 100 * (1 - w.Reach)
	decimals := max(1-int(math.Floor(math.Log10(percent))), 0)
	scale := math.Pow10(decimals)
	return fmt.Sprintf("Even at the longest that %s %s, the marked gaps end %s%% short of the last save.",
		limits, verb, strconv.FormatFloat(math.Floor(percent*scale)/scale, 'f', decimals, 64))
}

func (p *listedProof) relatedTable(words []figure.Related) figure.Table {
	table := figure.Table{Caption: "The words that overlap with this one", Head: []string{"Removals", "Verdict"}}
	for _, r := range words {
		cells := []string{figure.WordText(r.Removals), r.Verdict}
		table.Rows = append(table.Rows, figure.Row{Cells: cells, Link: p.linkTo(r.Opens)})
	}
	return table
}

// list returns a table of the words, so that a keyboard can choose a word as a pointer does in the map.
func (p *listedProof) list() *figure.Table {
	all := make([]figure.Related, len(p.Words))
	for i, w := range p.Words {
		all[i] = related(w.Removals, w)
	}
	table := p.relatedTable(all)
	table.Caption = "The proof, word by word"
	return &table
}
