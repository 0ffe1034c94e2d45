// Package frame is all that the page tells the painter: which pictures go where.
// A frame has thousands of numbers and is sent at every move of a slider, so it
// is packed as plain 32-bit words. gob would take longer than painting it.
package frame

import (
	"encoding/binary"
	"math"

	"checkpointlab/wasm/internal/draw/scene"
)

// A Frame is the pictures to show, each at its place on the canvas.
type Frame struct {
	Panels  []Panel
	Palette scene.Palette
	Scale   float64 // the canvas's pixels per unit of a picture
	Grid    float64 // the canvas's pixels per pixel of the screen, to which edges keep
}

// A Panel is a picture's shapes, with its top left corner in the canvas's pixels.
type Panel struct {
	At     scene.Point
	Shapes []scene.Shape
}

// Append adds the frame's bytes to data. Numbers keep the precision of a float32.
func (f Frame) Append(data []byte) []byte {
	w := writer(data)
	w.number(f.Scale)
	w.number(f.Grid)
	for _, colour := range f.Palette {
		w.word(uint32(colour))
	}
	w.word(uint32(len(f.Panels)))
	for _, panel := range f.Panels {
		w.point(panel.At)
		w.word(uint32(len(panel.Shapes)))
		for i := range panel.Shapes {
			w.shape(&panel.Shapes[i])
		}
	}
	return w
}

// Read replaces the frame by the one that [Frame.Append] wrote, and reuses its
// memory. It panics on any other data.
func (f *Frame) Read(data []byte) {
	r := reader{data: data}
	f.Scale, f.Grid = r.number(), r.number()
	for ink := range f.Palette {
		f.Palette[ink] = scene.Colour(r.word())
	}
	f.Panels = resized(f.Panels, r.word())
	for i := range f.Panels {
		panel := &f.Panels[i]
		panel.At = r.point()
		panel.Shapes = resized(panel.Shapes, r.word())
		for j := range panel.Shapes {
			r.shape(&panel.Shapes[j])
		}
	}
}

func resized[T any](items []T, length uint32) []T {
	if missing := int(length) - cap(items); missing > 0 {
		items = append(items[:cap(items)], make([]T, missing)...)
	}
	return items[:length]
}

type writer []byte

func (w *writer) word(x uint32)    { *w = binary.LittleEndian.AppendUint32(*w, x) }
func (w *writer) number(x float64) { w.word(math.Float32bits(float32(x))) }

func (w *writer) point(p scene.Point) {
	w.number(p.X)
	w.number(p.Y)
}

// shapeSize is the bytes of a shape without its points and its text. Writing them in
// one piece is several times as quick as appending each number.
const shapeSize = 48

func put(at []byte, x float32) { binary.LittleEndian.PutUint32(at, math.Float32bits(x)) }
func get(at []byte) float32    { return math.Float32frombits(binary.LittleEndian.Uint32(at)) }

func (w *writer) shape(s *scene.Shape) {
	b := [shapeSize]byte{byte(s.Kind), byte(s.Ink), byte(s.Anchor)}
	if s.Bold {
		b[3] = 1
	}
	put(b[4:], s.Transparency)
	put(b[8:], s.LineWidth)
	put(b[12:], s.Dash)
	put(b[16:], float32(s.X))
	put(b[20:], float32(s.Y))
	put(b[24:], float32(s.W))
	put(b[28:], float32(s.H))
	put(b[32:], float32(len(s.Points)))
	put(b[36:], float32(len(s.Text)))
	put(b[40:], s.FontSize)
	put(b[44:], s.BottomTransparency)
	*w = append(*w, b[:]...)
	for _, point := range s.Points {
		w.point(point)
	}
	if s.Text != "" {
		*w = append(*w, s.Text...)
	}
}

type reader struct {
	data []byte
	at   uint32
}

func (r *reader) take(count uint32) []byte {
	r.at += count
	return r.data[r.at-count : r.at]
}

func (r *reader) word() uint32       { return binary.LittleEndian.Uint32(r.take(4)) }
func (r *reader) number() float64    { return float64(get(r.take(4))) }
func (r *reader) point() scene.Point { return scene.Point{X: r.number(), Y: r.number()} }

func (r *reader) shape(s *scene.Shape) {
	b := (*[shapeSize]byte)(r.take(shapeSize))
	s.Kind, s.Ink, s.Anchor, s.Bold = scene.Kind(b[0]), scene.Ink(b[1]), scene.Anchor(b[2]), b[3] == 1
	s.Transparency, s.LineWidth, s.Dash = get(b[4:]), get(b[8:]), get(b[12:])
	s.FontSize, s.BottomTransparency = get(b[40:]), get(b[44:])
	s.X, s.Y, s.W, s.H = float64(get(b[16:])), float64(get(b[20:])), float64(get(b[24:])), float64(get(b[28:]))
	if count := uint32(get(b[32:])); int(count) != len(s.Points) {
		s.Points = resized(s.Points, count)
	}
	for i := range s.Points {
		s.Points[i] = r.point()
	}
	if text := r.take(uint32(get(b[36:]))); string(text) != s.Text {
		s.Text = string(text)
	}
}
