package machine

import (
	"slices"
	"strings"

	"checkpointlab/core/link"
)

// A storage keeps a student's work in a frame, whose address cannot hold it. It has an answer for each exercise.
type storage struct {
	// answers are from this visit, and come back after a reload. earlier are from
	// another visit in this tab, perhaps another student's, and come back only on request.
	answers, earlier []string
	// seen is the configuration that keepWork last looked at.
	seen *link.Config
	// offer is the earlier work on the open exercise, while the student has none, or nil.
	offer *link.Config
}

func sealOf(answer string) string { return answer[strings.LastIndexByte(answer, '=')+1:] }

// storedWork returns the place of the open exercise's answer among some, or -1, and its work.
func (m *Machine) storedWork(answers []string) (at int, work link.Config) {
	for at, answer := range answers {
		if work, isForIt := m.assignment.withSeal(sealOf(answer)); isForIt {
			return at, work
		}
	}
	return -1, link.Config{}
}

// restoreWork shows what the course platform or the frame has kept for the exercise that has just been opened.
func (m *Machine) restoreWork() {
	if m.course.IsConnected {
		if work, isForIt := m.assignment.withSeal(m.course.draft); isForIt {
			m.settings.adopt(work)
		}
	} else if at, work := m.storedWork(m.storage.answers); at >= 0 {
		m.settings.adopt(work)
	}
}

// keepWork stores the work on show, if it is other than what is stored.
func (m *Machine) keepWork() {
	s, c := &m.storage, m.settings.config
	if !m.options.Framed || m.course.IsConnected || s.seen == c {
		return
	}
	s.seen, s.offer = c, nil
	if m.assignment.task == nil {
		return
	}
	answers := slices.Clone(s.answers)
	if at, _ := m.storedWork(answers); at >= 0 {
		answers = slices.Delete(answers, at, at+1)
	}
	if c.Seal() != m.assignment.start.Seal() {
		answers = append(answers, m.assignment.task.WithWork(c.Work()).Answer())
	} else if at, work := m.storedWork(s.earlier); at >= 0 {
		s.offer = &work
	}
	if !slices.Equal(answers, s.answers) {
		s.answers = answers
		m.out.emit(KeepWork{strings.Join(answers, "\n")})
	}
}

func (m *Machine) takeEarlierWork() error {
	if m.storage.offer == nil {
		return nil
	}
	return m.showWork(m.storage.offer.Work())
}
