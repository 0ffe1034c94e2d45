package machine

import (
	"cmp"

	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// State returns what the page should show now.
func (m *Machine) State() *state.State {
	content := m.display.content
	s := &state.State{
		Config: m.settings.config, Draft: m.settings.draft, Pictured: cmp.Or(m.prologue.frame, m.settings.config),
		Typed: m.typedTexts(), StretchedFrom: m.settings.stretchedFrom(),

		Model: m.display.model, Content: &content, Revision: m.display.revision,
		HasReply: m.question.started, IsCurrent: m.question.isCurrent(),
		Busy: m.Busy(), Progress: m.question.progress,

		Problem: m.problem(), Announcement: m.display.announced,

		Playing: m.playback.playing, IsClockRunning: m.isClockRunning,
		Animating: m.animating() || m.IsMoving(),
		Search:    m.search.published, Hint: m.hint.at(m.settings.config), Tab: m.tab,
		IsLessonDone: m.tour.isDone, FinishedLessons: m.tour.finished, LastLesson: m.tour.last,

		Exercise: m.assignment.rules, Task: m.assignment.task, Author: m.marking.author(m.settings.config),
		HasEarlierWork: m.storage.offer != nil, Recording: m.course.recording,
		Marks: m.marking.dialog, CanReturn: m.host.left != nil,

		LinksOpened: m.linksOpened, IsDragEnded: m.holds.isEnded[Pictures],

		Refusal: m.refusal(), Share: m.share, Data: m.data,
		Page: m.address.page, HasQuery: m.address.query != "",
		Framed: m.options.Framed, Dark: m.surroundings.Dark, Printing: m.printing,
	}
	if message := m.message(); message != m.notices.dismissed {
		s.Message = message
	}
	for _, waiting := range m.queue {
		s.Queued = append(s.Queued, waiting.control)
	}
	for _, v := range view.All {
		if ids.Menu(v) == m.approached {
			target := m.hiding.onArrival(s.Config, m.destination(*s.Config, v))
			s.Approached = state.MenuEntry{ID: m.approached, Target: target}
		}
	}
	return s
}
