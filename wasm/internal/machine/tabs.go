package machine

import "checkpointlab/wasm/internal/view"

// bringForward shows a phone the figure that a control changes most.
func (m *Machine) bringForward(figure string) {
	if v := view.Of(m.settings.config.View); v.Has("playback") && v.Has(figure) {
		m.tab = v.PlaceOf(figure)
	}
}
