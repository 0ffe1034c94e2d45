package machine

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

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
	return edit.Within(c, view.LessonConfig(c.Tour)), nil
}
