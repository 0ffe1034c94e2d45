//go:build js

package main

import (
	"cmp"
	"strconv"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/message"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

const (
	leastWorkers, mostWorkers = 2, 8
	redrawEvery               = 150 * time.Millisecond
)

// A searcher runs a search on workers of its own, so that the sliders stay live.
type searcher struct {
	*app
	state  view.SearchState
	search *search.Search
	pool   []*solver
	idle   []*solver
	queue  []*search.Task
	redraw *dom.Timer
	// kAtEnd is where the k slider stood when the search ended.
	kAtEnd int
}

func newSearcher(a *app) *searcher {
	s := &searcher{app: a, redraw: dom.NewTimer(a.invalidate)}
	a.bindSelect("method", func() string { return a.draft.Method.String() }, func(value string) view.Edit { return setKey("method", value) })
	optional := func(value int) string {
		if value == 0 {
			return ""
		}
		return strconv.Itoa(value)
	}
	a.fields.bind("seed", func() string { return strconv.Itoa(a.draft.Seed) }, nil)
	a.fields.bind("length", func() string { return optional(a.draft.Length) }, nil)
	a.fields.bind("evaluations", func() string { return optional(a.draft.Evaluations) }, nil)
	dom.ByID("search-start").OnClick(func() {
		if s.state.Running {
			s.stop()
			return
		}
		// With the count in it, the link repeats this search.
		a.apply(func(c link.Config) link.Config {
			c.Evaluations = cmp.Or(c.Evaluations, edit.UsualEvaluations(c.K))
			return c
		}, finished)
		s.start()
	})
	a.onRender(func() {
		dom.ByID("search-start").Text(map[bool]string{false: "Start", true: "Stop"}[s.state.Running])
		dom.ByID("search-progress").Prop("value", float64(s.state.Evaluations)/float64(max(s.state.Options.Evaluations, 1)))
		dom.ByID("length").Attr("placeholder", strconv.Itoa(2*a.draft.K))
		dom.ByID("evaluations").Attr("placeholder", strconv.Itoa(edit.UsualEvaluations(a.draft.K)))
	})
	return s
}

// shownK returns the k that the view is about: the search's, while it runs and
// until k next changes, so that Stop hides nothing that was found.
func (s *searcher) shownK() int {
	if s.state.Running || s.state.Options.K != 0 && s.config.K == s.kAtEnd {
		return s.state.Options.K
	}
	return s.config.K
}

// opened repeats the search that a link describes, unless it is the one on show.
func (s *searcher) opened() {
	if c := s.config; c.View == link.Search && c.Evaluations > 0 && c.SearchOptions() != s.state.Options {
		s.start()
	} else if s.kAtEnd != 0 {
		s.kAtEnd = 0
		s.refresh()
	}
}

func (s *searcher) start() {
	s.stop()
	var err error
	if s.search, err = search.New(s.config.SearchOptions()); err != nil {
		s.refuse(err)
		return
	}
	s.state = view.SearchState{Options: s.config.SearchOptions(), Running: true}
	cores := dom.Window.Get("navigator").Get("hardwareConcurrency").Int()
	for range max(leastWorkers, min(cores-1, mostWorkers)) {
		s.pool = append(s.pool, newSolver())
	}
	s.idle = append(s.idle, s.pool...)
	s.refresh()
	s.dispatch()
}

// stop keeps what has been found.
func (s *searcher) stop() {
	for _, worker := range s.pool {
		worker.close()
	}
	s.pool, s.idle, s.queue, s.state.Running = nil, nil, nil, false
	s.kAtEnd = s.config.K
	s.refresh()
}

func (s *searcher) dispatch() {
	if len(s.queue) == 0 && len(s.idle) == len(s.pool) {
		if s.queue = s.search.NextRound(); len(s.queue) == 0 {
			s.stop()
		}
	}
	for len(s.queue) > 0 && len(s.idle) > 0 {
		worker, task := s.idle[0], s.queue[0]
		s.idle, s.queue = s.idle[1:], s.queue[1:]
		data, _ := task.MarshalBinary() // it cannot fail
		worker.ask(message.Request{Kind: message.SearchTask, Task: data}, func(reply message.Reply) {
			s.idle = append(s.idle, worker)
			s.merge(reply)
		})
	}
}

func (s *searcher) merge(reply message.Reply) {
	var task search.Task
	if err := task.UnmarshalBinary(reply.Data); err != nil {
		s.stop()
		s.inputError = cmp.Or(reply.Error, err.Error())
		return
	}
	s.search.Merge(&task)
	state := &s.state
	state.Leaders, state.Evaluations, state.Exhausted = s.search.Leaders(), s.search.Evaluations(), s.search.Exhausted()
	if last := len(state.Records) - 1; len(state.Leaders) > 0 && (last < 0 || state.Leaders[0].Discrepancy < state.Records[last].Y) {
		state.Records = append(state.Records, scene.Point{X: float64(max(state.Evaluations, 1)), Y: state.Leaders[0].Discrepancy})
	}
	if s.config.View == link.Search {
		s.redraw.Within(redrawEvery)
	}
	s.dispatch()
}
