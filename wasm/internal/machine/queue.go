package machine

import (
	"errors"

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
		err := m.queue[0].do()
		needsResult := errors.Is(err, edit.ErrNeedsResult)
		if needsResult && m.Busy() {
			return
		}
		m.queue = m.queue[1:]
		// A whole result may still lack what a task needs. Then there is nothing to do, as for a dimmed button.
		if err != nil && !needsResult {
			m.notices.refuse(err)
		}
		m.refresh()
	}
}

// facts returns what is known about the present configuration, and never about an earlier one.
func (m *Machine) facts() edit.Facts {
	if !m.question.isCurrent() {
		return edit.Facts{}
	}
	return m.display.content.Facts
}

// whenComputed makes a task wait until the result is on show, or has failed.
func (m *Machine) whenComputed(do func()) func() error {
	return func() error {
		if m.Busy() && !m.question.isCurrent() {
			return edit.ErrNeedsResult
		}
		do()
		return nil
	}
}

// apply makes an edit but leaves the undo step open, so that all the moves of one drag are undone together.
// The editor names the control. Its edits in a row all start from the same origin.
func (m *Machine) apply(editor string, change edit.Edit) error {
	k := m.settings.config.K
	if err := m.settings.apply(editor, change, m.facts()); err != nil {
		return err
	}
	m.notices.clear()
	m.typing.yieldTo(editor)
	if m.settings.config.K != k {
		m.search.releaseK()
	}
	m.address.edit(m.settings.config)
	return nil
}

// commits returns a task that makes an edit and then closes the undo step.
func (m *Machine) commits(change edit.Edit) func() error {
	return func() error {
		err := m.apply("", change)
		m.address.endGesture()
		return err
	}
}
