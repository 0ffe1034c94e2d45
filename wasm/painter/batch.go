//go:build js

package main

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"checkpointlab/wasm/internal/draw/scene"
)

// A batch draws the shapes of a frame as quads, in device pixels.
type batch struct {
	mesh
	sheet       sheet
	scale, grid float64
	origin      scene.Point
}

func (b *batch) begin(screen ebiten.FinalScreen, scale, grid float64) {
	b.sheet.prepare(scale)
	b.screen, b.sprites, b.scale, b.grid = screen, b.sheet.image, scale, grid
	screen.Clear()
}

func (b *batch) device(x, y float64) scene.Point {
	return scene.Point{X: b.origin.X + x*b.scale, Y: b.origin.Y + y*b.scale}
}

func (b *batch) shape(s *scene.Shape, palette *scene.Palette) {
	red, green, blue := palette[s.Ink].RGB()
	b.colour = [4]float32{float32(red) / 255, float32(green) / 255, float32(blue) / 255, 1 - s.Transparency}
	at := b.device(s.X, s.Y)
	switch s.Kind {
	case scene.RectKind:
		b.rect(at, s.W*b.scale, s.H*b.scale)
	case scene.DotKind:
		b.dot(at, b.sheet.disc(s.W*b.scale))
	case scene.LineKind:
		b.line(s)
	case scene.TextKind:
		b.text(at, s)
	case scene.ShadeKind:
		b.shade(s)
	}
}

// rect keeps to whole pixels, so that edges are sharp and a rule is the same width wherever it lies.
func (b *batch) rect(at scene.Point, width, height float64) {
	box := scene.Box{X: b.round(at.X), Y: b.round(at.Y), W: b.snap(at.X, width), H: b.snap(at.Y, height)}
	b.box(box, b.sheet.solid)
}

func (b *batch) round(x float64) float64 { return b.grid * math.Floor(x/b.grid+0.5) }

func (b *batch) snap(from, length float64) float64 {
	const rule = 4
	if length < rule*b.grid {
		return max(b.round(length), b.grid)
	}
	return b.round(from+length) - b.round(from)
}

func (b *batch) shade(s *scene.Shape) {
	top, fade := s.Points[0].Y, float32(0)
	if height := s.Points[len(s.Points)-1].Y - top; height > 0 {
		fade = (s.BottomTransparency - s.Transparency) / float32(height)
	}
	for i := 0; i+2 <= len(s.Points); i += 2 {
		b.makeRoom()
		for _, point := range s.Points[i : i+2] {
			b.colour[3] = 1 - s.Transparency - fade*float32(point.Y-top)
			b.vertex(b.device(point.X, point.Y), b.sheet.solid.X, b.sheet.solid.Y)
		}
		if i > 0 {
			b.joinLastFour()
		}
	}
}

func (b *batch) dot(centre scene.Point, disc scene.Box) { b.box(scene.Around(centre, disc.W/2), disc) }

// segment stretches the middle column of a disc along a line, which gives it smooth edges.
func (b *batch) segment(from, to scene.Point, length float64, disc scene.Box) {
	dx, dy := (from.Y-to.Y)/length*disc.H/2, (to.X-from.X)/length*disc.H/2
	b.quad([4]scene.Point{
		{X: from.X - dx, Y: from.Y - dy},
		{X: to.X - dx, Y: to.Y - dy},
		{X: from.X + dx, Y: from.Y + dy},
		{X: to.X + dx, Y: to.Y + dy},
	}, scene.Box{X: disc.X + disc.W/2, Y: disc.Y, H: disc.H})
}

func (b *batch) line(s *scene.Shape) {
	width, dash := float64(s.LineWidth)*b.scale, float64(s.Dash)*b.scale
	disc := b.sheet.disc(width)
	stroke := func(from, to scene.Point, length float64) {
		switch {
		case len(s.Points) == 2 && from.X == to.X:
			b.rect(scene.Point{X: from.X - width/2, Y: min(from.Y, to.Y)}, width, length)
		case len(s.Points) == 2 && from.Y == to.Y:
			b.rect(scene.Point{X: min(from.X, to.X), Y: from.Y - width/2}, length, width)
		default:
			b.segment(from, to, length, disc)
		}
	}
	travelled := 0.0
	from := b.device(s.Points[0].X, s.Points[0].Y)
	for i, point := range s.Points[1:] {
		to := b.device(point.X, point.Y)
		length := math.Hypot(to.X-from.X, to.Y-from.Y)
		along := func(distance float64) scene.Point {
			return scene.Point{X: from.X + (to.X-from.X)*distance/length, Y: from.Y + (to.Y-from.Y)*distance/length}
		}
		switch {
		case !(length > 0):
			continue
		case dash > 0:
			for start := -math.Mod(travelled, 2*dash); start < length; start += 2 * dash {
				if a, z := max(start, 0), min(start+dash, length); z > a {
					stroke(along(a), along(z), z-a)
				}
			}
		default:
			stroke(from, to, length)
			if i > 0 && width > 2.5 {
				b.dot(from, disc) // a thick line would crack at its joints
			}
		}
		from, travelled = to, travelled+length
	}
}

func (b *batch) text(at scene.Point, s *scene.Shape) {
	face := b.sheet.face(s.FontSize, s.Bold)
	width := 0.0
	for _, r := range s.Text {
		width += b.sheet.letter(face, r).advance
	}
	x, y := at.X-width*float64(s.Anchor)/2, b.round(at.Y)
	for _, r := range s.Text {
		l := b.sheet.letter(face, r)
		if r != ' ' {
			whole, sprite := b.sheet.glyph(face, l, x)
			b.box(scene.Box{X: whole - glyphMargin, Y: y - face.ascent, W: sprite.W, H: sprite.H}, sprite)
		}
		x += l.advance
	}
}
