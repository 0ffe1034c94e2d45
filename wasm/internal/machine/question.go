package machine

import (
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// question keeps the newest question, and the last result that came for its view.
type question struct {
	out   *outbox
	calls *calls

	model           view.Model // the one from which the question was last worked out
	asked, answered string     // the newest question, and the one that result answers
	result          *view.Result
	failure         job.Problem // why the newest question has no result
	progress        float64
	started         bool // some question has had a reply
}

// ask asks a model's question, unless it is the newest already.
func (q *question) ask(model view.Model) {
	if model == q.model {
		return
	}
	// The result of another view cannot be drawn, and one from outside an exercise must not be.
	if q.result != nil && (q.model.Config.View != model.Config.View || q.model.Exercise != model.Exercise) {
		q.result, q.answered, q.asked = nil, "", ""
	}
	q.model = model
	wanted := view.Question(model)
	text := wanted.String()
	if text == q.asked {
		return
	}
	q.asked, q.failure, q.progress = text, job.Problem{}, 0
	q.calls.askView(workerFor(wanted), text, q.receive)
	q.out.start(resultWait)
}

// receive takes a reply to the newest question. No other gets this far.
func (q *question) receive(reply job.Reply) {
	q.out.stop(resultWait)
	q.progress, q.failure, q.started = reply.Progress, reply.Problem, true
	if reply.Problem.Text == "" {
		q.result, q.answered = view.NewResult(reply), q.asked
	}
}

// isCurrent reports whether the result is that of the newest question.
func (q *question) isCurrent() bool { return q.result != nil && q.answered == q.asked }

// display is the content on show, with the model that it was made from.
type display struct {
	out      *outbox
	model    view.Model
	content  view.Content
	revision int
	// A screen reader says the large number, once that has come to rest.
	headline, announced string
}

// show makes the content for a model, unless that model is on show.
func (d *display) show(model view.Model) {
	if model == d.model {
		return
	}
	d.model, d.content = model, view.Build(model)
	d.revision++
	if headline := d.content.Label + ": " + d.content.Number(); headline != d.headline && model.Result != nil {
		d.headline = headline
		d.out.restart(announceDelay)
	}
}

func (d *display) announce() { d.announced = d.headline }
