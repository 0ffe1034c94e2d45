package machine

import (
	"cmp"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

const leastSearchers, mostSearchers = 2, 8

// A searcher runs a search or a proof on workers of its own, so that the sliders stay live.
type searcher struct {
	out     *outbox
	calls   *calls
	notices *notices
	cores   int

	view.SearchState
	// published is a copy for the screen. News comes many times a second, and drawing it all would slow the search.
	published *view.SearchState
	// wanted describes the search that is running or has run to its end. Stopping one empties it.
	wanted string

	search     *search.Search
	pool, idle []Worker
	queue      []*search.Task
}

func (s *searcher) publish() {
	s.out.stop(searchRedraw)
	state := s.SearchState
	s.published = &state
}

// releaseK lets the view follow the k slider again. It stays on the search's k while that
// runs, and afterwards until k next changes. Otherwise Stop could hide what was found.
func (s *searcher) releaseK() {
	if !s.Running && s.K != 0 {
		s.K = 0
		s.publish()
	}
}

// searchLink returns the part of a configuration that its search or proof depends on.
func searchLink(c link.Config) string {
	part := link.Default()
	part.K, part.Prove = c.K, c.Prove
	if c.Prove {
		part.Bound = c.Bound
	} else {
		part.Method, part.Seed, part.Length, part.Evaluations = c.Method, c.Seed, c.Length, c.Evaluations
	}
	return part.String()
}

// repeat starts the search that a link describes, unless it is the one on show.
func (s *searcher) repeat(c link.Config) {
	if c.View == link.Search && (c.Prove || c.Evaluations > 0) && searchLink(c) != s.wanted {
		s.start(c)
	} else {
		s.releaseK()
	}
}

func (s *searcher) start(c link.Config) {
	s.end()
	s.SearchState = view.SearchState{K: c.K, Options: search.Options{K: c.K}, Running: true}
	s.wanted = searchLink(c)
	if c.Prove {
		s.startProof()
	} else {
		s.startSearch(c.SearchOptions())
	}
	s.publish()
}

// end dismisses the workers, and keeps what has been found.
func (s *searcher) end() {
	for _, worker := range s.pool {
		s.out.emit(Dismiss{worker})
	}
	s.calls.dropSearch()
	s.search, s.pool, s.idle, s.queue, s.Running = nil, nil, nil, nil, false
	s.publish()
}

// stop ends a search early, so that its link starts it again.
func (s *searcher) stop() {
	s.wanted = ""
	s.end()
}

func (s *searcher) fail(problem job.Problem) {
	s.stop()
	s.notices.refusal = problem
}

// startProof starts one long job on one worker.
func (s *searcher) startProof() {
	s.Proof, s.pool = &prove.Status{K: s.K}, []Worker{firstSearcher}
	s.calls.ask(firstSearcher, job.Request{Kind: job.Proof, Link: s.wanted}, func(reply job.Reply) {
		s.Proof = reply.Proof
		switch {
		case reply.Problem.Text != "":
			s.fail(reply.Problem)
		case reply.Done:
			s.end()
		default:
			s.out.start(searchRedraw)
		}
	})
}

func (s *searcher) startSearch(options search.Options) {
	started, err := search.New(options)
	if err != nil {
		s.fail(job.ProblemOf(err))
		return
	}
	s.Options, s.search = options, started
	for i := range max(leastSearchers, min(s.cores-1, mostSearchers)) {
		s.pool = append(s.pool, firstSearcher+Worker(i))
	}
	s.idle = slices.Clone(s.pool)
	s.handOutTasks()
}

func (s *searcher) handOutTasks() {
	if len(s.queue) == 0 && len(s.idle) == len(s.pool) {
		s.queue = s.search.NextRound()
		if len(s.queue) == 0 {
			s.end()
		}
	}
	for len(s.queue) > 0 && len(s.idle) > 0 {
		worker, request := s.idle[0], job.Request{Kind: job.SearchTask, Task: s.queue[0]}
		s.idle, s.queue = s.idle[1:], s.queue[1:]
		s.calls.ask(worker, request, func(reply job.Reply) { s.merge(worker, reply) })
	}
}

func (s *searcher) merge(worker Worker, reply job.Reply) {
	if reply.Task == nil {
		s.fail(reply.Problem)
		return
	}
	if err := s.search.Merge(reply.Task); err != nil {
		s.fail(job.ProblemOf(err))
		return
	}
	s.idle = append(s.idle, worker)
	s.Leaders, s.Evaluations, s.Exhausted = s.search.Leaders(), s.search.Evaluations(), s.search.Exhausted()
	last := len(s.Records) - 1
	if len(s.Leaders) > 0 && (last < 0 || s.Leaders[0].Discrepancy < s.Records[last].Y) {
		s.Records = append(s.Records, scene.Point{X: float64(max(s.Evaluations, 1)), Y: s.Leaders[0].Discrepancy})
	}
	s.out.start(searchRedraw)
	s.handOutTasks()
}

func (m *Machine) toggleSearch() error {
	if m.search.Running {
		m.search.stop()
		return nil
	}
	if c := m.settings.config; !c.Prove {
		// With the count in it, the link repeats this search.
		count := cmp.Or(c.Evaluations, edit.UsualEvaluations(c.K))
		if err := m.commits(edit.Key("evaluations", strconv.Itoa(count)))(); err != nil {
			return err
		}
	}
	m.search.start(*m.settings.config)
	return nil
}
