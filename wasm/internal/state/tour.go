package state

import (
	"fmt"
	"strconv"
	"sync"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

var lessonIDs = form.Numbered("lesson-", len(view.Lessons))

func init() {
	buttons["learn"] = func(m *Machine) { m.follow(lessonLink(1)) }
	buttons["tour-back"] = func(m *Machine) {
		if m.config.Tour > 1 {
			m.follow(lessonLink(m.config.Tour - 1))
		}
	}
	buttons["tour-next"] = func(m *Machine) {
		if m.config.Tour < len(view.Lessons) {
			m.follow(lessonLink(m.config.Tour + 1))
		} else {
			m.commit(m.goTo(view.Of(link.Play)))
		}
	}
}

func lessonLink(number int) string {
	return view.Lessons[number-1].Link + "&tour=" + strconv.Itoa(number)
}

// withLesson gives a link that names only a lesson that lesson's configuration.
func withLesson(c link.Config) link.Config {
	plain := link.Default()
	plain.Tour = c.Tour
	if c.Tour == 0 || c.String() != edit.Within(c, plain).String() {
		return c
	}
	return edit.Within(c, lessonConfigs()[c.Tour-1])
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
	if number := m.config.Tour; number > 0 && lessonConfigs()[number-1].View == m.config.View {
		return view.Lessons[number-1], true
	}
	return view.Lesson{}, false
}

func (m *Machine) noteLesson() {
	if lesson, applies := m.lesson(); applies && m.isCurrent() && lesson.Done(m.shown) {
		m.lessonDone = m.config.Tour
	}
}

// hidden returns the parts that the link or its lesson leaves out.
func (m *Machine) hidden() []string {
	if lesson, applies := m.lesson(); applies {
		return append(lesson.Hides(), m.config.Hide...)
	}
	return m.config.Hide
}

func (m *Machine) writeTour(f *form.Form) {
	current := m.config.Tour
	f.At(form.Root).Flag("data-tour", current > 0)
	if f.At("learn").Flag("aria-current", current > 0); current == 0 {
		return
	}
	for i, id := range lessonIDs {
		f.At(id).Show(i+1 == current).Flag("data-done", i+1 == m.lessonDone)
	}
	f.At("tour-place").Text(fmt.Sprintf("%d of %d", current, len(view.Lessons)))
	f.At("tour-back").Flag("aria-disabled", current == 1)
	f.At("tour-next").Text(map[bool]string{false: "Next", true: "Play"}[current == len(view.Lessons)])
}
