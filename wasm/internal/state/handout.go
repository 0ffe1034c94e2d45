package state

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/view"
)

// This file works out what Share hands out.

// Settings are those that an exercise can leave to the student.
var Settings = []string{"alg", "k", "alpha", "gamma", "pattern", "times", "moves"}

// An ExerciseDraft is an exercise as the lecturer types it in Share.
type ExerciseDraft struct {
	IsOn      bool
	Ask, Goal string
	Free      []string
	// IsFreeChosen says that the lecturer has changed a tick, so that Free no longer follows the algorithm.
	IsFreeChosen bool
}

// A Handout is what Share offers.
type Handout struct {
	// Whole is the configuration for the link. Cut is the same with the parts hidden that are ticked.
	Whole, Cut link.Config
	// Obstacle says why there is nothing to hand out, and ObstacleKey names the field at fault.
	Obstacle, ObstacleKey string
	// Advice says where students start. Warning says why the goal may be a bad one.
	Advice, Warning string
}

// Handout returns what the choices in Share lead to.
func (s *State) Handout() Handout {
	h := Handout{Whole: s.Shared()}
	if s.Share.Exercise.IsOn && s.CanSetExercise() {
		if err := s.setExercise(&h); err != nil {
			h.Obstacle = err.Error()
			if wrong, hasKey := errors.AsType[*core.KeyError](err); hasKey {
				h.ObstacleKey = wrong.Key
			}
		}
	}
	h.Cut = h.Whole
	h.Cut.Loop, h.Cut.Hide = s.Share.Loop, nil
	for _, part := range link.Parts() {
		if slices.Contains(s.Share.Hidden, part.Name) && CanHide(&h.Whole, part.Name) {
			h.Cut.Hide = append(h.Cut.Hide, part.Name)
		}
	}
	return h
}

// CanHide reports whether Share offers to hide a part. An exercise hides what it has to by itself,
// and has no use without the controls of what is free.
func CanHide(c *link.Config, part string) bool {
	forExercise := []string{"result", "timeline", "playback", "history", "footer"}
	return view.Of(c.View).Has(part) && (!c.IsExercise() || slices.Contains(forExercise, part))
}

// CanSetExercise reports whether the view on show has a schedule or a game to make an exercise of.
func (s *State) CanSetExercise() bool { return s.Config.View != link.Search }

// AsExercise returns the schedule or the game of a configuration as an exercise with a stand-in for a question.
func AsExercise(c link.Config) link.Config {
	task := link.Default()
	task.Spec, task.Theme, task.Ask = c.Spec, c.Theme, "?"
	switch c.View {
	case link.Play:
		task.View, task.Moves, task.Now = c.View, c.Moves, c.Now
	case link.Proof:
		task.View = c.View
	case link.Explore:
		task.Step, task.Phase, task.Rewind, task.Zoom = c.Step, c.Phase, c.Rewind, c.Zoom
		task.Lifelines, task.OneRow = c.Lifelines, c.OneRow
	}
	return task
}

// source returns what the draft is made of. In an open exercise that is the lecturer's link,
// since the work on show may be the answer.
func (s *State) source() link.Config { return AsExercise(*cmp.Or(s.Task, s.Config)) }

// CanFree reports whether a student would have a control for a setting, in an exercise with the draft's other ticks.
func (s *State) CanFree(setting string) bool {
	v, info := view.Of(s.source().View), s.source().Alg.Info()
	anyAlgorithm := slices.Contains(s.Share.Exercise.Free, "alg")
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

func (s *State) setExercise(h *Handout) error {
	draft := s.Share.Exercise
	task, err := s.source().With("ask", draft.Ask)
	if err == nil && strings.TrimSpace(draft.Goal) != "" {
		task, err = task.With("goal", draft.Goal)
	}
	if err != nil {
		return err
	}
	task.Free = slices.DeleteFunc(slices.Clone(Settings), func(setting string) bool {
		return !slices.Contains(draft.Free, setting) || !s.CanFree(setting)
	})
	switch {
	case !task.IsExercise():
		return errors.New("write a question or a goal, and the exercise appears below")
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
		h.Advice = "The optimizer’s choice would give the answer away, so students get a plain one. "
	} else if s.IsCurrent && edit.SameSpec(task.Spec, s.Config.Spec) {
		solved = &s.Model.Result.Solved[0]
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
	h.Whole = task
	s.advise(h, rules, rules.Judge(task, solved))
	if s.isDraftTheOpenExercise(task) {
		// An answer names its exercise by the very link, so writing that anew would make another exercise of it.
		h.Whole = *s.Task
		h.Whole.Embed, h.Whole.Slide, h.Whole.Hide = false, false, nil
	}
	return nil
}

func (s *State) isDraftTheOpenExercise(task link.Config) bool {
	differs := func(setting string) bool {
		return s.Exercise.Frees(setting) != slices.Contains(s.Share.Exercise.Free, setting)
	}
	return s.Task != nil && task.Ask == s.Task.Ask && task.Goal == s.Task.Goal &&
		!slices.ContainsFunc(Settings, differs)
}

// advise says how the goal stands to the start and to what can be reached.
func (s *State) advise(h *Handout, rules *judge.Rules, start judge.Judgement) {
	task := h.Whole
	proved, known := s.limits(task, rules)
	h.Advice += "They start at " + format.Fixed(start.Discrepancy, 4) + "."
	// An open exercise keeps its answer here too.
	tellsLimits := s.Exercise == nil
	if known > 0 && tellsLimits {
		h.Advice += " Nothing that we know gets below " + format.RoundedDown(known, 4) + " with what is free."
	}
	switch {
	case task.Goal == 0:
	case start.Verdict == judge.Met:
		h.Warning = "The goal is met already. Lower it, or start from a worse schedule or an unplayed game."
	case task.Goal <= proved && tellsLimits:
		h.Warning = fmt.Sprintf(
			"The goal is proved unreachable: no answer gets below %s.",
			format.RoundedDown(proved, 6),
		)
	case task.Goal <= proved:
		h.Warning = "The goal is proved unreachable."
	case task.Goal <= known && tellsLimits:
		h.Warning = "The goal may be out of reach: nothing that we know meets it."
	}
}

// limits returns a value that no answer is proved to get below, and the least that we know of, or 0.
func (s *State) limits(task link.Config, rules *judge.Rules) (proved, known float64) {
	frees := func(settings ...string) bool { return slices.ContainsFunc(settings, rules.Frees) }
	facts := s.Facts()
	switch {
	case task.View == link.Play && (frees("k") || facts.K != task.K):
		return 1, 0
	case task.View == link.Play:
		// A game ends, so the bounds for endless schedules do not hold. But its start counts for its score.
		atStart, _ := solve.Score(facts.Schedule, link.Config{})
		return atStart, 0
	case frees("k"):
		proved = prove.LowerBound(core.MinK)
		for k := core.MinK; k <= rules.MostK(); k++ {
			proved = min(proved, prove.LowerBound(k))
		}
		return proved, 0
	case frees("alg", "pattern") || task.Alg == link.Greedy && frees("alpha"):
		known = s.Content.Standing.BestKnown
	case !frees("times") && edit.GammaFollowsAlpha(task.Alg):
		known = facts.LeastWithOwnTimes
	default:
		known = facts.LeastWithPattern
	}
	return prove.LowerBound(task.K), known
}
