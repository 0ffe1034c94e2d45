//go:build js

package main

import (
	"fmt"
	"image"
	"math"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"checkpointlab/wasm/internal/draw/scene"
)

const (
	glyphMargin = 2
	// phases is the sub-pixel positions that a letter is drawn at, for even spacing.
	phases = 3
	// discSteps is the sizes of disc per pixel of diameter.
	discSteps = 4
)

// A sheet is white sprites, made when first needed. Letters come from the
// browser's 2D canvas, which spares the download a font and a rasteriser.
type sheet struct {
	image *ebiten.Image
	scale float64
	full  bool

	x, y, shelf int
	solid       scene.Box
	discs       map[int]scene.Box
	// lastDisc is the one that was last asked for. Most dots are like the one before.
	lastDisc     scene.Box
	lastDiameter float64
	faces        map[faceKey]*face
	context      js.Value
}

type faceKey struct {
	size float32
	bold bool
}

type face struct {
	font           string
	ascent, height float64
	letters        map[rune]*letter
}

type letter struct {
	text    string
	advance float64
	sprites [phases]scene.Box
}

// prepare empties the sheet if it is full or was made for another scale.
func (s *sheet) prepare(scale float64) {
	if s.image != nil && s.scale == scale && !s.full {
		return
	}
	if s.image != nil {
		s.image.Deallocate()
	}
	side := 512
	for side < 2048 && float64(side) < 400*scale {
		side *= 2
	}
	scratch := host.Call("newCanvas")
	scratch.Set("width", side/4)
	scratch.Set("height", side/4)
	*s = sheet{
		image: ebiten.NewImageWithOptions(image.Rect(0, 0, side, side), &ebiten.NewImageOptions{Unmanaged: true}),
		scale: scale, discs: map[int]scene.Box{}, faces: map[faceKey]*face{},
		context: scratch.Call("getContext", "2d", map[string]any{"willReadFrequently": true}),
	}
	patch := s.add(3, 3, func(int) byte { return 255 })
	s.solid = scene.Box{X: patch.X + 1.5, Y: patch.Y + 1.5}
}

// add stores a sprite, given the coverage of each pixel in reading order.
func (s *sheet) add(width, height int, coverage func(pixel int) byte) scene.Box {
	side := s.image.Bounds().Dx()
	if s.x+width > side {
		s.x, s.y, s.shelf = 0, s.y+s.shelf+1, 0
	}
	if s.y+height > side || width > side {
		s.full = true
		return scene.Box{}
	}
	pixels := make([]byte, 4*width*height)
	for i := 0; i < len(pixels); i += 4 {
		alpha := coverage(i / 4)
		pixels[i], pixels[i+1], pixels[i+2], pixels[i+3] = alpha, alpha, alpha, alpha
	}
	s.image.SubImage(image.Rect(s.x, s.y, s.x+width, s.y+height)).(*ebiten.Image).WritePixels(pixels)
	box := scene.Box{X: float64(s.x), Y: float64(s.y), W: float64(width), H: float64(height)}
	s.x, s.shelf = s.x+width+1, max(s.shelf, height)
	return box
}

func (s *sheet) disc(diameter float64) scene.Box {
	if diameter == s.lastDiameter && s.lastDisc.W > 0 {
		return s.lastDisc
	}
	key := int(math.Round(diameter * discSteps))
	box, known := s.discs[key]
	if !known {
		radius := float64(key) / discSteps / 2
		reach := int(radius + 1.5)
		side := 2*reach + 1
		box = s.add(side, side, func(pixel int) byte {
			distance := math.Hypot(float64(pixel%side-reach), float64(pixel/side-reach))
			return byte(255 * max(0, min(radius+0.5-distance, 1)))
		})
		s.discs[key] = box
	}
	s.lastDisc, s.lastDiameter = box, diameter
	return box
}

func (s *sheet) face(size float32, bold bool) *face {
	key := faceKey{size, bold}
	if s.faces[key] == nil {
		pixels := float64(size) * s.scale
		weight := 400
		if bold {
			weight = 700
		}
		s.faces[key] = &face{
			font:   fmt.Sprintf("%d %.2fpx %s", weight, pixels, scene.FontFamily),
			ascent: math.Ceil(pixels) + 1, height: math.Ceil(1.3*pixels) + 2, letters: map[rune]*letter{},
		}
		// A drag brings ever new numbers, and making their sprites one by one would make it stutter.
		for _, digit := range "0123456789." {
			for phase := range phases {
				s.glyph(s.faces[key], s.letter(s.faces[key], digit), (float64(phase)+0.5)/phases)
			}
		}
	}
	return s.faces[key]
}

func (s *sheet) letter(f *face, r rune) *letter {
	l := f.letters[r]
	if l == nil {
		s.context.Set("font", f.font)
		l = &letter{text: string(r), advance: s.context.Call("measureText", string(r)).Get("width").Float()}
		f.letters[r] = l
	}
	return l
}

// glyph returns the whole pixel at or before x, and a letter's sprite for the remainder.
func (s *sheet) glyph(f *face, l *letter, x float64) (whole float64, sprite scene.Box) {
	const sharpEnough = 2 // the scale from which whole pixels are fine
	whole, phase := math.Floor(x), int((x-math.Floor(x))*phases)
	if s.scale >= sharpEnough {
		whole, phase = math.Round(x), 0
	}
	if l.sprites[phase].W == 0 {
		width, height := int(l.advance)+2*glyphMargin+2, int(f.height)
		s.context.Call("clearRect", 0, 0, 2*width, 2*height)
		s.context.Set("font", f.font)
		s.context.Call("fillText", l.text, glyphMargin+float64(phase)/phases, f.ascent)
		pixels := make([]byte, 4*width*height)
		js.CopyBytesToGo(pixels, s.context.Call("getImageData", 0, 0, width, height).Get("data"))
		l.sprites[phase] = s.add(width, height, func(pixel int) byte { return pixels[4*pixel+3] })
	}
	return whole, l.sprites[phase]
}
