//go:build js

// Package serve runs jobs in the browser, in the page's thread or in a worker's,
// and lets the browser have its turn between their slices.
package serve

import (
	"syscall/js"
	"time"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/views"
)

// slice leaves the page time to draw the first reply within one frame.
const slice = 8 * time.Millisecond

// interimPause returns the time between the interim replies that are delivered, once a job has run for a while.
// Coding and drawing them all would slow the work, but its first ones are awaited.
func interimPause(running time.Duration) time.Duration { return min(running/8, 250*time.Millisecond) }

// A Server answers requests as they come.
type Server struct {
	runner  *job.Runner
	deliver func(job.Reply)
	// wanted has the IDs of the requests that are being worked on, and view is that of the newest View.
	wanted map[int]bool
	view   int
	// A message to itself lets the browser run. A timer would take 4 ms.
	port    js.Value
	waiting []chan struct{}
}

// New returns a server that hands its replies to deliver.
func New(deliver func(job.Reply)) *Server {
	acceptZones()
	channel := dom.Window.Get("MessageChannel").New()
	s := &Server{
		runner:  views.All.Runner(slice),
		deliver: deliver,
		wanted:  map[int]bool{},
		port:    channel.Get("port2"),
	}
	s.runner.Prepare = fetchZones
	channel.Get("port1").Set("onmessage", dom.Func(func([]js.Value) {
		close(s.waiting[0])
		s.waiting = s.waiting[1:]
	}))
	return s
}

// Take starts on a request for a view as soon as the calling event handler has
// returned. Other work lets the browser go first, or a search would never let it.
func (s *Server) Take(request job.Request) { s.take(request, request.Kind != job.View) }

func (s *Server) take(request job.Request, pauseFirst bool) {
	switch request.Kind {
	case job.Forget:
		delete(s.wanted, request.Ends)
		return
	case job.View:
		delete(s.wanted, s.view)
		s.view = request.ID
	}
	s.wanted[request.ID] = true
	wanted := func() bool { return s.wanted[request.ID] }
	go func() {
		defer delete(s.wanted, request.ID)
		if pauseFirst {
			s.pause()
		}
		if !wanted() {
			return
		}
		began, delivered := time.Now(), time.Time{}
		for reply := range s.runner.Replies(request) {
			if !reply.IsInterim || time.Since(delivered) >= interimPause(time.Since(began)) {
				s.deliver(reply)
				delivered = time.Now()
			}
			if reply.Done {
				return
			}
			time.Sleep(reply.Rest)
			s.pause()
			if !wanted() {
				return
			}
		}
	}()
}

// pause blocks until the browser has delivered the events and messages that are waiting.
func (s *Server) pause() {
	resume := make(chan struct{})
	s.waiting = append(s.waiting, resume)
	s.port.Call("postMessage", nil)
	<-resume
}
