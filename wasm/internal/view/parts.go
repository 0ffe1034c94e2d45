package view

import (
	"slices"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
)

// This file says which parts of a view are on show.

// Hidden returns the parts and details that a link, its lesson or its exercise leaves out. The exercise may be nil.
func Hidden(c *link.Config, e *judge.Rules) []string {
	hidden := slices.Clip(c.Hide)
	if lesson, applies := LessonOf(c); applies {
		hidden = append(lesson.Hides(), hidden...)
	}
	if e != nil {
		hidden = append(hidden, exerciseHides(e)...)
	}
	if !slices.Contains(hidden, "controls") && Controls(c, hidden) == 0 {
		hidden = append(hidden, "controls") // their card would be empty
	}
	return hidden
}

// Controls counts the controls that some hidden parts leave on show.
func Controls(c *link.Config, hidden []string) int {
	if slices.Contains(hidden, "controls") {
		return 0
	}
	v := Of(c.View)
	shows := func(part string) bool { return v.Has(part) && !slices.Contains(hidden, part) }
	count := v.OwnControls
	if slices.Contains(hidden, "moves") {
		count = 0
	}
	for _, part := range []string{"alg", "k", "gamma", "pattern"} {
		if shows(part) {
			count++
		}
	}
	// Where the algorithm can change, α comes and goes, and has to keep its room.
	if shows("alpha") && (c.Alg.Info().Alpha.Of != "" || shows("alg") || shows("pattern")) {
		count++
	}
	return count
}

// shows reports whether a part or a detail is on show, as far as a lesson or an exercise decides that.
func (m Model) shows(part string) bool {
	if m.Exercise != nil {
		return !slices.Contains(exerciseHides(m.Exercise), part)
	}
	lesson, inLesson := LessonOf(m.Config)
	return !inLesson || lesson.shows(part)
}

// isAboutOtherControls reports whether an embed has been cut down to controls such as α alone. A dragged ring or
// a clicked checkpoint would change the algorithm, after which those controls would no longer do what they are for.
func (m Model) isAboutOtherControls() bool {
	c := m.Config
	hides := func(part string) bool { return slices.Contains(c.Hide, part) }
	isCut := c.Embed && hides("alg") && hides("pattern")
	hasOthers := !hides("controls") && (!hides("k") || !hides("alpha") || !hides("gamma"))
	return isCut && hasOthers && m.Exercise == nil && c.Alg != link.Custom
}
