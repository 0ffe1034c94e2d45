// Package exercise marks a class's answers to a link that has a question or a goal.
// The page and the command both go through it, and package judge gives each verdict.
package exercise

import (
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
)

// An Exercise is a lecturer's link, with its rules. Make one with [New].
type Exercise struct {
	*judge.Rules
	task link.Config
	// ownLink is the task as text, and ownTask is its ask and goal.
	ownLink, ownTask string
	// fingerprint is how a seal names this exercise.
	fingerprint string
}

// New returns the exercise that a configuration sets. It fails if there is neither a question nor a goal.
func New(c link.Config) (*Exercise, error) {
	rules, err := judge.New(c)
	if err != nil {
		return nil, err
	}
	e := &Exercise{Rules: rules, task: c.Task(), ownLink: c.Task().String(), fingerprint: c.Fingerprint()}
	e.ownTask, _ = splitTask("#" + e.ownLink)
	return e, nil
}

// A Verdict is what becomes of an answer.
type Verdict = judge.Verdict

// A Judgement is a verdict with its grounds.
type Judgement = judge.Judgement

// The verdicts.
const (
	Met        = judge.Met
	NotMet     = judge.NotMet
	Invalid    = judge.Invalid
	Unreadable = judge.Unreadable
	Missing    = judge.Missing
)
