package machine

import (
	"errors"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/job"
)

// settings are what the visitor has chosen. A configuration is replaced, never changed.
type settings struct {
	// config is the last good configuration. draft is what the controls show: the
	// same, or one that was refused and that a further edit may mend.
	config, draft *link.Config
	// editor names the control that last changed the schedule. origin is how things stood before its first change.
	editor string
	origin edit.Origin
}

// adopt takes a checked configuration.
func (s *settings) adopt(next link.Config) { s.config, s.draft = &next, &next }

// apply makes an edit, or says why it cannot.
func (s *settings) apply(editor string, change edit.Edit, facts edit.Facts) error {
	known := edit.Context{Facts: facts, Origin: edit.Origin{Spec: s.config.Spec, Facts: facts}}
	if editor != "" && editor == s.editor {
		known.Origin = s.origin
	}
	next, err := change(*s.draft, known)
	if err != nil {
		return err
	}
	if refusal := next.Check(); refusal != nil {
		// An edit that does not mend the draft may still suit the last good configuration.
		// But a pattern can take several edits to mend, and none of those may be lost.
		draft := next
		mending := job.ProblemOf(refusal).Key == "pattern" && !slices.Equal(draft.Pattern, s.draft.Pattern)
		next, err = change(*s.config, known)
		if !mending && errors.Is(err, edit.ErrNeedsResult) {
			return err
		}
		if mending || err != nil || next.Check() != nil {
			s.draft = &draft
			return refusal
		}
	}
	if next.View != s.config.View || !edit.SameSpec(next.Spec, s.config.Spec) {
		s.editor, s.origin = editor, known.Origin
	}
	s.adopt(next)
	return nil
}

// moveTo sets the moment for the playback. That is no edit, so a refused draft stays as it is.
func (s *settings) moveTo(position float64) {
	refused, draft := s.draft != s.config, edit.WithMoment(*s.draft, position)
	s.adopt(edit.WithMoment(*s.config, position))
	if refused {
		s.draft = &draft
	}
}

// stretchedFrom returns the schedule whose pattern a change of k has just stretched, or zero.
func (s *settings) stretchedFrom() link.Spec {
	origin := s.origin.Spec
	if s.editor == "k" && s.draft.Pattern != nil && origin.Pattern != nil && origin.K != s.draft.K {
		return origin
	}
	return link.Spec{}
}

// A hint is a suggested move, with the game that it was for.
type hint struct {
	move game.Move
	game *link.Config
}

// at returns the hint's move if the game is still the same, and otherwise zero.
func (h hint) at(c *link.Config) game.Move {
	if h.game == nil || !edit.SameSpec(h.game.Spec, c.Spec) || !slices.Equal(h.game.Moves, c.Moves) {
		return game.Move{}
	}
	return h.move
}

func (m *Machine) giveHint() error {
	var move game.Move
	err := m.commits(edit.Advance(func(g game.Game) float64 {
		move = g.Hint()
		return move.Time
	}))()
	if err == nil {
		m.hint = hint{move, m.settings.config}
	}
	return err
}
