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
	// link opens the proof, at no word in particular.
	link link.Config
}

// proofOf returns the link that proves a bound, where 0 is just below the best known.
func proofOf(k int, bound float64) link.Config {
	c := link.Default()
	c.View, c.K, c.Prove, c.Bound = link.Search, k, true, bound
	return c
}

func (p listedProof) linkTo(removals core.Pattern) string {
	c := p.link
	c.Word = removals
	return c.String()
}

func fateOf(word prove.Word) figure.Fate {
	switch {
	case word.Survives:
		return figure.Survives
	case word.DeadEnd:
		return figure.DeadEnd
	}
	return figure.NoTimesFit
}

// figures returns the map of all words, and the chosen word. Without a choice, that is the first to fall.
func (p listedProof) figures(choice core.Pattern, summary string) []Figure {
	words := figure.WordMap{Chosen: slices.IndexFunc(p.Words, func(w prove.Word) bool { return !w.Survives })}
	remark := ""
	if choice != nil {
		remark = "This proof has no word " + format.Shorten(figure.WordText(choice), 24) + ", so here is another. "
	}
	for i, word := range p.Words {
		words.Words, words.Fates = append(words.Words, word.Removals), append(words.Fates, fateOf(word))
		if slices.Equal(word.Removals, choice) {
			words.Chosen, remark = i, ""
		}
	}
	word := p.word(words.Chosen)
	word.Sentence = remark + word.Sentence
	table := word.RowsTable
	if word.Rows == nil {
		table = func() figure.Table { return p.relatedTable(word.Related) }
	}
	return []Figure{
		{
			Title: "The whole proof: choose a word", Term: wordTerm, Summary: summary,
			Draw: words.Draw, Table: figure.Survivors{Counts: p.Survivors}.Table,
		},
		{
			Title:   fmt.Sprintf("The word %s: %v", figure.WordText(word.Removals), words.Fates[words.Chosen]),
			Summary: word.Sentence, Draw: word.Draw, Table: table,
		},
	}
}

// word explains the fate of one word.
func (p listedProof) word(i int) figure.Word {
	removals := p.Words[i].Removals
	w := figure.Word{K: p.K, Share: p.Bound / float64(p.K+1), Removals: removals, Explanation: p.Explain(i)}
	switch fateOf(p.Words[i]) {
	case figure.NoTimesFit:
		w.Sentence = shortfallInWords(w)
	case figure.DeadEnd:
		w.Sentence = "This word needs a future, but every word that could follow it has fallen."
		if w.Before {
			w.Sentence = "This word needs a past, but every word that could come before it has fallen."
		}
		for _, n := range w.Neighbours {
			fallen := p.Words[n.Fell]
			verdict := fateOf(fallen).String()
			if len(fallen.Removals) < len(removals) {
				verdict = "contains " + figure.WordText(fallen.Removals)
			}
			related := figure.Related{Removals: n.Removals, Opens: fallen.Removals, Verdict: verdict}
			w.Related = append(w.Related, related)
		}
	case figure.Survives:
		w.Sentence = "Nothing rules this word out yet, so the proof tries it with one more removal."
		for _, longer := range p.Words {
			if r := longer.Removals; slices.Equal(r[:len(r)-1], removals) {
				w.Related = append(w.Related, figure.Related{Removals: r, Opens: r, Verdict: fateOf(longer).String()})
			}
		}
	}
	return w
}

func shortfallInWords(w figure.Word) string {
	if w.Rows == nil {
		return "No times obey the bound and the rules, though by too little to draw."
	}
	limits := append([]string{"the bound"}, w.Rules()...)
	verb := "allow"
	if len(limits) == 1 {
		verb = "allows"
	}
	// Two digits, rounded down so that the sentence stays true.
	percent := 100 * (1 - w.Reach)
	decimals := max(1-int(math.Floor(math.Log10(percent))), 0)
	scale := math.Pow10(decimals)
	return fmt.Sprintf("Even at the longest that %s %s, the marked gaps end %s%% short of the last save.",
		strings.Join(limits, " and "), verb, strconv.FormatFloat(math.Floor(percent*scale)/scale, 'f', decimals, 64))
}

func (p listedProof) relatedTable(related []figure.Related) figure.Table {
	table := figure.Table{Caption: "The words that overlap with this one", Head: []string{"Removals", "Verdict"}}
	for _, r := range related {
		cells := []string{figure.WordText(r.Removals), r.Verdict}
		table.Rows = append(table.Rows, figure.Row{Cells: cells, Link: p.linkTo(r.Opens)})
	}
	return table
}

// list lets the keyboard choose what the map does.
func (p listedProof) list() *figure.Table {
	var all []figure.Related
	for _, w := range p.Words {
		all = append(all, figure.Related{Removals: w.Removals, Opens: w.Removals, Verdict: fateOf(w).String()})
	}
	table := p.relatedTable(all)
	table.Caption = "The proof, word by word"
	return &table
}
