package machine

import (
	"fmt"
	"maps"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// Pictures is the id of all the pictures together, as a control that a pointer holds.
const Pictures = "pictures"

// A gesture is one drag, one slide, or the typing in one field. It is one undo step.
// Its zero value means that none is under way.
type gesture struct {
	control string
	// before is how things stood when it began. Escape goes back to there, and typing starts from there each time.
	before settings
	// facts are those of before, as far as they are known.
	facts edit.Facts
}

// isDrag reports whether a slider or a picture is on the move.
func (g *gesture) isDrag() bool {
	_, isField := fields[g.control]
	return g.control != "" && !isField
}

// begin starts a control's gesture, unless it is under way. Any other gesture ends first.
func (m *Machine) begin(control string) {
	if m.gesture.control != control {
		m.endGesture()
		m.gesture = gesture{control: control, before: m.settings}
	}
}

func (m *Machine) endGesture() {
	m.gesture = gesture{}
	m.address.closeStep()
}

// holds knows which controls a pointer is down on. A hold belongs to the schedule that it began on. If anything
// else changes that schedule, the hold is ended: the pointer's moves are ignored until it lets go.
type holds struct {
	// isEnded has an entry for each control that is held.
	isEnded map[string]bool
	// isDown is the same set as the browser knows it, which is ahead while tasks wait in the queue.
	isDown map[string]bool
}

// endAllBut ends every hold but that of one control.
func (h holds) endAllBut(control string) {
	for id := range h.isEnded {
		if id != control {
			h.isEnded[id] = true
		}
	}
}

// catchUp ends every hold when the queue is dropped, with the grabs and releases that were in it.
func (h holds) catchUp() {
	clear(h.isEnded)
	maps.Copy(h.isEnded, h.isDown)
}

func (m *Machine) grab(control string) {
	m.holds.isDown[control] = true
	m.later(func() { m.holds.isEnded[control] = false })
}

func (m *Machine) release(control string) {
	delete(m.holds.isDown, control)
	m.later(func() {
		delete(m.holds.isEnded, control)
		if control == Pictures {
			m.easeAxes()
		}
	})
	m.finish(control)
}

// finish ends a control's gesture. A waiting text that now fits becomes part of the same undo step.
func (m *Machine) finish(control string) {
	m.enqueue("", m.takeWaitingTexts)
	m.later(func() {
		if m.gesture.control == control || m.gesture.control == "" {
			m.endGesture()
		}
	})
}

// drag makes one move of a drag in a picture.
func (m *Machine) drag(intent figure.Intent) error {
	if m.holds.isEnded[Pictures] {
		return nil
	}
	if _, isRewind := intent.(figure.Rewind); isRewind {
		m.keepPrologue()
	}
	m.isClockRunning = false
	m.begin(Pictures)
	if err := m.apply(fmt.Sprintf("%T", intent), view.EditFor(intent)); err != nil {
		return err
	}
	if _, isRing := intent.(figure.SetTime); isRing {
		m.playback.playing = false
		m.settings.stopWaiting("times")
		m.holdAxes()
	}
	return nil
}

func (m *Machine) tap(intent figure.Intent) error {
	if m.holds.isEnded[Pictures] {
		return nil
	}
	switch intent.(type) {
	case figure.Rewind:
		m.keepPrologue()
	case figure.ChooseWord:
		m.showWord()
	case figure.SetRemoval:
		m.settings.stopWaiting("pattern")
	}
	return m.commits(view.EditFor(intent))()
}

// escape takes back one thing: the gesture under way, or else what was refused, or else an enlarged picture.
func (m *Machine) escape() error {
	switch {
	case m.gesture.control != "":
		m.undoGesture()
	case m.settings.refusal.Text != "":
		m.settings.takeBackRefused()
	case m.typing.key != "":
		// The text has not been applied yet, so forgetting it is enough.
	case len(m.State().Places()) < len(m.State().FilledPlaces()):
		return m.commits(edit.Enlarge(m.settings.config.Enlarge))()
	default:
		return nil
	}
	m.typing.forget()
	m.notices.clear()
	m.notices.refusal = m.settings.refusal
	return nil
}

func (m *Machine) undoGesture() {
	m.settings = m.gesture.before
	m.holds.endAllBut("")
	m.motion = motion{}
	m.address.edit(m.settings.config)
	m.endGesture()
}

// undoSlide takes back the jump that a slider makes when a finger lands on its track.
func (m *Machine) undoSlide(slider string) {
	if m.gesture.control == slider {
		m.undoGesture()
		m.notices.refusal = m.settings.refusal
	}
}
