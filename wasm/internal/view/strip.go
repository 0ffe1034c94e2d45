package view

import (
	"fmt"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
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

func drawStrip(p *scene.Picture, position game.Position, value string, from, to, y float64) strip {
	const pitch = 26
	x := scene.Scale{Max: position.Now, From: from, To: to}
	s := strip{track: newTrack(p, x, len(position.Held), position.Now).sized(pitch, position.Now), bottom: y + pitch/2}
	s.row = row{
		Position: position, y: y, label: "now", value: value,
		fresh: position.Now == position.Held[len(position.Held)-1],
	}
	s.draw(s.row)
	return s
}

func (t timeline) present() game.Position {
	return game.Position{Held: t.Held(t.at.step), Now: t.at.now}
}

// rewind returns the work that going back to the picked moment redoes, and the
// number of the checkpoint it starts from; 0 is time 0.
func rewind(position game.Position, share float64) (redone core.Interval, checkpoint int) {
	redone.To = share * position.Now
	checkpoint, onOne := slices.BinarySearch(position.Held, redone.To)
	if onOne {
		checkpoint++
	}
	if checkpoint > 0 {
		redone.From = position.Held[checkpoint-1]
	}
	return redone, checkpoint
}

// captions describes the present moment or its rewind, the longest wording first.
func (t timeline) captions(position game.Position) []string {
	unit := t.at.unit
	if t.config.Rewind == 0 {
		now := fmt.Sprintf("At T = %s the longest gap is %s times an even one", number(position.Now*unit), brief(position.Discrepancy()))
		return []string{now + ". After each period the dots are back on the small ticks.", now, "T = " + number(position.Now*unit)}
	}
	redone, checkpoint := rewind(position, t.config.Rewind)
	from := "the start"
	if checkpoint > 0 {
		from = fmt.Sprintf("checkpoint %d", checkpoint)
	}
	target, work := number(redone.To*unit), scene.Number(redone.Length()*unit, 3)
	return []string{
		fmt.Sprintf("To rewind from %s to %s, load %s (time %s) and redo %s: %s of the run",
			number(position.Now*unit), target, from, number(redone.From*unit), work, percent(redone.Length()/position.Now)),
		fmt.Sprintf("Rewind to %s: load %s, redo %s", target, from, work),
	}
}

func (t timeline) strip(p *scene.Picture, from, to float64) strip {
	const y = 32
	position := t.present()
	s := drawStrip(p, position, t.inColumn(brief(position.Discrepancy())), from, to, y)
	if !s.dense {
		for _, start := range t.Times[:t.K] {
			p.Rect(scene.Box{X: s.x.At(start*position.Now) - 0.5, Y: y + 8, W: 1, H: 4}, scene.Style{Ink: scene.Muted, Sheer: 0.4})
		}
	}
	style := scene.Style{Ink: scene.Muted}
	if t.config.Rewind > 0 {
		style.Ink = scene.Warn
		redone, _ := rewind(position, t.config.Rewind)
		target := s.at(redone.To, y)
		s.fill(s.span(redone, y, 5, 2), scene.Style{Ink: scene.Warn})
		p.Line(scene.Style{Ink: scene.Warn, Size: 1.5}, scene.Point{X: target.X, Y: y - 13}, scene.Point{X: target.X, Y: y + 7})
		p.Dot(scene.Point{X: target.X, Y: y - 13}, 2.5, scene.Warn)
	}
	captions := t.captions(position)
	if s.dense && t.config.Rewind == 0 {
		captions = captions[1:] // there are no dots to speak of
	}
	p.Text(scene.Point{X: from, Y: 8}, scene.Fitting(p.Width-from, style, captions...), style)
	p.Rect(scene.Box{Y: s.bottom + 2, W: p.Width - valueMargin, H: 1}, scene.Style{Ink: scene.Faint})
	return s
}

func (t timeline) probeStrip(s strip, x float64) Target {
	found := s.find(s.row, x, s.radius)
	return Target{
		Tip: t.describe(s.row, found) + "\nClick to rewind to this moment", Box: found.box, Drag: true,
		Edit: func(c link.Config) link.Config { return edit.Rewind(c, found.time/s.row.Now) },
	}
}

// momentInWords describes the link's moment, for the sliders that set it.
func momentInWords(r *run, c link.Config) string {
	t := timeline{run: r, config: c, at: r.cursor(c)}
	return t.captions(t.present())[1]
}
