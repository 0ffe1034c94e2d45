package frame

import (
	"reflect"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
)

func TestAFrameComesBackAsItWas(t *testing.T) {
	shapes := []scene.Shape{
		{
			Kind:     scene.TextKind,
			Bold:     true,
			Anchor:   scene.End,
			FontSize: 11,
			Box:      scene.Box{X: 1, Y: 2.5},
			Text:     "γ = 2",
		},
		{
			Kind: scene.LineKind, Paint: scene.Paint{Ink: scene.Warn, Transparency: 0.25}, LineWidth: 2, Dash: 3,
			BottomTransparency: 0.5, Points: []scene.Point{{X: 1, Y: 2}, {X: 3, Y: 4}},
		},
		{Kind: scene.RectKind, Box: scene.Box{X: 1, Y: 2, W: 3, H: 4}},
	}
	var read Frame
	// The second is smaller, so it lands in the memory of the first.
	for _, written := range []Frame{
		{
			Panels:  []Panel{{scene.Point{X: 5, Y: 6}, shapes}, {scene.Point{}, shapes[1:]}},
			Palette: scene.Dark, Scale: 1.5,
		},
		{Panels: []Panel{{scene.Point{X: 7}, shapes[2:]}}, Palette: scene.Light, Scale: 2, Grid: 2},
	} {
		read.Read(written.Append(nil))
		if !reflect.DeepEqual(read, written) {
			t.Errorf("got %+v, want %+v", read, written)
		}
	}
}
