//go:build js

package main

import (
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/message"
	"checkpointlab/wasm/internal/view"
)

// answerWait is how long the controls' labels wait for the worker before they update alone.
const answerWait = 40 * time.Millisecond

type state struct {
	// config is the last good configuration. draft is what the controls show: the
	// same, or one that was refused and that a further edit may mend.
	config, draft link.Config
	// origin is the schedule before the current change of k.
	origin link.Spec

	asked, answered string // the links of the newest request and of the result on show
	working         bool
	progress        float64

	inputError, resultError string
}

// A gesture says whether more edits of the same undo step may follow.
type gesture bool

const (
	ongoing  gesture = true
	finished gesture = false
)

// apply makes an edit if it leaves a good configuration, and otherwise says why not.
func (a *app) apply(edit view.Edit, g gesture) {
	if err := a.try(edit); err != nil {
		a.draft = edit(a.draft)
		a.refuse(err)
	} else {
		a.address.write()
	}
	if g == finished {
		a.address.finish()
	}
}

// try makes an edit together with the draft, or else on its own.
func (a *app) try(edit view.Edit) error {
	next := edit(a.draft)
	err := next.Check()
	if err != nil {
		if next = edit(a.config); next.Check() != nil {
			return err
		}
	}
	a.set(next)
	return nil
}

func (a *app) refuse(err error) {
	a.inputError = err.Error()
	a.invalidate()
}

// set adopts a checked configuration.
func (a *app) set(next link.Config) {
	if next.Spec.String() != a.config.Spec.String() || a.origin.K == 0 {
		a.origin = next.Spec
	}
	if !slices.Equal(next.Moves, a.config.Moves) || next.K != a.config.K {
		a.model.Hint = link.Move{}
	}
	a.config, a.draft, a.inputError = next, next, ""
	a.fields.release()
	a.refresh()
}

// refresh asks the worker if what it has to compute has changed.
func (a *app) refresh() {
	question := a.question().String()
	if a.model.Config.View != a.config.View {
		a.model.Result, a.answered = nil, ""
	}
	if question == a.answered || a.model.Result == nil {
		a.model.Config = a.config
	}
	if question != a.asked {
		a.asked, a.working, a.progress, a.resultError = question, true, 0, ""
		a.solver.askView(question, a.receive)
		// Most answers come at once, and then a single frame shows question and answer.
		root.Flag("data-busy", true)
		a.overdue.Within(answerWait)
		return
	}
	a.invalidate()
}

// question returns the part of the configuration that the worker's answer depends on.
func (a *app) question() link.Config {
	c, q := a.config, link.Default()
	q.View, q.Spec = c.View, c.Spec
	switch c.View {
	case link.Compare:
		q.Pins = c.Pins
	case link.Plan:
		q.Start, q.Every, q.Until, q.Zone, q.Format = c.Start, c.Every, c.Until, c.Zone, c.Format
	case link.Search:
		q.Spec = link.Spec{Alg: link.Best, K: a.searcher.shownK()}
	}
	return q
}

// receive takes a reply to the newest request; the solver drops all others.
func (a *app) receive(reply message.Reply) {
	a.overdue.Stop()
	a.working, a.progress, a.resultError = !reply.Done, reply.Progress, reply.Error
	if reply.Error == "" {
		a.model.Config, a.model.Result, a.answered = a.config, view.NewResult(reply), a.asked
	}
	a.invalidate()
}

// isCurrent reports whether the result on show is that of the configuration.
func (a *app) isCurrent() bool { return a.answered == a.asked }

// solved returns the schedule on show, which is zero if there is none yet.
func (a *app) solved() message.Solved {
	if a.model.Result == nil {
		return message.Solved{}
	}
	return a.model.Result.Solved[0]
}

func (a *app) curves() message.Curves {
	if a.model.Result == nil {
		return message.Curves{}
	}
	return a.model.Result.Curves
}

// pattern returns the one that the controls show and edit.
func (a *app) pattern() core.Pattern {
	if a.draft.Pattern != nil {
		return a.draft.Pattern
	}
	if a.model.Result == nil {
		return core.Pattern{1}
	}
	return a.solved().Pattern
}
