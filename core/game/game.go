// Package game scores a game, in which a student moves the checkpoints. The page, the command and marking all use it.
package game

import (
	"slices"

	"checkpointlab/core"
)

// Goal is the factor by which time has to grow before a score counts. It is part
// of link version 1.
const Goal = 4

// A Move saves at a time, and gives up the checkpoint at a position, counted from 1.
type Move struct {
	Time     float64
	Position int
}

// A State is the checkpoints at some time.
type State struct {
	Held []float64
	Now  float64
}

// Longest returns the longest interval, which may be the one still growing. Of
// equals it takes the newest, so that rounding does not make the choice flicker.
func (s State) Longest() core.Interval {
	const beyondRounding = 1 + 1e-12
	longest := core.Interval{From: s.Held[len(s.Held)-1], To: s.Now}
	toBeat := beyondRounding * longest.Length()
	for i := len(s.Held) - 1; i >= 0; i-- {
		before := 0.0
		if i > 0 {
			before = s.Held[i-1]
		}
		if length := s.Held[i] - before; length > toBeat {
			longest, toBeat = core.Interval{From: before, To: s.Held[i]}, beyondRounding*length
		}
	}
	return longest
}

// LongestGaps returns the longest interval and any that the eye cannot tell from it, the oldest first.
func (s State) LongestGaps() (gaps []core.Interval) {
	const alike = 0.995
	least := alike * s.Longest().Length()
	before := 0.0
	for _, time := range s.Held {
		if time-before >= least {
			gaps = append(gaps, core.Interval{From: before, To: time})
		}
		before = time
	}
	if s.Now-before >= least {
		gaps = append(gaps, core.Interval{From: before, To: s.Now})
	}
	return gaps
}

// Discrepancy returns q at this state.
func (s State) Discrepancy() float64 {
	longest, before := 0.0, 0.0
	for _, time := range s.Held {
		longest, before = max(longest, time-before), time
	}
	return float64(len(s.Held)+1) * max(longest, s.Now-before) / s.Now
}

// After returns the state just after a move.
func (s State) After(move Move) State {
	held := slices.Concat(s.Held[:move.Position-1], s.Held[move.Position:], []float64{move.Time})
	return State{held, move.Time}
}

// A Game is some moves, replayed.
type Game struct {
	Moves []Move
	// Saves has the start and then the state after each move.
	Saves   []State
	Current State
	// Worst is the largest discrepancy so far. It can only peak at a save or now.
	Worst float64
}

// Replay plays checked moves from a schedule's start, and lets time run on to now.
func Replay(start core.Schedule, moves []Move, now float64) Game {
	state := State{start.Held(0), 1}
	g := Game{Moves: moves, Saves: []State{state}, Worst: state.Discrepancy()}
	for _, move := range moves {
		state = state.After(move)
		g.Saves = append(g.Saves, state)
		g.Worst = max(g.Worst, state.Discrepancy())
	}
	g.Current = State{state.Held, max(now, state.Now)}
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

// Following returns the game that a schedule plays by itself until a time.
func Following(s core.Schedule, now float64) Game {
	moves := make([]Move, s.StepAt(now))
	for i := range moves {
		moves[i] = MoveOf(s, i+1)
	}
	return Replay(s, moves, now)
}

// MoveOf returns the move that a schedule makes at a step, counted from 1.
func MoveOf(s core.Schedule, step int) Move {
	return Move{Time: s.Time(step), Position: s.Pattern[(step-1)%len(s.Pattern)]}
}
