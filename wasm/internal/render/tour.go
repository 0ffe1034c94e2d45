package render

import (
	"cmp"
	"fmt"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

var lessonIDs = form.Numbered("lesson-", link.Lessons)

func writeTour(f *form.Form, s *state.State) {
	current := s.Config.Tour
	f.At(form.Root).Flag("data-tour", current > 0).Flag("data-done", s.IsLessonDone)
	f.At("learn").Flag("aria-current", current > 0)
	f.At("learn").Attr("href", fmt.Sprintf("#v=1&tour=%d", cmp.Or(s.LastLesson, view.Tour[0])))
	if current == 0 {
		return
	}
	for i, id := range lessonIDs {
		isCurrent := i+1 == current
		f.At(id).Show(isCurrent).Flag("data-done", isCurrent && s.IsLessonDone)
		f.At(ids.LessonButtons[i]).Flag("aria-current", isCurrent).Flag("data-finished", s.FinishedLessons[i])
	}
	place, next := slices.Index(view.Tour[:], current)+1, "Next"
	if place == link.Lessons {
		next = "Play"
	}
	f.At("lesson-title").Text(view.Lessons[current-1].Title)
	f.At("tour-place").Text(fmt.Sprintf("Lesson %d of %d", place, link.Lessons))
	f.At("tour-back").Flag("aria-disabled", place == 1)
	f.At("tour-next").Text(next)
}
