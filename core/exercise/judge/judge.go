// Package judge says which answers an exercise takes, and gives each its verdict. The page and marking both go
// through it, so marking accepts just what the page lets a student make. It stands apart from package exercise
// so that a student's page does not download the readers of sheets.
package judge

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// mostFreeK is the largest k that an answer may choose, unless its exercise starts from a larger one.
// It keeps a class's sheet from taking minutes.
const mostFreeK = 512

// Rules are those of one exercise. Make them with [New].
type Rules struct {
	config link.Config
	free   []string
}

// New returns the rules that a configuration sets, whatever work it has on show.
// It fails if there is neither a question nor a goal.
func New(c link.Config) (*Rules, error) {
	if !c.IsExercise() {
		return nil, core.KeyErrorf("link", "it is no exercise, since it has neither ask nor goal; "+
			"make one in the page's Share, or add a goal, as in &goal=1.5")
	}
	if err := c.Check(); err != nil {
		return nil, err
	}
	r := &Rules{config: c.Task(), free: c.Free}
	if r.free == nil {
		r.free = usuallyFree(r.config)
	}
	return r, nil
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
func (r *Rules) Frees(setting string) bool { return slices.Contains(r.free, setting) }

// MostK returns the largest k that an answer may have.
func (r *Rules) MostK() int {
	if !r.Frees("k") {
		return r.config.K
	}
	return max(r.config.K, mostFreeK)
}

// A Verdict is the outcome of one answer. It is empty for a valid answer to an exercise with no goal.
type Verdict string

// The verdicts.
const (
	Met        Verdict = "met"
	NotMet     Verdict = "not met"
	Invalid    Verdict = "invalid"
	Unreadable Verdict = "unreadable"
	Missing    Verdict = "missing"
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
func (r *Rules) Judge(answer link.Config, solved *solve.Solution) Judgement {
	if err := r.Check(answer); err != nil {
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
	if r.config.View == link.Play {
		played := game.Replay(solved.Schedule, answer.Moves, answer.Now)
		j.Discrepancy, counts = played.Worst, played.Counts()
	}
	if !counts {
		j.Note = "the game has not reached its finish at time 4"
	}
	// Doubling's 2 is not below a goal of 2, even where rounding makes it 1.9999999999999998.
	const rounding = 1e-11
	switch {
	case r.config.Goal == 0:
	case counts && j.Discrepancy < r.config.Goal-rounding:
		j.Verdict = Met
	default:
		j.Verdict = NotMet
	}
	return j
}
