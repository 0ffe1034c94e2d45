package view

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/figure"
)

// lastListed is kept since explaining every word takes a moment, and each choice of a word shows the proof anew.
var lastListed listedProof

// list explains the words of a proof, and puts them in order.
func list(status prove.Status, opens link.Config) *listedProof {
	if lastListed.K != status.K || lastListed.Bound != status.Bound {
		lastListed = listedProof{Status: status}
		for i := range status.Words {
			lastListed.explanations = append(lastListed.explanations, status.Explain(i))
		}
		simplest := lastListed.simplest()
		rest := slices.DeleteFunc(lastListed.fallen(), func(i int) bool { return i == simplest })
		lastListed.steps = append([]int{simplest}, rest...)
	}
	p := lastListed
	p.link = opens
	return &p
}

// fallen returns the places of the words that fall, length by length. Each comes after those that its reason names.
func (p *listedProof) fallen() (order []int) {
	isPlaced := make([]bool, len(p.Words))
	isReady := func(i int) bool {
		isWaiting := func(n prove.Neighbour) bool { return !isPlaced[n.Fell] }
		return !isPlaced[i] && !p.Words[i].Survives && !slices.ContainsFunc(p.explanations[i].Neighbours, isWaiting)
	}
	for length := range len(p.Survivors) {
		// The first round takes the words that no times fit, and the later ones the dead ends that those leave.
		for round, before := 0, -1; round < 2 || len(order) > before; round++ {
			before = len(order)
			for i, word := range p.Words {
				if len(word.Removals) == length+1 && word.DeadEnd == (round > 0) && isReady(i) {
					order, isPlaced[i] = append(order, i), true
				}
			}
		}
	}
	return order
}

// simplest returns the place of the word whose inequalities have the fewest gaps, if possible without rule 4.
func (p *listedProof) simplest() int {
	const ruleFourInGaps = 100
	simplest, leastEffort := p.fallen()[0], 2*ruleFourInGaps
	for i, explanation := range p.explanations {
		effort := 0
		for _, row := range explanation.Rows {
			effort += len(row)
		}
		if (&figure.Word{K: p.K, Explanation: explanation}).NeedsRuleFour() {
			effort += ruleFourInGaps
		}
		if effort > 0 && effort < leastEffort {
			simplest, leastEffort = i, effort
		}
	}
	return simplest
}

// after returns the word that "Next word" goes to. From a word that is extended, that is the first to fall below it.
func (p *listedProof) after(chosen int) int {
	if step := slices.Index(p.steps, chosen); step >= 0 {
		return p.steps[(step+1)%len(p.steps)]
	}
	start := p.Words[chosen].Removals
	return p.steps[slices.IndexFunc(p.steps, func(i int) bool {
		removals := p.Words[i].Removals
		return len(removals) > len(start) && slices.Equal(removals[:len(start)], start)
	})]
}
