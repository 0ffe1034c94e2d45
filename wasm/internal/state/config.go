package state

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// adjust makes an edit that more of the same undo step may follow, or says why it cannot.
func (m *Machine) adjust(change view.Edit) {
	// The edit may mend a refused draft. If it does not, it may still suit the last good configuration.
	draft := change(m.draft)
	next, err := draft, draft.Check()
	if err != nil {
		if next = change(m.config); next.Check() != nil {
			m.draft = draft
			m.refuse(err)
			return
		}
	}
	m.adopt(next)
	m.writeAddress()
}

// commit makes an edit that is an undo step of its own, or ends one.
func (m *Machine) commit(change view.Edit) {
	m.adjust(change)
	m.endGesture()
}

func (m *Machine) refuse(err error) { m.refusal = job.ProblemOf(err) }

func (d Drag) applyTo(m *Machine) { m.adjust(d.Edit) }

func (t Tap) applyTo(m *Machine) {
	// An edit made from an outdated picture would undo the change that is on its way.
	if m.isCurrent() {
		m.commit(t.Edit)
	}
}

func (Release) applyTo(m *Machine) {
	m.unseen = true
	m.endGesture()
}

// adopt takes a checked configuration.
func (m *Machine) adopt(next link.Config) {
	if !sameSpec(next.Spec, m.config.Spec) || m.beforeK.K == 0 {
		m.beforeK = next.Spec
	}
	if m.shown.Hint.Position != 0 && (!slices.Equal(next.Moves, m.config.Moves) || !sameSpec(next.Spec, m.config.Spec)) {
		m.shown.Hint, m.outdated = link.Move{}, true
	}
	m.config, m.draft, m.refusal, m.doubts = next, next, job.Problem{}, nil
	// A field keeps its text if the change is its own, or if it is about to make one.
	if !m.typing.applying && !m.running[typingPause] {
		m.forgetTyping()
	}
	m.refresh()
}

func sameSpec(a, b link.Spec) bool {
	return a.Alg == b.Alg && a.K == b.K && a.Alpha == b.Alpha && a.Gamma == b.Gamma && slices.Equal(a.Pattern, b.Pattern)
}

// open shows a link as a visitor gets it, with whatever it starts by itself.
func (m *Machine) open(config link.Config) {
	m.forgetTyping()
	m.lessonDone = 0
	m.adopt(withLesson(config))
	m.tab = m.firstTab()
	m.playback = playback{playing: m.config.Loop && !m.surroundings.ReducedMotion, position: m.moment()}
	m.repeatLinkedSearch()
}

// follow goes to a link that the page or its host offers, and reports whether the link was good.
func (m *Machine) follow(text string) bool {
	next, err := link.Parse(text)
	if err == nil {
		next = edit.Within(m.config, next)
		err = next.Check() // what it takes over makes it longer
	}
	if err != nil {
		m.refuse(err)
		return false
	}
	m.open(next)
	m.doubts = link.Warnings(text)
	m.writeAddress()
	m.endGesture()
	return true
}

func (o OpenRow) applyTo(m *Machine) {
	m.data = dataDialog{}
	opened, err := link.Parse(o.Link)
	if err != nil {
		m.refuse(err)
		return
	}
	// Only the schedule is taken, so that pins and plans stay as they are.
	m.commit(func(c link.Config) link.Config { return edit.Open(c, opened.Spec) })
}

// refresh asks anew if what the answer depends on has changed.
func (m *Machine) refresh() {
	question := view.Question(view.Model{Config: m.config, Search: m.searchState()})
	text := question.String()
	if m.shown.Config.View != m.config.View {
		m.shown.Result, m.answered = nil, ""
	}
	if text == m.answered || m.shown.Result == nil {
		m.shown.Config, m.shown.Search, m.outdated = m.config, m.searchState(), true
	}
	if text == m.asked {
		return
	}
	if m.failure.Text != "" {
		m.failure, m.outdated = job.Problem{}, true
	}
	m.asked, m.progress = text, 0
	m.askView(workerFor(question), text)
	m.start(answerWait)
}

// receiveView takes a reply to the newest question. No other gets this far.
func (m *Machine) receiveView(reply job.Reply) {
	m.stop(answerWait)
	m.progress, m.failure, m.outdated, m.started = reply.Progress, reply.Problem, true, true
	if reply.Problem.Text == "" {
		m.shown.Config, m.shown.Result, m.shown.Search, m.answered = m.config, view.NewResult(reply), m.searchState(), m.asked
	}
}

// isCurrent reports whether the result on show is that of the configuration.
func (m *Machine) isCurrent() bool { return m.shown.Result != nil && m.answered == m.asked }

// solved returns the schedule on show, which is zero if there is none yet.
func (m *Machine) solved() job.Solved {
	if m.shown.Result == nil {
		return job.Solved{}
	}
	return m.shown.Result.Solved[0]
}

// pattern returns the one that the controls show and edit, or nil if it is not known yet.
func (m *Machine) pattern() core.Pattern {
	if m.draft.Pattern != nil {
		return m.draft.Pattern
	}
	return m.solved().Pattern
}

// shared returns the configuration with the best known schedules written out,
// since a later release may know better ones.
func (m *Machine) shared() link.Config {
	c := m.config
	if !m.isCurrent() || c.View == link.Search {
		return c
	}
	solved := m.shown.Result.Solved
	c.Spec = edit.Frozen(c.Spec, solved[0].Schedule)
	if c.View == link.Compare {
		for i, pin := range c.Pins {
			c.Pins[i] = edit.Frozen(pin, solved[1+i].Schedule)
		}
	}
	if c.Check() != nil {
		return m.config // written out, it would be too long
	}
	return c
}
