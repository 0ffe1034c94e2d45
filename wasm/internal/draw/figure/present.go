package figure

import (
	"fmt"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// Present returns the checkpoints at the timeline's moment, folded into the first period.
func (t Timeline) Present() game.State {
	at := t.cursor(t.Moment)
	return game.State{Held: t.heldAfter(at.step), Now: at.now}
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

func (t rows) drawCaption(p *scene.Picture, state game.State, left float64) {
	font := MutedFont
	if t.Rewind > 0 {
		font.Ink = scene.Warn
	}
	p.Text(scene.Point{X: left, Y: 8}, scene.Fitting(p.Width-ValueMargin-left, font, t.captions(state)...), font)
}

// markPresent adds to the selected row the time that has run since its save, and the work that a rewind redoes.
func (t rows) markPresent(track Track, state game.State, y float64) {
	if t.Phase > 0 && track.Shows(state.Now) {
		since := core.Interval{From: state.Held[t.K-1], To: state.Now}
		track.fill(track.span(since, y, 2, 0), scene.Paint{Ink: scene.Accent})
		track.Vertical(scene.Pen{Ink: scene.Accent, Width: 2}, track.x.At(state.Now), y-6, y+6)
	}
	if t.Rewind > 0 {
		redone, _ := Redone(state, t.Rewind)
		pin := track.At(track.x.Clamp(redone.To), y-min(track.Pitch/2+2, 13))
		track.fill(track.span(redone, y, 5, 2), scene.Paint{Ink: scene.Warn})
		track.Vertical(scene.Pen{Ink: scene.Warn, Width: 1.5}, pin.X, pin.Y, y+5)
		track.Dot(pin, 2.5, scene.Warn)
	}
}
