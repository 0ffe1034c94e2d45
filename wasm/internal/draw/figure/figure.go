// Package figure draws what several views share, such as timelines, from plain data. It knows
// nothing of jobs or links: a click or a drag comes back as an [Intent].
package figure

import (
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
)

// A Drawing is a picture and what is where in it.
type Drawing struct {
	*scene.Picture
	// Probe returns what lies at a point, apart from the rings. It is nil if there is nothing to point at.
	Probe func(scene.Point) Target
	// NearestRing returns the nearest ring within reach of a point, or zero. It is nil if there are no rings to drag.
	NearestRing func(at scene.Point, reach float64) Target
	// Handle is the box of the ring that the keyboard moves, or zero.
	Handle scene.Box
}

// TargetAt returns what a pointer is on. A ring within its reach comes before anything else.
func (d Drawing) TargetAt(at scene.Point, reach float64) Target {
	if d.NearestRing != nil {
		if target := d.NearestRing(at, reach); target.Ring != nil {
			return target
		}
	}
	if d.Probe == nil {
		return Target{}
	}
	return d.Probe(at)
}

// A Target is what a pointer is on. Its zero value is nothing.
type Target struct {
	Tip    string
	Box    scene.Box
	Intent Intent // of a click
	// Drag says that a drag repeats the click wherever the pointer goes.
	Drag bool
	// TapReads says that a finger's tap only shows the tip, so that it takes a drag to edit.
	TapReads bool
	// TapEndsTip says that after a tap the tip would describe the next move, which a finger has not asked about.
	TapEndsTip bool
	// Ring is set if the target is a ring that can be dragged.
	Ring *Ring
}

// A Ring is the save of a step, as something to drag.
type Ring struct {
	// Follow returns the intent that moves the ring by a distance from where it was grabbed.
	Follow func(moved float64) Intent
	// Downwards says that it moves up and down, and not sideways.
	Downwards bool
	// FineGain is the share of the pointer's way that the ring goes in a fine move.
	FineGain float64
}

// An Intent is what the visitor asks for by pointing: one of the types below, or one of a view's own.
type Intent any

type (
	// Seek selects a moment, as the steps behind it, with a fraction.
	Seek struct{ Steps float64 }
	// Rewind picks a past moment, as a share of the time so far.
	Rewind struct{ Share float64 }
	// SeekAndRewind does both.
	SeekAndRewind struct{ Steps, Share float64 }
	// SetRemoval makes a step of the pattern remove another checkpoint. Both count from 1.
	SetRemoval struct{ Step, Position int }
	// SetTime moves the save of a step of the pattern, counted from 1.
	SetTime struct {
		Step int
		Time float64
	}
)

// The styles that many figures use.
var (
	MutedFont      = scene.Font{Ink: scene.Muted}
	MutedRightFont = scene.Font{Ink: scene.Muted, Anchor: scene.End}
	BoldFont       = scene.Font{Bold: true}
	AccentFont     = scene.Font{Ink: scene.Accent, Bold: true}
	WarnFont       = scene.Font{Ink: scene.Warn, Bold: true}
	DashedPen      = scene.Pen{Ink: scene.Muted, Dash: 3}
)

// Notice returns a drawing that only says something.
func Notice(words string, width, height float64) Drawing {
	p := scene.New(width, height)
	p.Notice(words)
	return Drawing{Picture: p}
}

// Swatch draws a key's symbol as a bar.
func Swatch(p *scene.Picture, width, height float64, paint scene.Paint) func(scene.Point) {
	return func(at scene.Point) {
		p.Rect(scene.Box{X: at.X - width/2, Y: at.Y - height/2, W: width, H: height}, paint)
	}
}

// Paragraph writes a text across a picture from a height down, and returns the height at which it ends.
func Paragraph(p *scene.Picture, y float64, text string, font scene.Font) float64 {
	lineHeight, words := float64(font.Size)+3, strings.Fields(text)
	for len(words) > 0 {
		n := len(words)
		for n > 1 && scene.TextWidth(strings.Join(words[:n], " "), font) > p.Width {
			n--
		}
		p.Text(scene.Point{Y: y + lineHeight/2}, strings.Join(words[:n], " "), font)
		words, y = words[n:], y+lineHeight
	}
	return y + 2
}
