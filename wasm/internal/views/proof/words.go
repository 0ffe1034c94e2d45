package proof

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

// A listedProof is a finished proof that has all its words.
type listedProof struct {
	prove.Status
	// link opens the proof with no word chosen.
	link link.Config
	// explanations has one for each word. steps has the places of the words that fall, in the order of "Next word".
	explanations []prove.Explanation
	steps        []int
}

func (p *listedProof) linkTo(removals core.Pattern) string {
	c := p.link
	c.Word = removals
	return c.String()
}

// show fills in the tree of all words, and the chosen word. Without a choice, that is the simplest.
func (p *listedProof) show(content *shell.Content, choice core.Pattern) {
	chosen := slices.IndexFunc(p.Words, func(w prove.Word) bool { return slices.Equal(w.Removals, choice) })
	isMissing := choice != nil && chosen < 0
	if chosen < 0 {
		chosen = p.steps[0]
	}
	word, step := p.word(chosen), slices.Index(p.steps, chosen)
	if isMissing {
		name := format.Shorten(WordText(choice), 24)
		word.Sentence = "This proof has no word " + name + ", so here is another. " + word.Sentence
	}
	title := "Word " + WordText(word.Removals) + ": " + FateOf(p.Words[chosen]).String()
	own := actions{nextLabel: "Next word", nextLink: p.linkTo(p.Words[p.after(chosen)].Removals), document: p.document}
	if step > 0 {
		own.previousLink = p.linkTo(p.Words[p.steps[step-1]].Removals)
	}
	if step >= 0 {
		title += fmt.Sprintf(" (%d of %d)", step+1, len(p.steps))
	}
	if step == len(p.steps)-1 {
		word.Sentence += " That was the last word: none is left, so no schedule reaches " + form.Digits(p.Bound) + "."
		own.nextLabel = "Start over"
	}
	table := word.RowsTable
	if word.Rows == nil {
		table = func() figure.Table { return p.relatedTable(word.Related) }
	}
	content.Figures = []shell.Figure{
		{
			Title: "The whole proof: choose a word", Term: wordTerm, Summary: content.Meaning,
			Draw:     (&WordTree{Words: p.Words, Chosen: word.Removals}).Draw,
			DrawBare: (&WordTree{Words: p.Words, Chosen: word.Removals, IsPlain: true}).Draw,
			Table:    Survivors{Counts: p.Survivors}.Table,
		},
		{Title: title, Summary: word.Sentence, Draw: word.Draw, Table: table},
	}
	content.List, content.Own = p.list(), own
}

// whyPartsMatter says why the proof need not list a word that contains a fallen one.
const whyPartsMatter = " A schedule that makes a word also makes each part of it, " +
	"so a word that contains a fallen word falls too."

// word explains the fate of one word.
func (p *listedProof) word(i int) *Word {
	removals := p.Words[i].Removals
	w := &Word{K: p.K, Removals: removals, Explanation: p.explanations[i]}
	switch FateOf(p.Words[i]) {
	case NoTimesFit:
		w.Sentence = shortfallInWords(w, p.Bound)
	case DeadEnd:
		w.Sentence = "A schedule never ends, so this word needs a future. But one removal later, " +
			"the latest removals would be one of the words below, and each has fallen."
		if w.Before {
			w.Sentence = "We may look as far into a schedule as we like, so this word needs a past. " +
				"But one removal earlier, the latest removals were one of the words below, and each has fallen."
		}
		for _, n := range w.Neighbours {
			w.Related = append(w.Related, related(n.Removals, p.Words[n.Fell]))
		}
	case Extended:
		w.Sentence = "Nothing rules this word out by itself, so the proof tries each removal after it."
		for position := 1; position < p.K; position++ {
			longer := append(slices.Clone(removals), position)
			w.Related = append(w.Related, related(longer, p.listedAs(longer)))
		}
	}
	if slices.ContainsFunc(w.Related, func(r Related) bool { return len(r.Opens) < len(r.Removals) }) {
		w.Sentence += whyPartsMatter
	}
	return w
}

// listedAs returns the word with some removals, whose prefix is extended. If there is none, an end of them has fallen.
func (p *listedProof) listedAs(removals core.Pattern) prove.Word {
	for ; ; removals = removals[1:] {
		at := slices.IndexFunc(p.Words, func(w prove.Word) bool { return slices.Equal(w.Removals, removals) })
		if at >= 0 {
			return p.Words[at]
		}
	}
}

// related describes a sequence of removals that a word's sentence refers to. The proof lists either that
// sequence or a fallen part of it, and the listed word gives the fate and is the one that a click opens.
func related(removals core.Pattern, listed prove.Word) Related {
	verdict := FateOf(listed).String()
	if len(listed.Removals) < len(removals) {
		verdict = "contains " + WordText(listed.Removals)
	}
	return Related{Removals: removals, Opens: listed.Removals, Verdict: verdict}
}

func shortfallInWords(w *Word, bound float64) string {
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
	sentence := fmt.Sprintf("A gap may be only c = %s/%d ≈ %s of the time at which it arises. ",
		form.Digits(bound), w.K+1, format.Fixed(bound/float64(w.K+1), 3))
	if w.NeedsRuleFour() {
		sentence += ruleFourInWords(w)
	}
	sentence += "The gaps must fill the time up to " + TimeName(len(w.Times)-1) + ". "
	return sentence + fmt.Sprintf("But at the longest that %s %s, they end %s%% short.",
		limits, verb, format.RoundedDown(percent, decimals))
}

// ruleFourInWords spells the rule out for the first row that uses it.
func ruleFourInWords(w *Word) string {
	var gaps, terms []string
	exception := ""
	for _, gap := range w.Rows[slices.IndexFunc(w.Rows, w.usesRuleFour)] {
		if gap.Rule != prove.StartingGap {
			continue
		}
		if exception == "" && gap.Scale > w.K-len(gaps) {
			exception = gapText(gap) + " cannot have arisen before " + TimeName(gap.To) + ". "
		}
		gaps, terms = append(gaps, gapText(gap)), append(terms, termText(gap))
	}
	return fmt.Sprintf("Each save lengthens only one gap, so the old gaps %s add up to at most %s (rule 4). %s",
		strings.Join(gaps, ", "), strings.Join(terms, " + "), exception)
}

func (p *listedProof) relatedTable(words []Related) figure.Table {
	table := figure.Table{Caption: "The words that overlap with this one", Head: []string{"Removals", "Verdict"}}
	for _, r := range words {
		cells := []string{WordText(r.Removals), r.Verdict}
		table.Rows = append(table.Rows, figure.Row{Cells: cells, Link: p.linkTo(r.Opens)})
	}
	return table
}

// list returns a table of the words, so that a keyboard can choose a word as a pointer does in the tree.
func (p *listedProof) list() *figure.Table {
	all := make([]Related, len(p.Words))
	for i, w := range p.Words {
		all[i] = related(w.Removals, w)
	}
	table := p.relatedTable(all)
	table.Caption = "The proof, word by word"
	return &table
}
