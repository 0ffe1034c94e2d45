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
	// run names the control that last changed the schedule, and origin is where it started.
	run    string
	origin edit.Origin
}

// adopt takes a checked configuration.
func (s *settings) adopt(next link.Config) { s.config, s.draft = &next, &next }

// apply makes an edit, or says why it cannot.
func (s *settings) apply(run string, change edit.Edit, facts edit.Facts) error {
	known := edit.Context{Facts: facts, Origin: edit.Origin{Spec: s.config.Spec, Facts: facts}}
	if run != "" && run == s.run {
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
	if next.View != s.config.View || !sameSpec(next.Spec, s.config.Spec) {
		s.run, s.origin = run, known.Origin
	}
	s.adopt(next)
	return nil
}

// moveTo is for the animation, which is no edit and leaves a refused draft standing.
func (s *settings) moveTo(position float64) {
	refused, draft := s.draft != s.config, edit.WithMoment(*s.draft, position)
	s.adopt(edit.WithMoment(*s.config, position))
	if refused {
		s.draft = &draft
	}
}

func sameSpec(a, b link.Spec) bool {
	return a.Alg == b.Alg && a.K == b.K && a.Alpha == b.Alpha && a.Gamma == b.Gamma &&
		slices.Equal(a.Pattern, b.Pattern) && slices.Equal(a.Times, b.Times)
}

// A hint is a suggested move, with the game that it was for.
type hint struct {
	move game.Move
	game *link.Config
}

// at returns the move if it still applies, and otherwise zero.
func (h hint) at(c *link.Config) game.Move {
	if h.game == nil || !sameSpec(h.game.Spec, c.Spec) || !slices.Equal(h.game.Moves, c.Moves) {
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
