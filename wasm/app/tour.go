//go:build js

package main

import (
	"fmt"
	"strconv"
	"syscall/js"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
)

// lessons are written in the page, each with the link that it opens.
var lessons = dom.ByID("tour").All("[data-link]")

func lessonLink(number int) string {
	return lessons[number-1].Data("link") + "&tour=" + strconv.Itoa(number)
}

// withLesson gives a link that names only a lesson that lesson's configuration.
func withLesson(c link.Config) link.Config {
	plain := link.Default()
	plain.Tour, plain.Embed, plain.Hide, plain.Theme = c.Tour, c.Embed, c.Hide, c.Theme
	if c.Tour == 0 || c.String() != plain.String() {
		return c
	}
	lesson, err := link.Parse(lessonLink(c.Tour))
	if err != nil {
		panic(err) // the page's own links are tested
	}
	return edit.Within(c, lesson)
}

func bindTour(a *app) {
	onPlainClick(dom.ByID("learn"), func(js.Value) { a.follow(lessonLink(1)) })
	for id, change := range map[string]int{"tour-back": -1, "tour-next": 1} {
		dom.ByID(id).OnClick(func() {
			if next := a.config.Tour + change; next > len(lessons) {
				a.apply(func(c link.Config) link.Config { return edit.View(c, link.Play) }, finished)
			} else if next >= 1 {
				a.follow(lessonLink(next))
			}
		})
	}
	a.onRender(func() {
		current := a.config.Tour
		for i, lesson := range lessons {
			lesson.Show(i+1 == current)
		}
		dom.ByID("learn").Flag("aria-current", current > 0)
		dom.ByID("tour-place").Text(fmt.Sprintf("%d of %d", current, len(lessons)))
		dom.ByID("tour-back").Flag("aria-disabled", current == 1)
		dom.ByID("tour-next").Text(map[bool]string{false: "Next", true: "Play"}[current == len(lessons)])
	})
}
