package search

import (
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
