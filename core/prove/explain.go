package prove

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/words"
)

// A Row is one inequality between a word's times, which are t(0) = 0, the k checkpoints
// held before it, and its saves. It is a list of spans. If IsGaps, they lie end to end and
// their sum is at most that of their c·t(Scale), where c is Bound/(K+1). Otherwise it has
// one span, which is at least that long.
type Row = words.Row

// A Span is the time from t(From) to t(To), which its Rule compares with c·t(Scale).
type Span = words.Span

// A Rule is the reason for a [Span].
type Rule = words.Rule

// The rules. docs/proof.md states them.
const (
	StartingGap   = words.StartingGap
	MergedGap     = words.MergedGap
	NewestGap     = words.NewestGap
	ThreeInARow   = words.ThreeInARow
	LeftNeighbour = words.LeftNeighbour
	InOrder       = words.InOrder
)

// An Explanation says why a word fell: by its Rows, or for want of Neighbours.
type Explanation struct {
	// Times has t(0) and on: each as late as the word's rows allow, if the last is 1.
	Times []float64
	// Rows cannot all hold. If the last save is at time 1 and no time is later, they allow
	// it only up to Reach, which is below 1. None of them can be left out.
	Rows  []Row
	Reach float64
	// Neighbours has a word for each removal that could come after this one, or Before it.
	Neighbours []Neighbour
	Before     bool
}

// A Neighbour overlaps a word in all but one removal.
type Neighbour struct {
	Removals core.Pattern
	// Fell is the place in Words of the neighbour, or of the part of it that fell earlier.
	Fell int
}

// Explain says why Words[i] fell. A word that survives gets only its Times.
func (s Status) Explain(i int) Explanation {
	word := s.Words[i]
	letters := make([]byte, len(word.Removals))
	for j, position := range word.Removals {
		letters[j] = byte(position)
	}
	conflict := words.Explain(s.K, s.Bound, letters)
	e := Explanation{Times: conflict.Times}
	switch word.Reason {
	case reasons[words.Impossible]:
		e.Rows, e.Reach = conflict.Rows, conflict.Reach
	case reasons[words.NothingFollows], reasons[words.NothingPrecedes]:
		e.Before = word.Reason == reasons[words.NothingPrecedes]
		for position := 1; position < s.K; position++ {
			next := make(core.Pattern, len(letters))
			if e.Before {
				copy(next[1:], word.Removals)
				next[0] = position
			} else {
				copy(next, word.Removals[1:])
				next[len(next)-1] = position
			}
			e.Neighbours = append(e.Neighbours, Neighbour{next, s.fallenPart(next)})
		}
	}
	return e
}

// fallenPart finds the shortest stretch of some removals that is listed as fallen.
func (s Status) fallenPart(removals core.Pattern) int {
	return slices.IndexFunc(s.Words, func(w Word) bool {
		for from := 0; !w.Survives && from+len(w.Removals) <= len(removals); from++ {
			if slices.Equal(removals[from:][:len(w.Removals)], w.Removals) {
				return true
			}
		}
		return false
	})
}
