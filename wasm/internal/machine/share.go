package machine

import (
	"slices"

	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
)

// withTick returns a copy of a list of names, with one added or taken out.
func withTick(names []string, name string, isTicked bool) []string {
	names = slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other == name })
	if isTicked {
		names = append(names, name)
	}
	return names
}

// sharePictureOnly keeps the picture on show: the one that is enlarged, or chosen by its tab, or else the first.
func (m *Machine) sharePictureOnly() {
	s, shown := m.State(), 0
	places := slices.DeleteFunc(s.Places(), func(place int) bool { return place == state.ListPlace })
	if len(places) > 0 {
		shown = places[0]
	}
	if m.isTabChosen && slices.Contains(places, m.tab) {
		shown = m.tab
	}
	kept := s.Config.View.Figures()[shown].Name
	m.share.Hidden = nil
	for _, part := range link.Parts() {
		if part.Name != kept {
			m.share.Hidden = append(m.share.Hidden, part.Name)
		}
	}
}

// openShare keeps the choices from the last time, unless those were for another view or another link's choices.
func (m *Machine) openShare() {
	m.playback.playing, m.isClockRunning = false, false
	c, last := m.settings.config, m.sharedLast
	isNew := last == nil || last.View != c.View
	if isNew || last.Loop != c.Loop || !slices.Equal(last.Hide, c.Hide) {
		m.share.Loop, m.share.Hidden = c.Loop, c.Hide
	}
	draft := &m.share.Exercise
	isOtherTask := isNew || last.Ask != c.Ask || last.Goal != c.Goal || !slices.Equal(last.Free, c.Free)
	switch {
	case c.IsExercise() && isOtherTask:
		*draft = state.ExerciseDraft{IsOn: true, Ask: c.Ask, Free: freeSettings(m.assignment.rules)}
		if c.Goal != 0 {
			draft.Goal = form.Digits(c.Goal)
		}
	case c.IsExercise():
	case isOtherTask || last.Alg != c.Alg && !draft.IsFreeChosen:
		// A question that was typed stays, since the lecturer may have left only to look something up.
		draft.IsOn = draft.IsOn && !isOtherTask
		draft.Free, draft.IsFreeChosen = usuallyFree(*c), false
	}
	m.share.Open = true
	m.sharedLast = c
}

func freeSettings(rules *exercise.Exercise) []string {
	return slices.DeleteFunc(slices.Clone(state.Settings), func(name string) bool { return !rules.Frees(name) })
}

// usuallyFree returns the settings that a new exercise starts with. There is always one.
func usuallyFree(c link.Config) []string {
	rules, err := exercise.New(state.AsExercise(c))
	if err != nil || len(freeSettings(rules)) == 0 {
		return []string{"alg"}
	}
	return freeSettings(rules)
}

func (m *Machine) saveOneFile() {
	handout := m.State().Handout()
	if !m.share.Open || handout.Obstacle != "" {
		return
	}
	c := handout.Cut
	m.out.emit(SaveOneFile{Name: render.FileName(c, string(c.View)+".html", m.options.Now()), Link: c.String()})
}
