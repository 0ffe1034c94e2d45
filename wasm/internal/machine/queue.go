package machine

import (
	"errors"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// A task is something that the visitor has asked for. Tasks are done in order, and one that
// returns edit.ErrNeedsResult holds up the rest until more of the result has come. So
// what they lead to does not depend on how fast the results come.
type task struct {
	control string // the id of the control that asked for it, or ""
	do      func() error
}

func (m *Machine) enqueue(control string, do func() error) {
	m.queue = append(m.queue, task{control, do})
}

// later does something that cannot fail, in its turn.
func (m *Machine) later(do func()) { m.enqueue("", always(do)) }

func always(do func()) func() error {
	return func() error {
		do()
		return nil
	}
}

func (m *Machine) work() {
	for len(m.queue) > 0 {
		next := m.queue[0]
		if next.control != "" && next.control != Pictures {
			m.endPrologue(next.control)
		}
		before := m.settings.config
		err := next.do()
		m.noteChange(before, next.control)
		needsResult := errors.Is(err, edit.ErrNeedsResult)
		// A whole result may still lack what a task needs. Then there is nothing to do, as for a dimmed button.
		if err != nil && !needsResult {
			m.notices.refuse(err)
		}
		m.refresh()
		if needsResult && m.Busy() {
			return
		}
		m.queue = m.queue[1:]
	}
}

// noteChange ends what belonged to the schedule before a control's task, if the task has changed it.
func (m *Machine) noteChange(before *link.Config, control string) {
	after := m.settings.config
	m.forgetAsideOutside(after)
	m.followLesson(after)
	m.noteLeaving(before, after)
	if after != before {
		m.prologue = prologue{}
	}
	if after.K != before.K {
		m.search.releaseK()
	}
	if after.View == before.View && edit.SameSpec(after.Spec, before.Spec) {
		return
	}
	m.holds.endAllBut(control)
	// A game's first move writes its start out, which changes the spec but not the game.
	if after.View != before.View || len(after.Moves) == 0 {
		m.isClockRunning = false
	}
	if control != "improve" || after.View != before.View {
		m.former = nil
	}
	// The edits that start a motion must not end it.
	if control != Pictures && control != "improve" || after.View != before.View {
		m.motion = motion{}
	}
}

// facts returns what is known about the present configuration, and never about an earlier one.
func (m *Machine) facts() edit.Facts {
	if !m.question.isCurrent() {
		return edit.Facts{}
	}
	return m.display.content.Facts
}

// isComputing reports whether the present configuration has neither a result nor a failure yet.
func (m *Machine) isComputing() bool { return m.Busy() && !m.question.isCurrent() }

// whenComputed makes a task wait until the result is on show, or has failed.
func (m *Machine) whenComputed(do func()) func() error {
	return func() error {
		if m.isComputing() {
			return edit.ErrNeedsResult
		}
		do()
		return nil
	}
}

// apply makes an edit but leaves the undo step open, so that all the moves of one drag are undone together.
// The editor names the control. Its edits in a row all start from the same origin.
func (m *Machine) apply(editor string, change edit.Edit) error {
	return m.applyKnowing(m.facts(), editor, change)
}

func (m *Machine) applyKnowing(facts edit.Facts, editor string, change edit.Edit) error {
	if err := m.settings.apply(editor, m.inExercise(m.withOwnHiding(m.fromOwnWork(change))), facts); err != nil {
		return err
	}
	m.notices.clear()
	m.typing.yieldTo(editor)
	m.address.edit(m.settings.config)
	return nil
}

// commits returns a task that makes an edit as an undo step of its own.
func (m *Machine) commits(change edit.Edit) func() error {
	return func() error {
		m.endGesture()
		err := m.apply("", change)
		m.endGesture()
		return err
	}
}
