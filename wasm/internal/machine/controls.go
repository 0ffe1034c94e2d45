package machine

import (
	"slices"

	"checkpointlab/wasm/internal/ids"
)

// controls holds the page's controls by their ids, apart from the [fields].
type controls struct {
	sliders   map[string]slider
	tickBoxes map[string]tickBox
	buttons   map[string]button
	// texts are a dialog's fields, which only hold what is typed.
	texts map[string]*string
}

func (m *Machine) newControls() controls {
	return controls{
		sliders: m.newSliders(), tickBoxes: m.newTickBoxes(), buttons: m.newButtons(),
		texts: map[string]*string{
			"exercise-ask": &m.share.Exercise.Ask, "exercise-goal": &m.share.Exercise.Goal,
			"marks-points": &m.marking.dialog.Points,
		},
	}
}

// input handles a field that is being typed in, or a slider on the move.
func (m *Machine) input(id, text string) {
	if _, isField := fields[id]; isField {
		m.typeInto(id, text)
	}
	if s, isSlider := m.controls.sliders[id]; isSlider {
		m.slide(id, s, text)
	}
	if held, isText := m.controls.texts[id]; isText {
		*held = text
	}
}

// change handles a field that is entered or left, a tick box, or a slider that is let go.
func (m *Machine) change(id, value string) {
	if _, isField := fields[id]; isField {
		m.enter(id, value)
	}
	if slices.Contains(ids.ExampleMenus, id) {
		m.enqueue(id, func() error { return m.takeExample(value) })
		m.finish(id)
	}
	if slices.Contains(columnMenus, id) {
		m.chooseColumn(id, value)
	}
	if tick, isTickBox := m.controls.tickBoxes[id]; isTickBox {
		m.enqueue(id, func() error { return tick(value != "") })
		m.finish(id)
	}
	if _, isSlider := m.controls.sliders[id]; isSlider {
		m.finish(id)
	}
}

func (m *Machine) press(id string) {
	if b, isButton := m.controls.buttons[id]; isButton {
		// On a phone, a tap on a button may leave the focus in a field whose text has not been applied yet.
		if m.out.running[typingPause] {
			m.ring(typingPause)
		}
		m.enqueue(id, b.press)
		m.finish(id)
	}
}
