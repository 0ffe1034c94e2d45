package machine

import (
	"maps"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// A Worker is a place where requests are computed. A search has workers of its own,
// numbered after the four below.
type Worker int

const (
	// InPage is the page's own thread. It answers a small question sooner than a
	// message could go and come back.
	InPage Worker = iota
	// Background is a Web Worker, which starts only when it is first needed.
	Background
	// Exporter is a Web Worker that makes files. A worker that is deep in one cannot take a new
	// request and would be restarted, so it gets neither the views' questions nor two files at once.
	Exporter
	// Marker is a Web Worker like that, but runs wasm/marker.
	Marker
	firstSearcher
)

const (
	// A schedule is small if neither k nor the length of its pattern is above these.
	smallK, smallPeriod = 128, 128
	// maxTries is how often a request is sent to workers that die on it.
	maxTries = 4
)

func workerFor(question link.Config) Worker {
	if view.Of(question.View).Light && question.K <= smallK && len(question.Pattern) <= smallPeriod {
		return InPage
	}
	return Background
}

// calls are the requests whose replies are still wanted.
type calls struct {
	out    *outbox
	open   map[int]*call // by the request's ID
	lastID int
	view   int // the ID of the newest request for a view
	// forbidden sends everything to the page's own thread. Large problems then make it stall, but they are solved.
	forbidden bool
	// files are the requests for files, of which only the first has been sent.
	files []*call
}

type call struct {
	Ask
	receive func(job.Reply)
	tries   int
	serial  int // of the last reply that was taken
}

func (cs *calls) ask(worker Worker, request job.Request, receive func(job.Reply)) {
	cs.send(&call{Ask: Ask{worker, request}, receive: receive})
}

// send gives every try a new ID, so that a late reply to an earlier try is ignored.
func (cs *calls) send(c *call) {
	cs.lastID++
	c.Request.ID, c.tries, c.serial = cs.lastID, c.tries+1, 0
	cs.open[c.Request.ID] = c
	if c.Request.Kind == job.View {
		cs.view = c.Request.ID
	}
	if cs.forbidden && c.Worker != Marker {
		c.Worker = InPage
	}
	cs.out.emit(c.Ask)
}

// askView replaces the last request for a view.
func (cs *calls) askView(worker Worker, question string, receive func(job.Reply)) {
	if old := cs.open[cs.view]; old != nil && old.Worker != worker {
		cs.out.emit(Ask{old.Worker, job.Request{Kind: job.Forget, Ends: job.View}})
	}
	delete(cs.open, cs.view)
	cs.ask(worker, job.Request{Kind: job.View, Link: question}, receive)
}

func (cs *calls) askFile(format solve.Format, link, page string, receive func(job.Reply)) {
	cs.askInTurn(Exporter, job.Request{Kind: job.File, Link: link, Format: format, Page: page}, receive)
}

// askInTurn sends a request once the earlier ones have been answered.
func (cs *calls) askInTurn(worker Worker, request job.Request, receive func(job.Reply)) {
	cs.files = append(cs.files, &call{Ask: Ask{worker, request}, receive: func(reply job.Reply) {
		receive(reply)
		if !reply.Done {
			return
		}
		cs.files = cs.files[1:]
		if len(cs.files) > 0 {
			cs.send(cs.files[0])
		}
	}})
	if len(cs.files) == 1 {
		cs.send(cs.files[0])
	}
}

// dropSearch ignores whatever a search or a proof still sends.
func (cs *calls) dropSearch() {
	if cs.forbidden {
		cs.out.emit(Ask{InPage, job.Request{Kind: job.Forget, Ends: job.Proof}})
	}
	maps.DeleteFunc(cs.open, func(_ int, c *call) bool {
		return c.Request.Kind == job.SearchTask || c.Request.Kind == job.Proof
	})
}

func (cs *calls) receive(reply job.Reply) {
	c := cs.open[reply.ID]
	if c == nil || reply.Serial <= c.serial {
		return
	}
	c.serial = reply.Serial
	if reply.Done {
		delete(cs.open, reply.ID)
	}
	c.receive(reply)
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
	for _, id := range slices.Sorted(maps.Keys(cs.open)) {
		c := cs.open[id]
		if c == nil || c.Worker != worker {
			continue
		}
		delete(cs.open, id)
		if c.tries < maxTries {
			cs.send(c)
		} else {
			c.receive(job.Reply{Done: true, Problem: job.Problem{Text: givenUp}})
		}
	}
}
