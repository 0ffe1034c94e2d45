// Package exercise judges answers to a link that has a question or a goal. The page and the command
// both go through it, so the page lets a student make just the answers that marking accepts.
package exercise

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// mostFreeK is the largest k that an answer may choose, unless its exercise starts from a larger one.
// It keeps a class's sheet from taking minutes.
const mostFreeK = 512

// An Exercise is a lecturer's link. Make one with [New].
type Exercise struct {
	config link.Config
	free   []string
}

// New returns the exercise that a configuration sets. It fails if there is neither a question nor a goal.
func New(c link.Config) (*Exercise, error) {
	if !c.IsExercise() {
		return nil, core.KeyErrorf("link", "it is no exercise, since it has neither ask nor goal; "+
			"make one in the page's Share, or add a goal, as in &goal=1.5")
	}
	if err := c.Check(); err != nil {
		return nil, err
	}
	e := &Exercise{config: c, free: c.Free}
	if e.free == nil {
		e.free = usuallyFree(c)
	}
	return e, nil
}

func usuallyFree(c link.Config) (free []string) {
	if c.View == link.Play {
		return []string{"moves"}
	}
	info := c.Alg.Info()
	for name, isTaken := range map[string]bool{
		"alpha": info.TakesAlpha, "gamma": info.TakesGamma, "pattern": info.TakesPattern, "times": info.TakesTimes,
	} {
		if isTaken {
			free = append(free, name)
		}
	}
	return free
}

// Frees reports whether the student may change a setting, named as in the key free.
func (e *Exercise) Frees(setting string) bool { return slices.Contains(e.free, setting) }

// MostK returns the largest k that an answer may have.
func (e *Exercise) MostK() int {
	if !e.Frees("k") {
		return e.config.K
	}
	return max(e.config.K, mostFreeK)
}

// A Verdict is the outcome of one answer. It is empty for a valid answer to an exercise with no goal.
type Verdict string

// The verdicts.
const (
	Met        Verdict = "met"
	NotMet     Verdict = "not met"
	Invalid    Verdict = "invalid"
	Unreadable Verdict = "unreadable"
)

// A Judgement is a verdict with its grounds.
type Judgement struct {
	Verdict Verdict
	// Discrepancy is that of the answer's schedule, or its game's score so far. It is 0 unless the answer is valid.
	Discrepancy float64
	Note        string
}

// Judge judges a checked answer. Its own question, goal and free settings count for nothing.
// solved is the answer's solution if the caller has that already, or else nil. An invalid answer is never solved.
func (e *Exercise) Judge(answer link.Config, solved *solve.Solution) Judgement {
	if err := e.Check(answer); err != nil {
		return Judgement{Verdict: Invalid, Note: err.Error()}
	}
	if solved == nil {
		solution, err := solve.Spec(answer.Spec)
		if err != nil {
			return Judgement{Verdict: Invalid, Note: err.Error()}
		}
		solved = &solution
	}
	j, counts := Judgement{Discrepancy: solved.Discrepancy}, true
	if e.config.View == link.Play {
		j.Discrepancy, counts = solve.Score(solved.Schedule, answer)
	}
	if !counts {
		j.Note = "the game has not reached its finish at time 4"
	}
	// Doubling's 2 is not below a goal of 2, even where rounding makes it 1.9999999999999998.
	const rounding = 1e-11
	switch {
	case e.config.Goal == 0:
	case counts && j.Discrepancy < e.config.Goal-rounding:
		j.Verdict = Met
	default:
		j.Verdict = NotMet
	}
	return j
}
