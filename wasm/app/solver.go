//go:build js

package main

import (
	"maps"
	"slices"
	"syscall/js"

	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/message"
)

// maxRestarts is how often a worker is restarted for the same work.
const maxRestarts = 3

// A solver is one worker. It restarts it if it dies, and asks again.
type solver struct {
	worker    js.Value
	callbacks [2]js.Func
	pending   map[int]call
	lastID    int
	viewID    int
	restarts  int
}

type call struct {
	request message.Request
	handle  func(message.Reply)
}

func newSolver() *solver {
	s := &solver{pending: map[int]call{}}
	s.callbacks = [2]js.Func{
		dom.Func(func(args []js.Value) { s.receive(message.DecodeReply(dom.Bytes(args[0]))) }),
		dom.Func(func([]js.Value) { s.restart() }),
	}
	return s
}

func (s *solver) ask(request message.Request, handle func(message.Reply)) {
	s.lastID++
	request.ID, s.restarts = s.lastID, 0
	s.pending[request.ID] = call{request, handle}
	s.post(request)
}

// askView replaces the last request for a view, whose replies are dropped from now on.
func (s *solver) askView(link string, handle func(message.Reply)) {
	delete(s.pending, s.viewID)
	s.ask(message.Request{Kind: message.View, Link: link}, handle)
	s.viewID = s.lastID
}

func (s *solver) askFile(format solve.Format, link, page string, handle func(message.Reply)) {
	s.ask(message.Request{Kind: message.File, Link: link, Format: string(format), Page: page}, handle)
}

func (s *solver) post(request message.Request) {
	if s.worker.IsUndefined() {
		s.worker = host.Call("startWorker", s.callbacks[0], s.callbacks[1])
	}
	s.worker.Call("post", dom.Array(request.Encode()))
}

func (s *solver) receive(reply message.Reply) {
	waiting, wanted := s.pending[reply.ID]
	if reply.Done {
		delete(s.pending, reply.ID)
	}
	if wanted {
		waiting.handle(reply)
	}
}

func (s *solver) restart() {
	s.worker = js.Undefined()
	s.restarts++
	giveUp := s.restarts > maxRestarts
	for _, id := range slices.Sorted(maps.Keys(s.pending)) {
		if giveUp {
			s.receive(message.Reply{ID: id, Done: true, Error: "The solver stopped again and again on this request. Change a setting to try once more, or reload the page."})
		} else {
			s.post(s.pending[id].request)
		}
	}
}

// close ends the worker for good.
func (s *solver) close() {
	if !s.worker.IsUndefined() {
		s.worker.Call("stop")
	}
	for _, callback := range s.callbacks {
		callback.Release()
	}
}

// solveForScript is window.checkpointLab.solve.
func (a *app) solveForScript(link string, resolve, reject js.Value) {
	a.solver.askFile(solve.ScheduleJSON, link, "", func(reply message.Reply) {
		if reply.Error != "" {
			reject.Invoke(dom.Window.Get("Error").New(reply.Error))
		} else {
			resolve.Invoke(dom.Window.Get("JSON").Call("parse", string(reply.Data)))
		}
	})
}
