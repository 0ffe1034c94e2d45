package exercise

import (
	"slices"
	"strings"

	"checkpointlab/core/link"
)

// KeepWork is the effect that stores a frame's answers, one a line, until the browser's tab is closed.
type KeepWork struct{ Answers string }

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
func (m *model) storedWork(answers []string) (at int, work link.Config) {
	for at, answer := range answers {
		if work, isForIt := m.withSeal(sealOf(answer)); isForIt {
			return at, work
		}
	}
	return -1, link.Config{}
}

// keptWork returns what the course platform or the frame has kept for the open exercise, if anything.
func (m *model) keptWork() (work link.Config, isKept bool) {
	if m.course.IsConnected {
		return m.withSeal(m.course.draft)
	}
	at, work := m.storedWork(m.storage.answers)
	return work, at >= 0
}

// keepWork stores the work on show, if it is other than what is stored.
func (m *model) keepWork() {
	s, c := &m.storage, m.sh.Config()
	if !m.sh.Framed || m.course.IsConnected || s.seen == c {
		return
	}
	s.seen, s.offer = c, nil
	if m.task == nil {
		return
	}
	answers := slices.Clone(s.answers)
	if at, _ := m.storedWork(answers); at >= 0 {
		answers = slices.Delete(answers, at, at+1)
	}
	if c.Seal() != m.start.Seal() {
		answers = append(answers, m.task.WithWork(c.Work()).Answer())
	} else if at, work := m.storedWork(s.earlier); at >= 0 {
		s.offer = &work
	}
	if !slices.Equal(answers, s.answers) {
		s.answers = answers
		m.sh.Emit(KeepWork{strings.Join(answers, "\n")})
	}
}

func (m *model) takeEarlierWork() error {
	if m.storage.offer == nil {
		return nil
	}
	return m.showWork(m.storage.offer.Work())
}
