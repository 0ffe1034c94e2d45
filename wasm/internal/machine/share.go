package machine

import (
	"slices"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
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
	m.share.Open, m.share.Packing = true, ""
	m.sharedLast = c
}

func freeSettings(rules *judge.Rules) []string {
	return slices.DeleteFunc(slices.Clone(state.Settings), func(name string) bool { return !rules.Frees(name) })
}

// usuallyFree returns the settings that a new exercise starts with. There is always one.
func usuallyFree(c link.Config) []string {
	rules, err := judge.New(state.AsExercise(c))
	if err != nil || len(freeSettings(rules)) == 0 {
		return []string{"alg"}
	}
	return freeSettings(rules)
}

// saveOneFile returns the task that saves what Share offers as one file, or as a SCORM package around that file.
func (m *Machine) saveOneFile(forSCORM bool) func() {
	return func() {
		handout := m.State().Handout()
		c, ending := handout.Cut, string(handout.Cut.View)+".html"
		if !m.share.Open || handout.Obstacle != "" || forSCORM && !c.IsExercise() {
			return
		}
		if forSCORM {
			ending, m.share.Packing = "scorm.zip", ""
		}
		m.out.emit(SaveOneFile{render.FileName(c, ending, m.options.Now()), c.String(), forSCORM})
	}
}

func (m *Machine) packSCORM(file OneFileMade) {
	m.share.Packing = "Packing…"
	request := job.Request{Kind: job.Pack, Link: file.Link, OneFile: file.Content}
	m.calls.askInTurn(Marker, request, func(reply job.Reply) {
		m.share.Packing = reply.Problem.Text
		if reply.Problem.Text == "" {
			m.share.Packing = "Downloaded."
			m.out.emit(Save{file.Name, reply.File})
		}
	})
}
