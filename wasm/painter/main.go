//go:build js

// Command painter paints the page's frames with Ebitengine, and knows nothing else
// of the page. Every shape becomes textured quads from one sprite sheet, so that a
// frame is one draw call. It runs in a worker, and web/src/ebitengine.js is its other half.
package main

import (
	"image/color"
	"runtime"
	"slices"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"checkpointlab/wasm/internal/draw/frame"
)

var host = js.Global().Get("painterHost")

// A painter draws the frame that it was last given, whenever Ebitengine runs one.
type painter struct {
	data  []byte
	frame frame.Frame
	batch batch
}

func main() {
	// The browser compiles the garbage collector when that first runs, which would otherwise stall a drag.
	runtime.GC()
	p := &painter{frame: frame.Frame{Scale: 1, Grid: 1}}
	host.Set("show", js.FuncOf(func(_ js.Value, args []js.Value) any {
		p.data = slices.Grow(p.data[:0], args[0].Length())[:args[0].Length()]
		js.CopyBytesToGo(p.data, args[0])
		p.frame.Read(p.data)
		return nil
	}))
	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	// Ebitengine caches the pixel ratio, so zooming would blur; the page scales instead.
	// If it cannot run, the program ends, and the page goes on with SVG.
	_ = ebiten.RunGameWithOptions(p, &ebiten.RunGameOptions{
		DisableHiDPI: true, InitUnfocused: true, ScreenTransparent: true,
	})
}

// Update does nothing, since all input goes through the page.
func (*painter) Update() error { return nil }

// Layout leaves the offscreen image tiny and unused: painting the final
// screen directly saves a copy of every pixel.
func (*painter) Layout(int, int) (int, int) { return 1, 1 }

// Draw touches that image, since Ebitengine skips frames in which it has not changed.
// Letting Ebitengine clear it would do too, but costs a draw call.
func (*painter) Draw(offscreen *ebiten.Image) { offscreen.Set(0, 0, color.Transparent) }

func (p *painter) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	b := &p.batch
	// If the sheet runs full, the second try starts with an empty one.
	for tries := 0; tries == 0 || tries == 1 && b.sheet.full; tries++ {
		b.begin(screen, p.frame.Scale, p.frame.Grid)
		for _, panel := range p.frame.Panels {
			b.origin = panel.At
			for i := range panel.Shapes {
				b.shape(&panel.Shapes[i], &p.frame.Palette)
			}
		}
		b.flush()
	}
}
