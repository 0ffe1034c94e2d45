package figure

import (
	"fmt"
	"slices"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

// A strip is the present moment, always stretched to the full width. After each
// period it looks the same again.
type strip struct {
	track
	row    row
	bottom float64
}

func drawStrip(p *scene.Picture, state game.State, value string, from, to, y float64) strip {
	const pitch = 26
	x := scene.Scale{Max: state.Now, From: from, To: to}
	track := newTrack(p, x, len(state.Held), state.Now).sized(pitch, state.Now)
	s := strip{track: track, bottom: y + pitch/2}
	s.row = row{
		State: state, y: y, label: "now", value: value,
		fresh: state.Now == state.Held[len(state.Held)-1],
	}
	s.draw(s.row)
	return s
}

// Present returns the checkpoints at the timeline's moment, folded into the first period.
func (t Timeline) Present() game.State {
	at := t.cursor(t.Moment)
	return game.State{Held: t.Held(at.step), Now: at.now}
}

// Redone returns the work that going back to a share of the time redoes, and the
// number of the checkpoint it starts from; 0 is time 0.
func Redone(state game.State, share float64) (redone core.Interval, checkpoint int) {
	redone.To = share * state.Now
	checkpoint, onOne := slices.BinarySearch(state.Held, redone.To)
	if onOne {
		checkpoint++
	}
	if checkpoint > 0 {
		redone.From = state.Held[checkpoint-1]
	}
	return redone, checkpoint
}

// Words describes the present moment or its rewind in short.
func (t Timeline) Words() string { return t.captions(t.Present())[1] }

// captions describes the present moment or its rewind, the longest wording first.
func (t Timeline) captions(state game.State) []string {
	unit := t.cursor(t.Moment).unit
	now := format.Short(state.Now * unit)
	if t.Rewind == 0 {
		gap := fmt.Sprintf("At T = %s the longest gap is %s times an even one", now, format.Brief(state.Discrepancy()))
		return []string{gap + ". After each period the dots are back on the small ticks.", gap, "T = " + now}
	}
	redone, checkpoint := Redone(state, t.Rewind)
	from := "the start"
	if checkpoint > 0 {
		from = fmt.Sprintf("checkpoint %d", checkpoint)
	}
	target, work := format.Short(redone.To*unit), format.Number(redone.Length()*unit, 3)
	return []string{
		fmt.Sprintf("To rewind from %s to %s, load %s (time %s) and redo %s: %s of the run",
			now, target, from, format.Short(redone.From*unit), work, format.Percent(redone.Length()/state.Now)),
		fmt.Sprintf("Rewind to %s: load %s, redo %s", target, from, work),
	}
}

func (t rows) strip(p *scene.Picture, from, to float64) strip {
	const y = 32
	state := t.Present()
	s := drawStrip(p, state, t.inColumn(format.Brief(state.Discrepancy())), from, to, y)
	if !s.dense {
		for _, start := range t.Times[:t.K] {
			p.Rect(scene.Box{X: s.x.At(start*state.Now) - 0.5, Y: y + 8, W: 1, H: 4}, scene.Rule)
		}
	}
	font := muted
	if t.Rewind > 0 {
		font.Ink = scene.Warn
		redone, _ := Redone(state, t.Rewind)
		target := s.at(redone.To, y)
		s.fill(s.span(redone, y, 5, 2), scene.Paint{Ink: scene.Warn})
		p.Vertical(scene.Pen{Ink: scene.Warn, Width: 1.5}, target.X, y-13, y+7)
		p.Dot(scene.Point{X: target.X, Y: y - 13}, 2.5, scene.Warn)
	}
	captions := t.captions(state)
	if s.dense && t.Rewind == 0 {
		captions = captions[1:] // there are no dots to speak of
	}
	p.Text(scene.Point{X: from, Y: 8}, scene.Fitting(p.Width-from, font, captions...), font)
	p.Rect(scene.Box{Y: s.bottom + 2, W: p.Width - valueMargin, H: 1}, scene.Paint{Ink: scene.Faint})
	return s
}

func (t rows) probeStrip(s strip, x float64) Target {
	found := s.find(s.row, x, s.radius)
	return Target{
		Tip: t.describe(s.row, found) + "\nClick to rewind to this moment", Box: found.box, Drag: true,
		Intent: Rewind{found.time / s.row.Now},
	}
}
