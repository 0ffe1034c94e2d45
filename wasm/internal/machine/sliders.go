package machine

import (
	"cmp"
	"math"
	"strconv"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// A slider is a range input.
type slider struct {
	edit func(value float64) edit.Edit
	// editor is set if the slider shares its origin with a field, and is that field's key.
	editor string
	// shows names the figure that it changes most, for a phone. By default that is the timeline.
	shows string
	// pauses says that moving it stops the playback and the clock.
	pauses bool
	// replaces is the key of the field whose waiting text moving it makes needless.
	replaces string
}

func (m *Machine) newSliders() map[string]slider {
	all := map[string]slider{
		"k-slider": {editor: "k", edit: func(stop float64) edit.Edit {
			return edit.K(state.KStops(m.settings.draft, m.assignment.rules).At(int(stop)))
		}},
		"alpha-slider": {edit: edit.Alpha},
		"gamma-slider": {shows: "curve", edit: func(stop float64) edit.Edit {
			// A key moves by one stop, and has to be able to leave the best γ again. A pointer skips stops.
			reach := 0.5
			if _, isHeld := m.holds.isEnded["gamma-slider"]; isHeld {
				reach = 8
			}
			return edit.GammaAt(stop/state.GammaStops, reach/state.GammaStops)
		}},
		"time-slider": {pauses: true, replaces: "times", edit: func(notch float64) edit.Edit {
			return edit.TimeAtNotch(view.MomentOf(m.settings.draft).Picked(), notch)
		}},
		"period-slider": {edit: func(stop float64) edit.Edit { return edit.Period(state.PeriodStops.At(int(stop))) }},
		"picker-slider": {edit: edit.Seek, pauses: true},
		"removal-slider": {replaces: "pattern", edit: func(position float64) edit.Edit {
			return edit.Removal(max(m.settings.draft.Step, 1), int(position))
		}},
		"step-slider":   {edit: edit.Seek, pauses: true},
		"rewind-slider": {edit: func(percent float64) edit.Edit { return edit.Rewind(percent / 100) }},
		"now-slider": {pauses: true, edit: func(stop float64) edit.Edit {
			return edit.AdvanceBy(stop / state.NowStops)
		}},
	}
	for i, id := range ids.StepSliders {
		all[id] = slider{replaces: "pattern", edit: func(position float64) edit.Edit {
			return edit.Removal(i+1, int(position))
		}}
	}
	return all
}

func (m *Machine) slide(id string, s slider, text string) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) {
		return
	}
	m.bringForward(cmp.Or(s.shows, "timeline"))
	m.enqueue(id, func() error {
		if m.holds.isEnded[id] {
			return nil
		}
		m.begin(id)
		m.settings.stopWaiting(s.replaces)
		if s.pauses {
			m.playback.playing, m.isClockRunning = false, false
		}
		m.typing.yieldTo(id)
		return m.apply(cmp.Or(s.editor, id), s.edit(value))
	})
}
