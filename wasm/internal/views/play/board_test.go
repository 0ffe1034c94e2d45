package play

import (
	"slices"
	"testing"

	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/figure/figuretest"
)

func TestGivingUpACheckpointCostsItsTwoGaps(t *testing.T) {
	b := Board{Game: game.Game{Current: game.State{Held: []float64{1, 3, 4}, Now: 8}}}
	if got := []float64{b.cost(1), b.cost(2), b.cost(3)}; !slices.Equal(got, []float64{1.5, 1.5, 2.5}) {
		t.Errorf("got %v", got)
	}
}

func TestThePresentOfAGameIsOnTheScaleOfItsMoves(t *testing.T) {
	r := figure.NewRun(figuretest.Solved(t, "alg=simple&k=4&gamma=1.4"))
	g := game.Replay(r.Schedule, []game.Move{{Time: 1.2, Position: 2}}, 1.5)
	rows := figuretest.DotsByRow(Board{Game: g, Rival: g}.Draw(900, 400).Picture)
	if now, lastSave := rows[0], rows[3]; len(now) != 4 || !slices.Equal(now, lastSave) {
		t.Errorf("the present has dots at %v, and its save at %v", now, lastSave)
	}
}
