package shell

import (
	"fmt"
	"maps"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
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

// begin starts a control's gesture, unless it is under way. Any other gesture ends first.
func (sh *Shell) begin(control string) {
	if sh.gesture.control != control {
		sh.EndGesture()
		sh.gesture = gesture{control: control, before: sh.settings}
	}
}

// EndGesture ends the undo step of whatever the visitor was doing.
func (sh *Shell) EndGesture() {
	sh.gesture = gesture{}
	sh.address.closeStep()
}

// holds knows which controls a pointer is down on. A hold belongs to the schedule that it began on. If anything
// else changes that schedule, the hold is ended: the pointer's moves are ignored until it lets go.
type holds struct {
	// isEnded has an entry for each control that is held.
	isEnded map[string]bool
	// isDown has the controls that a pointer is down on right now. isEnded learns of a grab or
	// a release only when the tasks that wait before it have been done.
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

func (sh *Shell) grab(control string) {
	sh.holds.isDown[control] = true
	sh.later(func() {
		sh.holds.isEnded[control] = false
		// A finger on a picture may only be scrolling the page, so a picture counts once something in it is hit.
		if control != Pictures {
			sh.tell(Held{})
		}
	})
}

func (sh *Shell) release(control string) {
	delete(sh.holds.isDown, control)
	sh.later(func() {
		delete(sh.holds.isEnded, control)
		if control == Pictures {
			sh.tell(Released{})
		}
	})
	sh.finish(control)
}

// finish ends a control's gesture. A waiting text that now fits becomes part of the same undo step.
func (sh *Shell) finish(control string) {
	sh.enqueue("", sh.takeWaitingTexts)
	sh.later(func() {
		if sh.gesture.control == control || sh.gesture.control == "" {
			sh.EndGesture()
		}
	})
}

// drag makes one move of a drag in a picture.
func (sh *Shell) drag(intent figure.Intent) error {
	return sh.point(intent, func(change edit.Edit) error {
		sh.begin(Pictures)
		return sh.apply(fmt.Sprintf("%T", intent), change)
	})
}

func (sh *Shell) tap(intent figure.Intent) error { return sh.point(intent, sh.Edit) }

func (sh *Shell) point(intent figure.Intent, apply func(edit.Edit) error) error {
	point := sh.onShow().Point
	if sh.holds.isEnded[Pictures] || point == nil {
		return nil
	}
	sh.tell(Held{})
	return point(intent, apply)
}

// escape takes back one thing: the gesture under way, or else what was refused, or else an enlarged picture.
func (sh *Shell) escape() error {
	switch {
	case sh.gesture.control != "":
		sh.undoGesture()
	case sh.settings.refusal.Text != "":
		sh.settings.takeBackRefused()
	case sh.typing.key != "":
		// The text has not been applied yet, so forgetting it is enough.
	case sh.isEnlarged():
		return sh.Edit(edit.Enlarge(sh.settings.config.Enlarge))
	default:
		return nil
	}
	sh.typing.forget()
	sh.notices.clear()
	sh.notices.refusal = sh.settings.refusal
	return nil
}

func (sh *Shell) undoGesture() {
	sh.settings = sh.gesture.before
	sh.holds.endAllBut("")
	sh.tell(Undone{})
	sh.address.edit(sh.settings.config)
	sh.EndGesture()
}

// undoSlide takes back the jump that a slider makes when a finger lands on its track.
func (sh *Shell) undoSlide(slider string) {
	if sh.gesture.control == slider {
		sh.undoGesture()
		sh.notices.refusal = sh.settings.refusal
	}
}
