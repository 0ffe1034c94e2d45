package machine

import (
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// An assignment is the exercise that is open. Its zero value is none.
type assignment struct {
	// task is the lecturer's link, and start is that link with the work that a student starts from.
	task, start *link.Config
	rules       *judge.Rules
}

// assign opens the exercise that a link sets, or closes the last one if the link sets none.
// It returns what to show: the link's own work if it is an answer, and else the start.
func (m *Machine) assign(c link.Config) link.Config {
	task, last := c.Task(), m.assignment
	rules, err := judge.New(task)
	if err != nil {
		m.forgetMarks()
		m.assignment = assignment{}
		return c
	}
	if last.task != nil && last.task.Seal() == task.Seal() {
		rules = last.rules // Back and Forward within an exercise keep its picture and its marks
	} else {
		m.forgetMarks()
	}
	start := startOf(task, rules)
	m.assignment = assignment{&task, &start, rules}
	if c.Given != nil {
		return c
	}
	return start
}

// startOf returns an exercise with nothing free left to the optimizer.
func startOf(task link.Config, rules *judge.Rules) link.Config {
	asSet := task.WithWork(task.Work())
	if rules.Check(task) == nil {
		return asSet
	}
	start := asSet
	var err error
	start.Spec, err = rules.Fit(task.Spec)
	if err != nil || start.Check() != nil {
		return asSet // the exercise's card says what is wrong with it
	}
	return start
}

// withSeal returns the open exercise with the work of a seal, and reports whether that is sound and is for it.
func (a assignment) withSeal(seal string) (link.Config, bool) {
	if a.task == nil {
		return link.Config{}, false
	}
	c, err := a.task.Unseal(seal)
	return c, err == nil && c.Check() == nil
}

// inExercise holds an edit to the rules of the exercise, if one is open.
func (m *Machine) inExercise(change edit.Edit) edit.Edit {
	if m.assignment.rules == nil {
		return change
	}
	return edit.InExercise(m.assignment.rules, change)
}

// showWork puts other work on show within the open exercise, as an undo step.
func (m *Machine) showWork(work link.Work) error {
	next := m.assignment.task.WithWork(work)
	next.Theme = m.settings.config.Theme
	if err := next.Check(); err != nil {
		return err
	}
	m.endGesture()
	m.show(next)
	m.address.edit(m.settings.config)
	m.endGesture()
	return nil
}

func (m *Machine) startAgain() error {
	if m.assignment.task == nil {
		return nil
	}
	return m.showWork(m.assignment.start.Work())
}

func (m *Machine) copyAnswer() {
	if m.assignment.task != nil {
		m.playback.playing, m.isClockRunning = false, false
		m.out.emit(CopyAnswer{m.answer()})
	}
}

// answer returns the address to hand in: the lecturer's link, outside any embed, with the work on show.
func (m *Machine) answer() string {
	c := m.assignment.task.WithWork(m.settings.config.Work())
	if c.Embed {
		c.Embed, c.Slide, c.Hide = false, false, nil
	}
	return m.address.page + "#" + c.Answer()
}

// isWorkAtRest reports whether no drag, typing or game clock is under way.
func (m *Machine) isWorkAtRest() bool {
	// A field's gesture lasts until the field is left, which may be never.
	_, isInField := fields[m.gesture.control]
	isHandOn := len(m.holds.isDown) > 0 || m.address.keyHeld || m.gesture.control != "" && !isInField
	return !isHandOn && !m.out.running[typingRest] && !m.isClockRunning && len(m.queue) == 0
}
