package game

import (
	"math"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/search"
)

func bestKnown(t *testing.T, k int) core.Schedule {
	t.Helper()
	best, err := search.BestKnown(k)
	if err != nil {
		t.Fatal(err)
	}
	return best.Schedule
}

func TestPlayingAScheduleScoresItsDiscrepancy(t *testing.T) {
	s := bestKnown(t, 7)
	var moves []Move
	for _, step := range s.Replay(2)[1:] {
		moves = append(moves, Move{Time: step.Time, Position: step.Position})
	}
	if g := Replay(s, moves, 0); math.Abs(g.Worst-s.Discrepancy()) > 1e-12 || !g.Counts() {
		t.Errorf("scored %v, want %v", g.Worst, s.Discrepancy())
	}
	if early, idle := Replay(
		s,
		moves[:1],
		0,
	), Replay(
		s,
		nil,
		Goal,
	); early.Counts() || !idle.Counts() ||
		idle.Worst != 8*0.75 {
		t.Errorf("one move counts: %v; waiting scores %v", early.Counts(), idle.Worst)
	}
}
