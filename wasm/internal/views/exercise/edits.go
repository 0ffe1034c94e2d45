package exercise

import (
	"errors"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// withinRules lets an edit through only if marking would accept what it leads to.
func withinRules(e *judge.Rules, change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		switch {
		case errors.Is(err, edit.ErrNeedsResult) && known.K != 0:
			// The result is whole, so the edit waits for an optimum that an exercise never computes.
			return c, errors.New("this exercise leaves that choice to you")
		case err != nil:
			return c, err
		case next.View != c.View || next.Tour != 0:
			return c, core.KeyErrorf("view", "an exercise stays in its own view")
		case edit.SameSpec(next.Spec, c.Spec) && slices.Equal(next.Moves, c.Moves), isDraft(next):
			return next, nil
		case next.Alg == c.Alg && next.Alpha == 0 && c.Alpha != 0:
			// The usual α is close to the best.
			return c, core.KeyErrorf("alpha", "this exercise leaves it to you; give a number")
		}
		if next.K > e.MostK() {
			return c, e.Check(next)
		}
		if next.Alg != c.Alg || next.K != c.K {
			next.Spec, err = e.Fit(next.Spec)
			if err != nil {
				return c, err
			}
		}
		if isDraft(next) {
			return next, nil
		}
		return next, e.Check(next)
	}
}

// isDraft reports whether a configuration is bad in itself. The caller then refuses it, and a further edit may fix it.
func isDraft(c link.Config) bool { return c.Check() != nil }
