package search

import (
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/viewtest"
)

func TestASearchIsDrawnInItsFrameAndOnlyForItsOwnK(t *testing.T) {
	src := viewtest.SourceOf(t, &View, "view=search&k=6")
	found := progress{
		Options: search.Options{K: 6, Evaluations: 500}, Evaluations: 500,
		Leaders: []search.Found{{Pattern: core.Pattern{1}, Gamma: 1.3, Discrepancy: 1.52}},
		Records: []scene.Point{{X: 1, Y: 3}, {X: 90, Y: 1.52}},
	}
	src.State = state{progress: &found}
	viewtest.CheckFigure(t, src, src.Content().Figures[0], 340, 200)
	found.Options.K = 5
	if content := src.Content(); content.Discrepancy != 0 || content.List != nil {
		t.Errorf("it shows %v", content.Discrepancy)
	}
}

func TestASearchSaysWhenItHasBeatenTheBestKnown(t *testing.T) {
	for below, want := range map[float64]bool{0.001: true, 1e-9: false, -0.001: false} {
		src := viewtest.SourceOf(t, &View, "view=search&k=500")
		best := src.Result.Run().Discrepancy - below
		src.State = state{progress: &progress{
			Options: search.Options{K: 500, Evaluations: 500}, Evaluations: 500,
			Records: []scene.Point{{X: 1, Y: best}},
			Leaders: []search.Found{{Pattern: core.Pattern{1}, Gamma: 1.3, Discrepancy: best}},
		}}
		if meaning := src.Content().Meaning; strings.Contains(meaning, "beats the best known") != want {
			t.Errorf("%v below the best known, it says %q", below, meaning)
		}
	}
}
