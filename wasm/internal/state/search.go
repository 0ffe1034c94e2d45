package state

import (
	"cmp"
	"maps"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

const leastSearchers, mostSearchers = 2, 8

// searching is a search on workers of its own, so that the sliders stay live.
type searching struct {
	view.SearchState
	search     *search.Search
	pool, idle []Worker
	queue      []*search.Task
	proofOf    string // the link of a proof
	// kAtEnd is where the k slider stood when the search ended.
	kAtEnd int
}

func init() {
	buttons["search-start"] = func(m *Machine) {
		if m.search.Running {
			m.stopSearch()
			return
		}
		if m.config.Prove {
			m.startProof()
			return
		}
		// With the count in it, the link repeats this search.
		m.commit(func(c link.Config) link.Config {
			c.Evaluations = cmp.Or(c.Evaluations, edit.UsualEvaluations(c.K))
			return c
		})
		m.startSearch()
	}
}

// searchState keeps the view on the search's k while that runs, and afterwards until
// k next changes. Otherwise Stop could hide what was found.
func (m *Machine) searchState() view.SearchState {
	s := m.search.SearchState
	if s.Running || m.config.K == m.search.kAtEnd {
		s.K = s.Options.K
	}
	return s
}

func (m *Machine) showSearch() {
	if m.config.View == link.Search {
		m.refresh()
	}
}

// showSearchSoon waits a little, since news comes many times a second and drawing it all would slow the search.
func (m *Machine) showSearchSoon() {
	if m.unseen = true; m.config.View == link.Search {
		m.start(searchRedraw)
	}
}

// repeatLinkedSearch starts the search that a link describes, unless it is the one on show.
func (m *Machine) repeatLinkedSearch() {
	switch c := m.config; {
	case c.View == link.Search && c.Prove && m.proofLink() != m.search.proofOf:
		m.startProof()
	case c.View == link.Search && !c.Prove && c.Evaluations > 0 && c.SearchOptions() != m.search.Options:
		m.startSearch()
	case m.search.kAtEnd != 0:
		m.search.kAtEnd = 0
		m.showSearch()
	}
}

func (m *Machine) startSearch() {
	m.dismissSearchers()
	options := m.config.SearchOptions()
	s, err := search.New(options)
	if err != nil {
		m.refuse(err)
		return
	}
	m.search = searching{SearchState: view.SearchState{Options: options, Running: true}, search: s}
	for i := range max(leastSearchers, min(m.options.Cores-1, mostSearchers)) {
		m.search.pool = append(m.search.pool, firstSearcher+Worker(i))
	}
	m.search.idle = slices.Clone(m.search.pool)
	m.showSearch()
	m.handOutTasks()
}

func (m *Machine) dismissSearchers() {
	for _, worker := range m.search.pool {
		m.emit(Dismiss{worker})
	}
	if m.calls.forbidden {
		m.emit(Ask{InPage, job.Request{Kind: job.Forget, Ends: job.Proof}})
	}
	maps.DeleteFunc(m.calls.open, func(_ int, c *call) bool { return c.Request.Kind == job.SearchTask || c.Request.Kind == job.Proof })
	m.search = searching{SearchState: m.search.SearchState, proofOf: m.search.proofOf, kAtEnd: m.config.K}
	m.search.Running = false
}

// stopSearch keeps what has been found.
func (m *Machine) stopSearch() {
	m.dismissSearchers()
	m.unseen = false
	m.showSearch()
}

func (m *Machine) handOutTasks() {
	s := &m.search
	if len(s.queue) == 0 && len(s.idle) == len(s.pool) {
		if s.queue = s.search.NextRound(); len(s.queue) == 0 {
			m.stopSearch()
		}
	}
	for len(s.queue) > 0 && len(s.idle) > 0 {
		worker, task := s.idle[0], s.queue[0]
		s.idle, s.queue = s.idle[1:], s.queue[1:]
		m.ask(worker, job.Request{Kind: job.SearchTask, Task: task}, func(m *Machine, reply job.Reply) { m.mergeTask(worker, reply) })
	}
}

func (m *Machine) mergeTask(worker Worker, reply job.Reply) {
	if reply.Task == nil {
		m.stopSearch()
		m.refusal = reply.Problem
		return
	}
	s := &m.search
	if err := s.search.Merge(reply.Task); err != nil {
		m.stopSearch()
		m.refusal = job.Problem{Text: err.Error()}
		return
	}
	s.idle = append(s.idle, worker)
	s.Leaders, s.Evaluations, s.Exhausted = s.search.Leaders(), s.search.Evaluations(), s.search.Exhausted()
	if last := len(s.Records) - 1; len(s.Leaders) > 0 && (last < 0 || s.Leaders[0].Discrepancy < s.Records[last].Y) {
		s.Records = append(s.Records, scene.Point{X: float64(max(s.Evaluations, 1)), Y: s.Leaders[0].Discrepancy})
	}
	m.showSearchSoon()
	m.handOutTasks()
}
