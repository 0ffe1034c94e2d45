package proof

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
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
		// Dead ends all have the same effort, so each stays after the words that its reason names.
		steps := lastListed.fallen()
		slices.SortStableFunc(steps, func(a, b int) int { return lastListed.effort(a) - lastListed.effort(b) })
		lastListed.steps = steps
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

// effort says how hard a word's reason is to follow: by its gaps, and by whether it needs rule 4 or other words.
func (p *listedProof) effort(i int) (effort int) {
	const ofRuleFour, ofDeadEnd = 100, 1000
	if p.Words[i].DeadEnd {
		return ofDeadEnd
	}
	for _, row := range p.explanations[i].Rows {
		effort += len(row)
	}
	if (&Word{K: p.K, Explanation: p.explanations[i]}).NeedsRuleFour() {
		effort += ofRuleFour
	}
	return effort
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
