package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/game"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

// This file works out the exercise that a lecturer sets in Share.

// Settings are those that an exercise can leave to the student.
var Settings = []string{"alg", "k", "alpha", "gamma", "pattern", "times", "moves"}

// A draft is an exercise as the lecturer types it in Share.
type draft struct {
	IsOn      bool
	Ask, Goal string
	Free      []string
	// IsFreeChosen says that the lecturer has changed a tick, so that Free no longer follows the algorithm.
	IsFreeChosen bool
	// packing says how the last SCORM package has fared.
	packing string
}

// An offer is the exercise that a draft leads to.
type offer struct {
	task link.Config
	// advice says where students start. warning says why the goal may be a bad one.
	advice, warning string
}

// canSet reports whether the view on show has a schedule or a game to make an exercise of.
func (m *model) canSet() bool { return m.sh.Config().View != link.Search }

// asExercise returns the schedule or the game of a configuration as an exercise with a stand-in for a question.
func asExercise(c link.Config) link.Config {
	task := link.Default()
	task.Spec, task.Theme, task.Ask = c.Spec, c.Theme, "?"
	switch c.View {
	case link.Play:
		task.View, task.Moves, task.Now = c.View, c.Moves, c.Now
	case link.Proof:
		task.View = c.View
	case link.Explore:
		task.Step, task.Phase, task.Rewind, task.Zoom = c.Step, c.Phase, c.Rewind, c.Zoom
		task.Layout = c.Layout
	}
	return task
}

// source returns what the draft is made of. In an open exercise that is the lecturer's link,
// since the work on show may be the answer.
func (m *model) source() link.Config { return asExercise(*cmp.Or(m.task, m.sh.Config())) }

// canFree reports whether a student would have a control for a setting, in an exercise with the draft's other ticks.
func (m *model) canFree(setting string) bool {
	v, info := m.sh.ViewOf(m.source()), m.source().Alg.Info()
	anyAlgorithm := slices.Contains(m.draft.Free, "alg")
	switch setting {
	case "moves":
		return v.Name == link.Play
	case "times":
		return v.Has("pattern")
	case "alpha":
		return v.Has(setting) && (anyAlgorithm || info.Alpha.Of != "")
	case "gamma":
		return v.Has(setting) && (anyAlgorithm || !info.TakesTimes)
	}
	return v.Has(setting)
}

func (m *model) setExercise(h *offer) error {
	draft := m.draft
	task, err := m.source().With("ask", draft.Ask)
	if err == nil && strings.TrimSpace(draft.Goal) != "" {
		task, err = task.With("goal", draft.Goal)
	}
	if err != nil {
		return err
	}
	task.Free = slices.DeleteFunc(slices.Clone(Settings), func(setting string) bool {
		return !slices.Contains(draft.Free, setting) || !m.canFree(setting)
	})
	switch {
	case !task.IsExercise():
		return errors.New("write a question or a goal, and the exercise appears in the preview")
	case len(task.Free) == 0:
		return errors.New("tick at least one thing that the student may change")
	}
	rules, err := judge.New(task)
	if err != nil {
		return err
	}
	// The solution on show spares solving it again at each key.
	var solved *solve.Solution
	if rules.Check(task) != nil {
		task.Spec, err = rules.Fit(task.Spec)
		h.advice = "The optimizer’s choice would give the answer away, so students get a plain one. "
	} else if m.sh.IsCurrent() && edit.SameSpec(task.Spec, m.sh.Config().Spec) {
		solved = &m.sh.Shown().Result.Solved[0]
		if !rules.Frees("k") {
			task.Spec = edit.Frozen(task.Spec, solved.Schedule)
		}
	}
	if err == nil {
		err = task.Check()
	}
	if err != nil {
		return err
	}
	h.task = task
	m.advise(h, rules, rules.Judge(task, solved))
	if m.isDraftTheOpenExercise(task) {
		// An answer names its exercise by the very link, so writing that anew would make another exercise of it.
		h.task = shell.InFull(*m.task)
	}
	return nil
}

func (m *model) isDraftTheOpenExercise(task link.Config) bool {
	differs := func(setting string) bool {
		return m.rules.Frees(setting) != slices.Contains(m.draft.Free, setting)
	}
	return m.task != nil && task.Ask == m.task.Ask && task.Goal == m.task.Goal &&
		!slices.ContainsFunc(Settings, differs)
}

// advise says how the goal stands to the start and to what can be reached.
func (m *model) advise(h *offer, rules *judge.Rules, start judge.Judgement) {
	task := h.task
	proved, known := m.reach(task, rules)
	h.advice += "They start at " + format.Fixed(start.Discrepancy, 4) + "."
	// An open exercise keeps its answer here too.
	tellsLimits := m.rules == nil
	if known > 0 && tellsLimits {
		h.advice += " Nothing that we know gets below " + format.RoundedDown(known, 4) + " with what is free."
	}
	switch {
	case task.Goal == 0:
	case start.Verdict == judge.Met:
		h.warning = "The goal is met already. Lower it, or start from a worse schedule or an unplayed game."
	case task.Goal <= proved && tellsLimits:
		h.warning = fmt.Sprintf(
			"The goal is proved unreachable: no answer gets below %s.",
			format.RoundedDown(proved, 6),
		)
	case task.Goal <= proved:
		h.warning = "The goal is proved unreachable."
	case task.Goal <= known && tellsLimits:
		h.warning = "The goal may be out of reach: nothing that we know meets it."
	}
}

// reach returns a value that no answer is proved to get below, and the least that we know of, or 0.
func (m *model) reach(task link.Config, rules *judge.Rules) (proved, known float64) {
	frees := func(settings ...string) bool { return slices.ContainsFunc(settings, rules.Frees) }
	facts := m.sh.Facts()
	switch {
	case task.View == link.Play && (frees("k") || facts.K != task.K):
		return 1, 0
	case task.View == link.Play:
		// A game ends, so the bounds for endless schedules do not hold. But its start counts for its score.
		return game.Replay(facts.Schedule, nil, 0).Worst, 0
	case frees("k"):
		proved = prove.LowerBound(core.MinK)
		for k := core.MinK; k <= rules.MostK(); k++ {
			proved = min(proved, prove.LowerBound(k))
		}
		return proved, 0
	case frees("alg", "pattern") || task.Alg == link.Greedy && frees("alpha"):
		known = m.sh.Content().Scale.BestKnown
	case !frees("times") && edit.GammaFollowsAlpha(task.Alg):
		known = facts.LeastWithOwnTimes
	default:
		known = facts.LeastWithPattern
	}
	return prove.LowerBound(task.K), known
}
