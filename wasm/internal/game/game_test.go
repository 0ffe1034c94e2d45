package game

import (
	"math"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/link"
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

func TestFollowingTheHintsPlaysWell(t *testing.T) {
	for _, k := range []int{2, 3, 5, 8, 16, 32} {
		s := bestKnown(t, k)
		var moves []Move
		g := Replay(s, nil, 0)
		for !g.Counts() && len(moves) < link.MaxMoves {
			moves = append(moves, g.Hint())
			g = Replay(s, moves, 0)
		}
		if !g.Counts() || g.Worst > s.Discrepancy()+0.1 {
			t.Errorf("k = %d: the hints score %v, and the best known %v", k, g.Worst, s.Discrepancy())
		}
	}
}

func TestThereIsAHintAfterTheWorstPlay(t *testing.T) {
	for _, k := range []int{2, 9, 32} {
		g := Replay(
			bestKnown(t, k),
			[]Move{{Time: 1, Position: 1}, {Time: 1e6, Position: k}, {Time: 1e6, Position: 1}},
			0,
		)
		if hint := g.Hint(); hint.Position < 1 || hint.Position > k || hint.Time <= 1e6 {
			t.Errorf("k = %d: got %+v", k, hint)
		}
	}
}
