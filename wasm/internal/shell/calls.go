package shell

import (
	"maps"
	"slices"

	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
)

// A Worker is a place where requests are computed. Those from [Shell.NewWorker] are numbered after the four below.
type Worker int

const (
	// InPage is the page's own thread. It answers a small request sooner than a
	// message could go and come back.
	InPage Worker = iota
	// Background is a Web Worker, which starts only when it is first needed.
	Background
	// Exporter is a Web Worker that makes files. A worker that is deep in one cannot take a new
	// request and would be restarted, so it gets neither the views' requests nor two files at once.
	Exporter
	// Marker is a Web Worker like that, but runs wasm/marker.
	Marker
)

// maxTries is how often a request is sent to workers that die on it.
const maxTries = 4

// NewWorker returns a worker for a view's own use. It starts with its first request.
func (sh *Shell) NewWorker() Worker { return sh.calls.newWorker() }

// Dismiss ends a worker and its requests. A further request starts it again.
func (sh *Shell) Dismiss(worker Worker) { sh.calls.dismiss(worker) }

// Ask has a worker run a view's [View.Task]. Replies may come many times a second, so they
// bring a new screen only if they change the content.
func (sh *Shell) Ask(worker Worker, view, link string, payload any, receive func(job.Reply)) {
	request := job.Request{Kind: job.Task, View: view, Link: link, Payload: payload}
	sh.calls.ask(worker, request, receive).isQuiet = true
}

// AskMarker sends a request to wasm/marker, once the earlier ones have been answered.
func (sh *Shell) AskMarker(link string, payload any, receive func(job.Reply)) {
	sh.calls.askInTurn(Marker, job.Request{Kind: job.Task, Link: link, Payload: payload}, receive)
}

// calls are the requests whose replies are still wanted.
type calls struct {
	out        *outbox
	open       map[int]*call // by the request's ID
	lastID     int
	lastWorker Worker
	// forbidden sends everything to the page's own thread. Large problems then make it stall, but they are solved.
	forbidden bool
	// inTurn are the requests that go one at a time, of which only the first has been sent.
	inTurn []*call
}

// A call is a request on its way.
type call struct {
	Ask
	// meantFor is the worker that it was asked of, even if workers are forbidden.
	meantFor Worker
	receive  func(job.Reply)
	isQuiet  bool
	tries    int
	serial   int // of the last reply that was taken
}

func (cs *calls) newWorker() Worker {
	cs.lastWorker++
	return cs.lastWorker
}

func (cs *calls) ask(worker Worker, request job.Request, receive func(job.Reply)) *call {
	c := &call{Ask: Ask{worker, request}, meantFor: worker, receive: receive}
	cs.send(c)
	return c
}

// send gives every try a new ID, so that a late reply to an earlier try is ignored.
func (cs *calls) send(c *call) {
	cs.lastID++
	c.Request.ID, c.tries, c.serial = cs.lastID, c.tries+1, 0
	cs.open[c.Request.ID] = c
	if cs.forbidden && c.Worker != Marker {
		c.Worker = InPage
	}
	cs.out.emit(c.Ask)
}

func (cs *calls) isOpen(c *call) bool { return cs.open[c.Request.ID] != nil }

// cancel ignores whatever a call still sends, and if that is wanted tells its worker to stop.
func (cs *calls) cancel(c *call, tellsWorker bool) {
	if cs.isOpen(c) && tellsWorker {
		cs.out.emit(Ask{c.Worker, job.Request{Kind: job.Forget, Ends: c.Request.ID}})
	}
	delete(cs.open, c.Request.ID)
}

func (cs *calls) dismiss(worker Worker) {
	for _, c := range cs.inOrder() {
		if c.meantFor == worker {
			cs.cancel(c, c.Worker == InPage)
		}
	}
	cs.out.emit(Dismiss{worker})
}

func (cs *calls) inOrder() (all []*call) {
	for _, id := range slices.Sorted(maps.Keys(cs.open)) {
		all = append(all, cs.open[id])
	}
	return all
}

func (cs *calls) askFile(format solve.Format, link, page string, receive func(job.Reply)) {
	cs.askInTurn(Exporter, job.Request{Kind: job.File, Link: link, Format: format, Page: page}, receive)
}

// askInTurn sends a request once the earlier ones have been answered.
func (cs *calls) askInTurn(worker Worker, request job.Request, receive func(job.Reply)) {
	cs.inTurn = append(cs.inTurn, &call{Ask: Ask{worker, request}, meantFor: worker, receive: func(reply job.Reply) {
		receive(reply)
		if !reply.Done {
			return
		}
		cs.inTurn = cs.inTurn[1:]
		if len(cs.inTurn) > 0 {
			cs.send(cs.inTurn[0])
		}
	}})
	if len(cs.inTurn) == 1 {
		cs.send(cs.inTurn[0])
	}
}

// receive reports whether the reply is a quiet one, or is ignored.
func (cs *calls) receive(reply job.Reply) (isQuiet bool) {
	c := cs.open[reply.ID]
	if c == nil || reply.Serial <= c.serial {
		return true
	}
	c.serial = reply.Serial
	if reply.Done {
		delete(cs.open, reply.ID)
	}
	c.receive(reply)
	return c.isQuiet && reply.Problem.Text == ""
}

// lose sends a dead worker's requests again.
func (cs *calls) lose(worker Worker, forbidden bool) {
	givenUp := "The solver stopped again and again on this request. " +
		"Change a setting to try once more, or reload the page."
	if worker == Marker {
		givenUp = "The program for this could not be downloaded or run. Check the network, and try again. " +
			"The site needs its whole assets folder, and a policy that allows workers."
	}
	cs.forbidden = cs.forbidden || forbidden
	for _, c := range cs.inOrder() {
		if !cs.isOpen(c) || c.Worker != worker {
			continue
		}
		delete(cs.open, c.Request.ID)
		if c.tries < maxTries {
			cs.send(c)
		} else {
			c.receive(job.Reply{Done: true, Problem: job.Problem{Text: givenUp}})
		}
	}
}
