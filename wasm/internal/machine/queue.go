package machine

import (
	"errors"

	"checkpointlab/wasm/internal/edit"
)

// A task is something that the visitor has asked for. Tasks run in order, and one that
// returns edit.ErrNeedsResult holds up the rest until more of the answer has come. So
// what they lead to does not depend on how fast the answers are.
type task struct {
	control string // that it came from, if one did
	run     func() error
}

func (m *Machine) enqueue(control string, run func() error) {
	m.queue = append(m.queue, task{control, run})
}

// later runs something that cannot fail, in its turn.
func (m *Machine) later(run func()) { m.enqueue("", always(run)) }

func always(run func()) func() error {
	return func() error {
		run()
		return nil
	}
}

func (m *Machine) work() {
	for len(m.queue) > 0 {
		err := m.queue[0].run()
		needsResult := errors.Is(err, edit.ErrNeedsResult)
		if needsResult && m.Busy() {
			return
		}
		m.queue = m.queue[1:]
		// A whole answer may still lack what a task needs. Then there is nothing to do, as for a dimmed button.
		if err != nil && !needsResult {
			m.notices.refuse(err)
		}
		m.refresh()
	}
}

// answer returns what is known about the present configuration, and never about an earlier one.
func (m *Machine) facts() edit.Facts {
	if !m.question.isCurrent() {
		return edit.Facts{}
	}
	return m.display.content.Facts
}

// whenComputed makes a task wait until the answer is on show, or has failed.
func (m *Machine) whenComputed(run func()) func() error {
	return func() error {
		if m.Busy() && !m.question.isCurrent() {
			return edit.ErrNeedsResult
		}
		run()
		return nil
	}
}

// apply makes an edit that more of the same undo step may follow. Edits of one name form a run.
func (m *Machine) apply(run string, change edit.Edit) error {
	k := m.settings.config.K
	if err := m.settings.apply(run, change, m.facts()); err != nil {
		return err
	}
	m.notices.clear()
	m.typing.yieldTo(run)
	if m.settings.config.K != k {
		m.search.releaseK()
	}
	m.address.edit(m.settings.config)
	return nil
}

// commits returns the task of an edit that is an undo step of its own, or ends one.
func (m *Machine) commits(change edit.Edit) func() error {
	return func() error {
		err := m.apply("", change)
		m.address.endGesture()
		return err
	}
}
