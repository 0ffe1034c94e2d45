package explore_test

import (
	"testing"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/explore"
)

// markOf returns what a pointer on the curve's ring of one colour means, and all that the curve says.
func markOf(t *testing.T, b *shelltest.Browser, ink scene.Ink) (intent figure.Intent, labels string) {
	t.Helper()
	drawing := b.Screen().Figures[1].Draw(700, 240)
	for i, shape := range drawing.Shapes {
		labels += shape.Text + "\n"
		isRing := shape.Kind == scene.DotKind && drawing.Shapes[min(i+1, len(drawing.Shapes)-1)].Ink == scene.Paper
		if isRing && shape.Ink == ink && intent == nil {
			intent = drawing.Probe(scene.Point{X: shape.X, Y: shape.Y}).Intent
		}
	}
	if intent == nil {
		t.Fatalf("%s has no such ring", b.Link())
	}
	return intent, labels
}

func TestAMarkSaysWhoseItIsAndChoosingItGivesItsNumber(t *testing.T) {
	for ink, mark := range map[scene.Ink]string{
		scene.Accent: "best times for this pattern: ", scene.Strong: "Linear’s best: ",
	} {
		b := shelltest.Open(t, "k=3&alpha=1")
		intent, labels := markOf(t, b, ink)
		b.Do(shell.Tap{Intent: intent}).Settle()
		b.ExpectIn(labels, mark+format.Brief(b.Shell.Content().Discrepancy))
	}
}

func TestADragOverTheLPsMarkKeepsTheAlgorithm(t *testing.T) {
	b := shelltest.Open(t, "k=3")
	intent, _ := markOf(t, b, scene.Accent)
	b.Expect(b.Hold(explore.SetGamma{Gamma: 2.4}, intent).Text("discrepancy"), "1.527864")
	b.Hold(explore.SetGamma{Gamma: 3}).LetGo().Expect(b.Value("alg"), "linear")
	b.ExpectTheLinksNumber()
}
