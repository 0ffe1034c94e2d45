package figure

import (
	"fmt"
	"slices"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

// A strip is the present moment, as a row above the others and on their scale.
type strip struct {
	track
	row    row
	bottom float64
}

func drawStrip(p *scene.Picture, state game.State, value string, x scene.Scale, y float64) strip {
	const pitch = 26
	track := newTrack(p, x, len(state.Held), state.Now).sized(pitch, state.Now)
	s := strip{track: track, bottom: y + pitch/2}
	s.row = row{State: state, y: y, label: "now", value: value}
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
func (t Timeline) Words() string {
	captions := t.captions(t.Present())
	if t.Rewind > 0 {
		return captions[1]
	}
	return captions[0]
}

// captions describes the present moment or its rewind, the longest wording first.
func (t Timeline) captions(state game.State) []string {
	unit := t.cursor(t.Moment).unit
	now := format.Short(state.Now * unit)
	if t.Rewind == 0 {
		gap := fmt.Sprintf("At T = %s the longest gap is %s times an even one", now, format.Brief(state.Discrepancy()))
		return []string{gap, "T = " + now}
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

func (t rows) strip(p *scene.Picture, x scene.Scale) strip {
	const y = 32
	state := t.Present()
	s := drawStrip(p, state, t.inColumn(format.Brief(state.Discrepancy())), x, y)
	font := muted
	if t.Rewind > 0 {
		font.Ink = scene.Warn
		redone, _ := Redone(state, t.Rewind)
		target := s.at(x.Clamp(redone.To), y)
		s.fill(s.span(redone, y, 5, 2), scene.Paint{Ink: scene.Warn})
		p.Vertical(scene.Pen{Ink: scene.Warn, Width: 1.5}, target.X, y-13, y+7)
		p.Dot(scene.Point{X: target.X, Y: y - 13}, 2.5, scene.Warn)
	}
	p.Text(scene.Point{X: x.From, Y: 8}, scene.Fitting(p.Width-x.From, font, t.captions(state)...), font)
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
