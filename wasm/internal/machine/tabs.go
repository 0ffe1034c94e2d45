package machine

import (
	"strings"

	"checkpointlab/wasm/internal/view"
)

// firstTab returns the place that a phone starts on: that of the lesson's first figure, or the first.
func (m *Machine) firstTab() int {
	lesson, _ := view.LessonOf(m.settings.config)
	for part := range strings.FieldsSeq(lesson.Shows) {
		if place := view.Of(m.settings.config.View).PlaceOf(part); place >= 0 {
			return place
		}
	}
	return 0
}

// bringForward shows a phone the figure that a control changes most.
func (m *Machine) bringForward(figure string) {
	if v := view.Of(m.settings.config.View); v.Has("playback") && v.Has(figure) {
		m.tab = v.PlaceOf(figure)
	}
}
