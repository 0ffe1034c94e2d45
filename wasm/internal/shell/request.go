package shell

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/job"
)

const (
	// A schedule is small if neither k nor the length of its pattern is above these.
	smallK, smallPeriod = 128, 128
	// mostShares is how many workers compute one request.
	mostShares = 8
)

// request keeps the newest request for a view's result, and the last result that came for that view.
type request struct {
	calls *calls
	wait  *Timer

	source          Source // the one from which the request was last worked out
	asked, answered string // the newest request, and the one that result answers
	// shares has the call of each worker on the newest request, and replies the last reply to each.
	shares  []*call
	replies []job.Reply
	// helpers are the workers that compute shares beside Background.
	helpers []Worker

	result   *Result
	failure  job.Problem // why the newest request has no result
	progress float64
	started  bool // some request has had a reply
	// isForNewLink says that a link has been opened since the last call of ask.
	isForNewLink bool
}

// ask sends a source's request, unless it is the newest already.
func (r *request) ask(src Source, cores int) {
	if src == r.source {
		return
	}
	wanted := src.Request()
	text := wanted.String()
	// The result of another view cannot be drawn, and that of another link would be taken for this one's.
	if src.View != r.source.View || r.isForNewLink && text != r.answered {
		r.result, r.answered = nil, ""
	}
	isAsked := text == r.asked && src.View == r.source.View
	r.source, r.isForNewLink = src, false
	if isAsked {
		return
	}
	r.asked, r.failure, r.progress = text, job.Problem{}, 0
	workers := r.workersFor(src.View, &wanted, cores)
	for _, old := range r.shares {
		// A worker that gets the new request gives the old one up by itself.
		r.calls.cancel(old, !slices.Contains(workers, old.Worker) && !r.calls.forbidden)
	}
	r.shares, r.replies = nil, make([]job.Reply, len(workers))
	for share, worker := range workers {
		asked := job.ForView(&wanted, text, share, len(workers))
		r.shares = append(r.shares, r.calls.ask(worker, asked, func(reply job.Reply) { r.receive(share, reply) }))
	}
	r.wait.Start()
}

func (r *request) workersFor(v *View, wanted *link.Config, cores int) []Worker {
	if v.Splits != nil && v.Splits(wanted) && !r.calls.forbidden {
		for len(r.helpers)+1 < min(cores, mostShares) {
			r.helpers = append(r.helpers, r.calls.newWorker())
		}
		return append([]Worker{Background}, r.helpers...)
	}
	for _, helper := range r.helpers {
		r.calls.dismiss(helper) // each holds a copy of the program
	}
	r.helpers = nil
	if v.IsLight && wanted.K <= smallK && len(wanted.Pattern) <= smallPeriod {
		return []Worker{InPage}
	}
	return []Worker{Background}
}

// receive takes a reply to the newest request. No other gets this far.
func (r *request) receive(share int, reply job.Reply) {
	r.replies[share] = reply
	if reply.Problem.Text != "" {
		r.failure = reply.Problem
	}
	// The first share has the schedules.
	if r.failure.Text == "" && r.replies[0].Serial == 0 {
		return
	}
	r.wait.Stop()
	r.progress, r.started = 1, true
	for _, latest := range r.replies {
		r.progress = min(r.progress, latest.Progress)
	}
	if r.failure.Text == "" {
		r.result, r.answered = NewResult(r.source.View, r.replies...), r.asked
	}
}

// isOpen reports whether more replies to the newest request are to come.
func (r *request) isOpen() bool { return slices.ContainsFunc(r.shares, r.calls.isOpen) }

// isCurrent reports whether the result is that of the newest request.
func (r *request) isCurrent() bool { return r.result != nil && r.answered == r.asked }

// display is the content on show, with the source that it was made from.
type display struct {
	source   Source
	content  Content
	revision int
	// A screen reader says the large number, once that has come to rest.
	announcing          *Timer
	headline, announced string
	// saying gives what a model has asked to be announced in place of the headline, or is nil.
	saying func() string
}

// show makes the content for a source, unless that source is on show.
func (d *display) show(src Source) {
	if src == d.source {
		return
	}
	d.source, d.content = src, src.Content()
	d.revision++
	if headline := d.content.Label + ": " + d.content.Number(); headline != d.headline && src.Result != nil {
		d.headline = headline
		d.announcing.Restart()
	}
}

// announce tells a screen reader what a model has to say, or else the number, unless that is hidden from everyone.
func (sh *Shell) announce() {
	if d := &sh.display; d.saying != nil {
		d.announced, d.saying = d.saying(), nil
	} else if !slices.Contains(sh.Hidden(), "result") {
		sh.display.announced = sh.display.headline
	}
}
