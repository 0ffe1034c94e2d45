// Package game scores the play view, in which a student moves the checkpoints.
package game

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// Goal is the factor by which time has to grow before a score counts. It is part
// of link version 1.
const Goal = 4

// A Position is the checkpoints at some time.
type Position struct {
	Held []float64
	Now  float64
}

// Longest returns the longest interval, which may be the one still growing. Of
// equals it takes the newest, so that rounding does not make the choice flicker.
func (p Position) Longest() core.Interval {
	const beyondRounding = 1 + 1e-12
	longest := core.Interval{From: p.Held[len(p.Held)-1], To: p.Now}
	for i, t := range slices.Backward(p.Held) {
		before := 0.0
		if i > 0 {
			before = p.Held[i-1]
		}
		if t-before > beyondRounding*longest.Length() {
			longest = core.Interval{From: before, To: t}
		}
	}
	return longest
}

// Discrepancy returns q at this position.
func (p Position) Discrepancy() float64 { return float64(len(p.Held)+1) * p.Longest().Length() / p.Now }

func (p Position) after(move link.Move) Position {
	return Position{slices.Concat(p.Held[:move.Position-1], p.Held[move.Position:], []float64{move.Time}), move.Time}
}

// A Game is a link's moves, replayed.
type Game struct {
	// Saves has the start and then the position after each move.
	Saves   []Position
	Current Position
	// Worst is the largest discrepancy so far. It can only peak at a save or now.
	Worst float64
}

// Replay plays checked moves from a schedule's start, and lets time run on to now.
func Replay(start core.Schedule, moves []link.Move, now float64) Game {
	position := Position{start.Held(0), 1}
	g := Game{Saves: []Position{position}, Worst: position.Discrepancy()}
	for _, move := range moves {
		position = position.after(move)
		g.Saves, g.Worst = append(g.Saves, position), max(g.Worst, position.Discrepancy())
	}
	g.Current = Position{position.Held, max(now, position.Now)}
	g.Worst = max(g.Worst, g.Current.Discrepancy())
	return g
}

// Counts reports whether time has grown enough for Worst to be a score.
func (g Game) Counts() bool { return g.Current.Now >= Goal }

// Window returns the times worth choosing for the next save: from the last one
// until the growing interval alone is clearly too long.
func (g Game) Window() (from, to float64) {
	const tooLong = 2.2
	from = g.Saves[len(g.Saves)-1].Now
	return from, from / (1 - tooLong/float64(len(g.Current.Held)+1))
}
