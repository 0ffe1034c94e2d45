package state

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

var lessonIDs = form.Numbered("lesson-", link.Lessons)

func lessonLink(number int) string {
	return view.Lessons[number-1].Link + "&tour=" + strconv.Itoa(number)
}

// turnLesson goes to the next lesson or the one before. After the last comes the game.
func (m *Machine) turnLesson(direction int) error {
	switch next := m.settings.config.Tour + direction; {
	case next < 1:
		return nil
	case next > link.Lessons:
		return m.commits(m.goTo(view.Of(link.Play)))()
	default:
		return m.follow(lessonLink(next))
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
	return edit.Within(c, lessonConfigs()[c.Tour-1]), nil
}

var lessonConfigs = sync.OnceValue(func() (configs []link.Config) {
	for i := range view.Lessons {
		c, err := link.Parse(lessonLink(i + 1))
		if err != nil {
			panic(err) // the lessons' links are tested
		}
		configs = append(configs, c)
	}
	return configs
})

// lesson returns the one on show, unless a link has put its text over another view.
func (m *Machine) lesson() (lesson view.Lesson, applies bool) {
	if c := m.settings.config; c.Tour > 0 && lessonConfigs()[c.Tour-1].View == c.View {
		return view.Lessons[c.Tour-1], true
	}
	return view.Lesson{}, false
}

// hidden returns the parts that the link or its lesson leaves out.
func (m *Machine) hidden() []string {
	if lesson, applies := m.lesson(); applies {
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
	next := "Next"
	if current == link.Lessons {
		next = "Play"
	}
	f.At("tour-place").Text(fmt.Sprintf("%d of %d", current, link.Lessons))
	f.At("tour-back").Flag("aria-disabled", current == 1)
	f.At("tour-next").Text(next)
}
