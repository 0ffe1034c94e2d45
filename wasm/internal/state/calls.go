package state

import (
	"maps"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// A Worker is a place where requests are computed. A search has workers of its own,
// numbered after the two below.
type Worker int

const (
	// InPage is the page's own thread. It answers a small question sooner than a
	// message could go and come back.
	InPage Worker = iota
	// Background is a Web Worker, which starts only when it is first needed.
	Background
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
	open   map[int]*call // by the request's ID
	lastID int
	view   int // the ID of the newest request for a view
	// forbidden sends everything to the page's own thread. Large problems then make it stall, but they are solved.
	forbidden bool
}

type call struct {
	Ask
	receive func(*Machine, job.Reply)
	tries   int
	serial  int // of the last reply that was taken
}

func (m *Machine) ask(worker Worker, request job.Request, receive func(*Machine, job.Reply)) {
	m.send(&call{Ask: Ask{worker, request}, receive: receive})
}

// send gives every try a new ID, so that a late reply to an earlier try is ignored.
func (m *Machine) send(c *call) {
	m.calls.lastID++
	c.Request.ID, c.tries, c.serial = m.calls.lastID, c.tries+1, 0
	m.calls.open[c.Request.ID] = c
	if c.Request.Kind == job.View {
		m.calls.view = c.Request.ID
	}
	if m.calls.forbidden {
		c.Worker = InPage
	}
	m.emit(c.Ask)
}

// askView replaces the last request for a view.
func (m *Machine) askView(worker Worker, question string) {
	if old := m.calls.open[m.calls.view]; old != nil && old.Worker != worker {
		m.emit(Ask{old.Worker, job.Request{Kind: job.Forget, Ends: job.View}})
	}
	delete(m.calls.open, m.calls.view)
	m.ask(worker, job.Request{Kind: job.View, Link: question}, (*Machine).receiveView)
}

func (m *Machine) askFile(format solve.Format, link, page string, receive func(*Machine, job.Reply)) {
	m.ask(Background, job.Request{Kind: job.File, Link: link, Format: format, Page: page}, receive)
}

func (a Answer) applyTo(m *Machine) {
	c := m.calls.open[a.Reply.ID]
	if c == nil || a.Reply.Serial <= c.serial {
		m.unseen = true
		return
	}
	if c.serial = a.Reply.Serial; a.Reply.Done {
		delete(m.calls.open, a.Reply.ID)
	}
	c.receive(m, a.Reply)
}

func (l Lost) applyTo(m *Machine) {
	const givenUp = "The solver stopped again and again on this request. Change a setting to try once more, or reload the page."
	m.calls.forbidden = m.calls.forbidden || l.Forbidden
	for _, id := range slices.Sorted(maps.Keys(m.calls.open)) {
		c := m.calls.open[id]
		if c == nil || c.Worker != l.Worker {
			continue
		}
		delete(m.calls.open, id)
		if c.tries < maxTries {
			m.send(c)
		} else {
			c.receive(m, job.Reply{Done: true, Problem: job.Problem{Text: givenUp}})
		}
	}
}

func (s Solve) applyTo(m *Machine) {
	m.unseen = true
	m.askFile(solve.ScheduleJSON, s.Link, "", func(m *Machine, reply job.Reply) {
		m.unseen = true
		m.emit(Solved{s.Ticket, string(reply.File), reply.Problem.Text})
	})
}
