package machine

import (
	"fmt"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

var lessonIDs = form.Numbered("lesson-", link.Lessons)

// turnLesson goes to the next lesson or the one before. After the last comes the game.
func (m *Machine) turnLesson(direction int) error {
	switch next := slices.Index(view.Tour[:], m.settings.config.Tour) + direction; {
	case next < 0:
		return nil
	case next == len(view.Tour):
		return m.commits(m.goTo(view.Of(link.Play)))()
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
	return edit.Within(c, view.LessonConfig(c.Tour)), nil
}

// hidden returns the parts that the link or its lesson leaves out.
func (m *Machine) hidden() []string {
	if lesson, applies := view.LessonOf(m.settings.config); applies {
		return append(lesson.Hides(), m.settings.config.Hide...)
	}
	return m.settings.config.Hide
}

func (m *Machine) writeTour(f *form.Form) {
	current := m.settings.config.Tour
	f.At(form.Root).Flag("data-tour", current > 0)
	f.At("learn").Flag("aria-current", current > 0)
	if current == 0 {
		return
	}
	for i, id := range lessonIDs {
		f.At(id).Show(i+1 == current).Flag("data-done", i+1 == m.lessonDone)
	}
	place, next := slices.Index(view.Tour[:], current)+1, "Next"
	if place == link.Lessons {
		next = "Play"
	}
	f.At("tour-place").Text(fmt.Sprintf("%d of %d", place, link.Lessons))
	f.At("tour-back").Flag("aria-disabled", place == 1)
	f.At("tour-next").Text(next)
}
