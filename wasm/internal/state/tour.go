package state

import (
	"fmt"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// lessons has the link that each lesson opens. Their texts are in web/parts/tour.html.
var lessons = []string{
	"alg=simple&k=4&gamma=1.4&step=1&rewind=0.22",
	"alg=simple&k=4&gamma=1.4",
	"alg=doubling&k=8",
	"alg=simple&k=3&gamma=1.3",
	"alg=linear&k=10&alpha=1",
	"alg=binary&k=16",
	"alg=lp&k=5&pattern=3,1&gamma=1.5",
	"view=search&k=8",
	"view=proof&alg=binary&k=32",
	"view=compare&alg=best&k=100",
}

var lessonIDs = form.Numbered("lesson-", len(lessons))

func init() {
	buttons["learn"] = func(m *Machine) { m.follow(lessonLink(1)) }
	buttons["tour-back"] = func(m *Machine) {
		if m.config.Tour > 1 {
			m.follow(lessonLink(m.config.Tour - 1))
		}
	}
	buttons["tour-next"] = func(m *Machine) {
		if m.config.Tour < len(lessons) {
			m.follow(lessonLink(m.config.Tour + 1))
		} else {
			m.commit(view.Of(link.Play).Go)
		}
	}
}

func lessonLink(number int) string { return lessons[number-1] + "&tour=" + strconv.Itoa(number) }

// withLesson gives a link that names only a lesson that lesson's configuration.
func withLesson(c link.Config) link.Config {
	plain := link.Default()
	plain.Tour = c.Tour
	if c.Tour == 0 || c.String() != edit.Within(c, plain).String() {
		return c
	}
	lesson, err := link.Parse(lessonLink(c.Tour))
	if err != nil {
		panic(err) // the lessons' links are tested
	}
	return edit.Within(c, lesson)
}

func (m *Machine) writeTour(f *form.Form) {
	current := m.config.Tour
	f.At(form.Root).Flag("data-tour", current > 0)
	if f.At("learn").Flag("aria-current", current > 0); current == 0 {
		return
	}
	for i, id := range lessonIDs {
		f.At(id).Show(i+1 == current)
	}
	f.At("tour-place").Text(fmt.Sprintf("%d of %d", current, len(lessons)))
	f.At("tour-back").Flag("aria-disabled", current == 1)
	f.At("tour-next").Text(map[bool]string{false: "Next", true: "Play"}[current == len(lessons)])
}
