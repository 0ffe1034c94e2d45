// Package figure draws timelines, lifelines and charts from plain data. It knows
// nothing of jobs or links: a click or a drag comes back as an [Intent].
package figure

import (
	"checkpointlab/core"
	"checkpointlab/wasm/internal/scene"
)

// A Drawing is a picture and what is where in it.
type Drawing struct {
	*scene.Picture
	Probe  func(scene.Point) Target // nil if there is nothing to point at
	Handle scene.Box                // of the checkpoint that the keyboard moves; zero if there is none
}

// A Target is what a pointer is on. Its zero value is nothing.
type Target struct {
	Tip    string
	Box    scene.Box
	Intent Intent // of a click
	Drag   bool   // the intent follows the pointer
	// Follow is set for something that can be grabbed. It takes how far the pointer has moved since.
	Follow    func(moved float64) Intent
	Downwards bool // is its direction, and not to the right
}

// An Intent is one of the types below: what the visitor asks for by pointing.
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
	// SetGamma chooses γ.
	SetGamma struct{ Gamma float64 }
	// Advance lets a game's time run.
	Advance struct{ Time float64 }
	// GiveUp saves in a game, in place of a checkpoint.
	GiveUp struct{ Position int }
	// Highlight brings out a line of a [Comparison], or stops doing so.
	Highlight struct{ Line string }
	// ChooseWord shows a word of a proof.
	ChooseWord struct{ Removals core.Pattern }
	// OpenPoint opens the schedule behind a point of a [Comparison].
	OpenPoint struct {
		Line string
		K    int
	}
)

// The styles that many figures use.
var (
	muted      = scene.Font{Ink: scene.Muted}
	mutedRight = scene.Font{Ink: scene.Muted, Anchor: scene.End}
	bold       = scene.Font{Bold: true}
	accentBold = scene.Font{Ink: scene.Accent, Bold: true}
	warnBold   = scene.Font{Ink: scene.Warn, Bold: true}
	dashed     = scene.Pen{Ink: scene.Muted, Dash: 3}
)

// Notice returns a drawing that only says something.
func Notice(words string, width, height float64) Drawing {
	p := scene.New(width, height)
	p.Notice(words)
	return Drawing{Picture: p}
}

// swatch draws a key's symbol as a bar.
func swatch(p *scene.Picture, width, height float64, paint scene.Paint) func(scene.Point) {
	return func(at scene.Point) {
		p.Rect(scene.Box{X: at.X - width/2, Y: at.Y - height/2, W: width, H: height}, paint)
	}
}
