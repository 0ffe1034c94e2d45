package compare

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
)

func TestAComparisonShowsEveryPointAndNamesEveryLine(t *testing.T) {
	c := Comparison{
		FirstK: 2, LastK: 64,
		Lines: []Line{
			{Name: "good", Points: []scene.Point{{X: 2, Y: 1.5}, {X: 64, Y: 1.39}}},
			{Name: "same", Points: []scene.Point{{X: 2, Y: 1.5}, {X: 64, Y: 1.39}}},
			{Name: "awful", Points: []scene.Point{{X: 9, Y: 60}}},
		},
		Singles: []Single{{Name: "A", Title: "pinned", Point: scene.Point{X: 100, Y: 1.6}}},
		Chosen:  Single{Name: "chosen", Title: "chosen", Point: scene.Point{X: 4, Y: 900}},
	}
	for _, width := range []float64{200, 900} {
		drawing, said := c.Draw(width, 200), ""
		for _, shape := range drawing.Shapes {
			said += shape.Text + "|"
		}
		for x := 0.0; x < width; x += 5 {
			for y := 0.0; y < 200; y += 5 {
				said += drawing.Probe(scene.Point{X: x, Y: y}).Tip
			}
		}
		for _, words := range []string{
			"|good|", "|same|", "|awful|", "A (1.600 at k = 100, off the chart)", "chosen (900.000 at k = 4, off",
			"good\nk = 64: 1.390000", "awful\nk = 9: 60.000000",
		} {
			if !strings.Contains(said, words) {
				t.Errorf("at a width of %v it lacks %q", width, words)
			}
		}
	}
}
