package state

import (
	"checkpointlab/core"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// answers keeps the newest question, and the last answer that came for its view.
type answers struct {
	out   *outbox
	calls *calls

	model           view.Model // that the question was last worked out from
	asked, answered string     // the newest question, and the one that result answers
	result          *view.Result
	failure         job.Problem // why the newest question has no answer
	progress        float64
	started         bool // some question has had a reply
}

// ask asks a model's question, unless it is the newest already.
func (a *answers) ask(model view.Model) {
	if model == a.model {
		return
	}
	if a.result != nil && a.model.Config.View != model.Config.View {
		a.result, a.answered = nil, ""
	}
	a.model = model
	question := view.Question(model)
	text := question.String()
	if text == a.asked {
		return
	}
	a.asked, a.failure, a.progress = text, job.Problem{}, 0
	a.calls.askView(workerFor(question), text, a.receive)
	a.out.start(answerWait)
}

// receive takes a reply to the newest question. No other gets this far.
func (a *answers) receive(reply job.Reply) {
	a.out.stop(answerWait)
	a.progress, a.failure, a.started = reply.Progress, reply.Problem, true
	if reply.Problem.Text == "" {
		a.result, a.answered = view.NewResult(reply), a.asked
	}
}

// isCurrent reports whether the result is that of the newest question.
func (a *answers) isCurrent() bool { return a.result != nil && a.answered == a.asked }

// display is what the pictures and the numbers are made from, and what they are.
type display struct {
	out      *outbox
	model    view.Model
	content  view.Screen
	revision int
	// A screen reader says the large number, once that has come to rest.
	headline, announced string
}

// show reports whether the model was a new one.
func (d *display) show(model view.Model) bool {
	if model == d.model {
		return false
	}
	d.model, d.content = model, view.Build(model)
	d.revision++
	if headline := d.content.Label + ": " + d.content.Number(); headline != d.headline && model.Result != nil {
		d.headline = headline
		d.out.restart(announceDelay)
	}
	return true
}

func (d *display) announce() { d.announced = d.headline }

// schedule returns the one on show, which may be out of date, and is zero if there is none.
// It is for showing only: edits get [Machine.answer].
func (d *display) schedule() core.Schedule { return d.content.Answer.Schedule }
