package machine

import (
	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// An assignment is the exercise that is open. Its zero value is none.
type assignment struct {
	// task is the lecturer's link. The student's work changes the configuration, and never this.
	task  *link.Config
	rules *exercise.Exercise
	// kept is the work that a frame last asked the browser to keep.
	kept *link.Config
}

// assign opens the exercise that a link sets, or closes the last one if the link sets none.
func (m *Machine) assign(task link.Config) {
	if m.assignment.task != nil && m.assignment.task.String() == task.String() {
		return // Back and Forward within an exercise keep its marks
	}
	m.forgetMarks()
	m.assignment = assignment{}
	if rules, err := exercise.New(task); err == nil {
		m.assignment = assignment{task: &task, rules: rules}
	}
}

// start returns the configuration that a link opens on. For an exercise, that has nothing free left to the optimizer.
func (a assignment) start(c link.Config) link.Config {
	if a.rules == nil || a.rules.Check(c) == nil {
		return c
	}
	start := c
	var err error
	start.Spec, err = a.rules.Fit(c.Spec)
	if err != nil || start.Check() != nil {
		return c // the exercise's card says what is wrong with it
	}
	return start
}

// taskAndWork returns the exercise that a visit is to, and the work that was done on it, if the browser has kept that.
// The full page has the work in its address and the exercise in the history. A frame's address never changes.
func taskAndWork(c link.Config, v Visit) (task link.Config, work *link.Config) {
	isOfSameTask := func(text string) (other link.Config, is bool) {
		other, err := link.Parse(text)
		return other, err == nil && c.IsExercise() && other.Ask == c.Ask && other.Goal == c.Goal
	}
	if stored, found := isOfSameTask(v.Aside); found {
		return stored, &c
	}
	if kept, found := isOfSameTask(v.Work); found {
		return c, &kept
	}
	return c, nil
}

// keepWork lets the student's work in a frame outlast a reload.
func (m *Machine) keepWork() {
	a, c := &m.assignment, m.settings.config
	if !m.options.Framed || a.task == nil || a.kept == c || m.playback.playing {
		return
	}
	if a.kept != nil {
		m.out.emit(KeepWork{c.String()})
	}
	a.kept = c
}

// inExercise holds an edit to the rules of the exercise, if one is open.
func (m *Machine) inExercise(change edit.Edit) edit.Edit {
	if m.assignment.rules == nil {
		return change
	}
	return edit.InExercise(m.assignment.rules, change)
}

// showWork puts other work on show within the open exercise, as an undo step.
func (m *Machine) showWork(work link.Config) error {
	next := edit.WithWork(*m.assignment.task, work)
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
	return m.showWork(m.assignment.start(*m.assignment.task))
}

func (m *Machine) copyAnswer() {
	if m.assignment.task != nil {
		m.playback.playing, m.isClockRunning = false, false
		m.out.emit(CopyAnswer{m.State().InFull()})
	}
}
