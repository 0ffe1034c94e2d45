package machine

import (
	"cmp"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// tour is how far the visitor has come in the lessons.
type tour struct {
	// current is the lesson on show, or 0. last is the same, but stays when the visitor leaves.
	current, last int
	isDone        bool
	// finished has, by their numbers from 1, the lessons whose task has been done at some time.
	finished [link.Lessons]bool
}

// followLesson notes which lesson a configuration shows. A lesson's search is its own, and ends with it.
func (m *Machine) followLesson(c *link.Config) {
	t := &m.tour
	if c.Tour == t.current {
		return
	}
	t.current, t.last, t.isDone = c.Tour, cmp.Or(c.Tour, t.last), false
	m.search.giveBack()
	if _, applies := view.LessonOf(c); applies && c.View == link.Search {
		m.search.setAside()
	}
}

// judgeLesson calls a task done only once the visitor has let go there, and only for as long as its conclusion holds.
func (m *Machine) judgeLesson() {
	lesson, applies := view.LessonOf(m.settings.config)
	if !applies || !m.question.isCurrent() {
		return
	}
	staysDone := lesson.StaysDone
	if staysDone == nil {
		staysDone = lesson.Done
	}
	if m.tour.isDone && staysDone(m.display.model) {
		return
	}
	_, isTyping := fields[m.gesture.control]
	isInHand := m.gesture.control != "" && !isTyping || m.address.keyHeld || m.playback.playing
	m.tour.isDone = !isInHand && lesson.Done(m.display.model)
	if m.tour.isDone {
		m.tour.finished[m.tour.current-1] = true
	}
}

// resumeTour opens the lesson that was last open, or else the first.
func (m *Machine) resumeTour() error {
	if m.tour.current > 0 {
		return nil
	}
	return m.follow(view.LessonLink(cmp.Or(m.tour.last, view.Tour[0])))
}

// turnLesson goes to the next lesson or the one before. After the last comes the game.
func (m *Machine) turnLesson(direction int) error {
	switch next := slices.Index(view.Tour[:], m.settings.config.Tour) + direction; {
	case next < 0:
		return nil
	case next == len(view.Tour):
		return m.goTo(view.Of(link.Play))()
	default:
		return m.follow(view.LessonLink(view.Tour[next]))
	}
}

// parseWithLesson gives a link that names only a lesson that lesson's configuration.
// It goes by the keys that are given, since a key's default value is a choice too.
func parseWithLesson(text string) (link.Config, error) {
	c, err := link.Parse(text)
	if err != nil || c.Tour == 0 {
		return c, err
	}
	for _, key := range link.Keys(text) {
		if !slices.Contains([]string{"v", "tour", "theme", "embed", "slide", "hide"}, key) {
			return c, nil
		}
	}
	return edit.Within(c, view.LessonConfig(c.Tour), nil), nil
}
