package state

import (
	"fmt"
	"math"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

const nowStops = 200

var giveUpButtons = form.Numbered("give-up-", link.MaxPlayK)

// The play view's controls.
func init() {
	sliders["now-slider"] = func(m *Machine, stop float64) {
		if g, ready := m.game(); ready {
			from, to := g.Window()
			m.adjust(func(c link.Config) link.Config { return edit.Advance(c, g, from+(to-from)*stop/nowStops) })
		}
	}
	for i, id := range giveUpButtons {
		buttons[id] = func(m *Machine) {
			if _, ready := m.game(); ready {
				m.commit(func(c link.Config) link.Config { return edit.Save(c, m.solved().Schedule, i+1) })
			}
		}
	}
	buttons["undo"] = editButton(edit.Undo)
	buttons["restart"] = editButton(func(c link.Config) link.Config { return edit.Spec(c, c.Spec) })
	buttons["hint"] = func(m *Machine) {
		if g, ready := m.game(); ready {
			hint := g.Hint()
			m.commit(func(c link.Config) link.Config { return edit.Advance(c, g, hint.Time) })
			m.shown.Hint, m.outdated = hint, true
		}
	}
}

// game replays the link's moves. It is ready once the start for this k has arrived.
func (m *Machine) game() (g game.Game, ready bool) {
	if c := m.config; c.View == link.Play && m.solved().K == c.K {
		return game.Replay(m.solved().Schedule, c.Moves, c.Now), true
	}
	return game.Game{}, false
}

func (m *Machine) writeGame(f *form.Form) {
	g, ready := m.game()
	if !ready {
		return
	}
	from, to := g.Window()
	now := scene.Number(g.Current.Now, 5)
	f.At("now-slider").Slider(0, nowStops, math.Round(nowStops*(g.Current.Now-from)/(to-from)), "time "+now)
	f.At("now-value").Text(now)
	hint, note := m.shown.Hint, ""
	for i, id := range giveUpButtons {
		f.At(id).Show(i < m.config.K).Flag("data-hinted", i+1 == hint.Position)
	}
	if hint.Position > 0 {
		note = fmt.Sprintf("Save at time %s, and give up checkpoint %d.", scene.Number(hint.Time, 5), hint.Position)
	}
	f.At("hint-note").Text(note)
	f.At("undo").Flag("aria-disabled", len(m.config.Moves) == 0)
}
