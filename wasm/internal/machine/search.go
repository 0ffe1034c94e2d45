package machine

import (
	"cmp"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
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
	// started is the searchLink of the search on show. If it was stopped, isStopped is set.
	started   string
	isStopped bool
	// budget is the number of evaluations that it was started with.
	budget int

	search       *search.Search
	pool, idle   []Worker
	queue        []*search.Task
	isFirstRound bool

	// visitors is the visitor's own search, while a lesson has one of its own.
	visitors *searcher
}

// setAside keeps what the visitor has found, and starts afresh.
func (s *searcher) setAside() {
	if s.Running {
		s.stop()
	}
	visitors := *s
	*s = searcher{out: s.out, calls: s.calls, notices: s.notices, cores: s.cores, visitors: &visitors}
	s.publish()
}

// giveBack ends the search that has taken the place of the visitor's, if one has.
func (s *searcher) giveBack() {
	if s.visitors != nil {
		s.end()
		*s = *s.visitors
		s.publish()
	}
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

// repeat starts the search that a link describes, unless that is running or has run to its end.
func (s *searcher) repeat(c link.Config) {
	isOnShow := searchLink(c) == s.started && !s.isStopped || s.isStoppedAt(c)
	if c.View == link.Search && (c.Prove || c.Evaluations > 0) && !isOnShow {
		s.start(c)
		return
	}
	// A search is worth keeping while the visitor looks elsewhere, but a proof's link starts it again anyway.
	if s.Running && s.Proof != nil && !isOnShow {
		s.stop()
		s.started = ""
	}
	s.releaseK()
}

// showOrStart is repeat for Back and Forward, which leave a stopped search as it is.
func (s *searcher) showOrStart(c link.Config) {
	if searchLink(c) == s.started {
		s.releaseK()
	} else {
		s.repeat(c)
	}
}

// isStoppedAt reports whether a link is that of the search on show, as far as that got before it was stopped.
func (s *searcher) isStoppedAt(c link.Config) bool {
	if !s.isStopped || c.Prove || c.Evaluations != s.Evaluations {
		return false
	}
	c.Evaluations = s.budget
	return searchLink(c) == s.started
}

func (s *searcher) start(c link.Config) {
	s.end()
	s.SearchState = view.SearchState{K: c.K, Options: search.Options{K: c.K}, Running: true}
	s.started, s.isStopped, s.budget = searchLink(c), false, c.Evaluations
	s.isFirstRound = true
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

// stop ends a search early.
func (s *searcher) stop() {
	s.isStopped = true
	s.Options.Evaluations = cmp.Or(s.Evaluations, s.Options.Evaluations)
	s.end()
}

func (s *searcher) fail(problem job.Problem) {
	s.stop()
	s.started = "" // so that its link tries again
	s.notices.refusal = problem
}

// startProof starts one long job on one worker.
func (s *searcher) startProof() {
	s.Proof, s.pool = &prove.Status{K: s.K}, []Worker{firstSearcher}
	s.calls.ask(firstSearcher, job.Request{Kind: job.Proof, Link: s.started}, func(reply job.Reply) {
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
	// Only a whole round can be repeated from a link, so a stopped search shows no part of one.
	// The first round is an exception, since at a large k it takes long.
	isRoundOver := len(s.queue) == 0 && len(s.idle) == len(s.pool)
	if isRoundOver || s.isFirstRound {
		s.takeProgress()
	}
	s.isFirstRound = s.isFirstRound && !isRoundOver
	s.handOutTasks()
}

func (s *searcher) takeProgress() {
	s.Leaders, s.Evaluations, s.Exhausted = s.search.Leaders(), s.search.Evaluations(), s.search.Exhausted()
	last := len(s.Records) - 1
	if len(s.Leaders) > 0 && (last < 0 || s.Leaders[0].Discrepancy < s.Records[last].Y) {
		s.Records = append(s.Records, scene.Point{X: float64(max(s.Evaluations, 1)), Y: s.Leaders[0].Discrepancy})
	}
	s.out.start(searchRedraw)
}

func (m *Machine) toggleSearch() error {
	if m.search.Running {
		m.stopSearch()
		return nil
	}
	if c := m.settings.config; !c.Prove {
		// With the count in it, the link repeats this search.
		count := cmp.Or(c.Evaluations, edit.UsualEvaluations(c.K))
		if m.search.isStoppedAt(*c) {
			count = m.search.budget // the count in the link is where it stopped, and not the visitor's choice
		}
		if err := m.commits(edit.Key("evaluations", strconv.Itoa(count)))(); err != nil {
			return err
		}
	}
	m.search.start(*m.settings.config)
	return nil
}

// stopSearch writes into the link how far the search got, so that the link gives the run on show.
func (m *Machine) stopSearch() {
	c := *m.settings.config
	m.search.stop()
	if c.Prove || searchLink(c) != m.search.started || m.search.Evaluations == 0 {
		return
	}
	c.Evaluations = m.search.Evaluations
	m.endGesture()
	m.settings.adopt(c)
	m.address.replace(m.settings.config)
}
