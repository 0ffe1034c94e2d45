//go:build js

// Package canvas paints pictures with Ebitengine, and is its only importer. Every
// shape becomes textured quads from one atlas, so that a frame is one draw call.
package canvas

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"checkpointlab/wasm/internal/scene"
)

// A Frame is the pictures to show, each at its place on the canvas.
type Frame struct {
	Panels  []Panel
	Palette scene.Palette
	Scale   float64 // device pixels per CSS pixel
}

// A Panel is a picture with its top left corner.
type Panel struct {
	At      scene.Point
	Picture *scene.Picture
}

// A Painter draws the frame that it was last shown, whenever Ebitengine runs one.
type Painter struct {
	// Painted is called after each frame.
	Painted func()

	frame Frame
	batch batch
}

// Show sets what the next frame draws.
func (p *Painter) Show(frame Frame) { p.frame = frame }

// Run starts Ebitengine. It returns only if that fails, as it does without WebGL 2.
func (p *Painter) Run() error {
	ebiten.SetTPS(ebiten.SyncWithFPS)
	// Ebitengine caches the pixel ratio, so zooming would blur; the page scales instead.
	return ebiten.RunGameWithOptions(game{p}, &ebiten.RunGameOptions{DisableHiDPI: true, InitUnfocused: true, ScreenTransparent: true})
}

// game is the painter as Ebitengine sees it. All input goes through the page.
type game struct{ *Painter }

func (game) Update() error { return nil }

// Layout and Draw leave the offscreen image tiny and unused: painting the final
// screen directly saves a copy of every pixel.
func (game) Layout(int, int) (int, int) { return 1, 1 }

func (game) Draw(*ebiten.Image) {}

func (g game) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	b := &g.batch
	// A full atlas is emptied, and then holds what this one frame needs.
	for tries := 0; tries == 0 || tries == 1 && b.atlas.full; tries++ {
		b.begin(g.frame.Scale)
		for _, panel := range g.frame.Panels {
			b.origin = scene.Point{X: math.Round(panel.At.X * b.scale), Y: math.Round(panel.At.Y * b.scale)}
			for i := range panel.Picture.Shapes {
				b.shape(&panel.Picture.Shapes[i], &g.frame.Palette)
			}
		}
	}
	screen.Clear()
	screen.DrawTriangles32(b.vertices, b.indices, b.atlas.image, &ebiten.DrawTrianglesOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true})
	g.Painted()
}
