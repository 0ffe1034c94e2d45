package play

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/figure/figuretest"
	"checkpointlab/wasm/internal/format"
)

// followHints plays on until a time, with each time rounded as the page rounds it.
func followHints(start core.Schedule, moves []game.Move, goal, until float64) game.Game {
	g := game.Replay(start, moves, 0)
	for g.Current.Now < until {
		hint := hintFor(g, start, goal)
		hint.Time = format.Round(hint.Time, 11)
		if hint.Position == 0 || hint.Time > until {
			return game.Replay(start, moves, min(hint.Time, until))
		}
		moves = append(slices.Clip(moves), hint)
		g = game.Replay(start, moves, 0)
	}
	return g
}

func keeps(g game.Game, goal float64) bool { return g.Worst <= goal+5e-7 }

func TestHintsKeepTheBestKnownOverSeveralPeriods(t *testing.T) {
	for k := 2; k <= 32; k++ {
		s := bestKnown(t, k)
		until := min(max(math.Pow(s.Gamma, 4), 2*game.Goal), 1e9)
		if g := followHints(s, nil, s.Discrepancy(), until); !keeps(g, s.Discrepancy()) || g.Current.Now < until {
			t.Errorf("k = %d: the hints reach time %v with %v, and not %v", k, g.Current.Now, g.Worst, s.Discrepancy())
		}
	}
}

// canFinish tries every sequence of removals, with none of the search's short cuts.
func canFinish(l *line, times []float64, held []int) bool {
	latest := times[len(times)-1] / (1 - l.share)
	if latest >= l.end {
		return true
	}
	after := slices.Concat(held, []int{len(times)})
	for position := 1; position < len(held); position++ {
		// Without a limit, the newest checkpoint could be given up again and again.
		if position == len(held)-1 && len(l.merges) > 1 {
			continue
		}
		longer := *l
		longer.merges = append(slices.Clip(l.merges), merge{position, after[position-1], after[position+1]})
		tried := slices.Concat(times, []float64{latest})
		if longer.settle(tried) && canFinish(&longer, tried, slices.Concat(after[:position], after[position+1:])) {
			return true
		}
	}
	return false
}

func canKeep(g game.Game, goal float64) bool {
	last := g.Saves[len(g.Saves)-1]
	held := make([]int, len(last.Held)+1)
	for i := range held {
		held[i] = i
	}
	l := line{share: goal / float64(len(held)), end: game.Goal, fixed: len(last.Held), work: math.MaxInt}
	return keeps(g, goal) && canFinish(&l, slices.Concat([]float64{0}, last.Held), held)
}

func TestHintsKeepTheGoalWheneverItCanStillBeKept(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	kept, lost := 0, 0
	for k := 2; k <= 12; k++ {
		s := bestKnown(t, k)
		goal := s.Discrepancy()
		for range 150 {
			// The visitor follows the schedule for a while, and then saves early or gives up another checkpoint.
			moves := game.Following(s, 1+2.5*random.Float64()).Moves
			before, slip := s.Time(len(moves)), game.MoveOf(s, len(moves)+1)
			slip.Time -= (slip.Time - before) * math.Pow(random.Float64(), 4) * 0.9
			if random.IntN(3) == 0 {
				slip.Position = 1 + random.IntN(k)
			}
			moves = append(moves, slip)
			isPossible := canKeep(game.Replay(s, moves, 0), goal)
			if g := followHints(s, moves, goal, game.Goal); keeps(g, goal) != isPossible {
				t.Errorf("k = %d, after %v: the hints score %v for a goal of %v", k, moves, g.Worst, goal)
			}
			if isPossible {
				kept++
			} else {
				lost++
			}
		}
	}
	if kept < 80 || lost < 80 {
		t.Errorf("%d games could be kept and %d not, which tests too little", kept, lost)
	}
}

func TestHintsPlayWellFromAPoorStart(t *testing.T) {
	if testing.Short() {
		t.Skip("it plays whole games by hints, up to k = 32")
	}
	for _, k := range []int{3, 5, 8, 16, 32} {
		start, err := core.Linear(k, core.LinearAlpha)
		if err != nil {
			t.Fatal(err)
		}
		if g := followHints(start, nil, bestKnown(t, k).Discrepancy(), game.Goal); g.Worst > start.Discrepancy() {
			t.Errorf("k = %d: the hints score %v, and Linear itself %v", k, g.Worst, start.Discrepancy())
		}
	}
}

func TestThereIsAHintAfterTheWorstPlay(t *testing.T) {
	for _, k := range []int{2, 9, 32} {
		s := bestKnown(t, k)
		g := game.Replay(s, []game.Move{{Time: 1, Position: 1}, {Time: 1e6, Position: k}, {Time: 1e6, Position: 1}}, 0)
		if hint := hintFor(g, s, s.Discrepancy()); hint.Position < 1 || hint.Position > k || hint.Time <= 1e6 {
			t.Errorf("k = %d: got %+v", k, hint)
		}
	}
}

func bestKnown(t *testing.T, k int) core.Schedule {
	t.Helper()
	return figure.NewRun(figuretest.Solved(t, fmt.Sprint("alg=best&k=", k))).Schedule
}
