package search

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
)

// progress is how far a search has got. It is zero before the first one.
type progress struct {
	// Options are what it was asked to do.
	Options     search.Options
	Running     bool
	Leaders     []search.Found
	Evaluations int
	Exhausted   int
	// Records has the evaluations and the discrepancy of each new best.
	Records []scene.Point
}

// A run is one search. It has workers of its own, so that the sliders stay live.
type run struct {
	progress
	sh *shell.Shell
	// asked is the searchLink that it was started with.
	asked     string
	isStopped bool
	// onNews is called when its progress has changed, and onEnd when it has ended by itself.
	onNews, onEnd func()

	search       *search.Search
	pool, idle   []shell.Worker
	queue        []*search.Task
	isFirstRound bool
}

// searchLink returns the part of a configuration that its search depends on.
func searchLink(c link.Config) string {
	part := link.Default()
	part.K, part.Method, part.Seed, part.Length, part.Evaluations = c.K, c.Method, c.Seed, c.Length, c.Evaluations
	return part.String()
}

func (r *run) start(c link.Config) {
	r.progress = progress{Options: c.SearchOptions(), Running: true}
	r.asked, r.isFirstRound, r.idle = searchLink(c), true, slices.Clone(r.pool)
	var err error
	r.search, err = search.New(r.Options)
	if err != nil {
		r.fail(job.ProblemOf(err))
		return
	}
	r.handOutTasks()
}

// end dismisses the workers, and keeps what has been found.
func (r *run) end() {
	if !r.Running {
		return
	}
	for _, worker := range r.pool {
		r.sh.Dismiss(worker)
	}
	r.search, r.idle, r.queue, r.Running = nil, nil, nil, false
	r.onEnd()
}

// stop ends the search early. No link can repeat a part of a round, so such a part is dropped.
func (r *run) stop() {
	if !r.Running {
		return
	}
	if r.isFirstRound {
		r.progress = progress{Options: r.Options, Running: true}
	}
	r.isStopped = true
	r.end()
}

func (r *run) fail(problem job.Problem) {
	r.stop()
	r.asked = "" // so that its link tries again
	r.sh.Refuse(problem)
}

// isAt reports whether a link gives this run: as it was asked for, or as far as it got before it was stopped.
func (r *run) isAt(c link.Config) bool {
	if r.isStopped {
		if c.Evaluations != r.Evaluations {
			return false
		}
		c.Evaluations = r.Options.Evaluations
	}
	return searchLink(c) == r.asked
}

func (r *run) isRoundOver() bool { return len(r.queue) == 0 && len(r.idle) == len(r.pool) }

func (r *run) handOutTasks() {
	if r.isRoundOver() {
		r.queue = r.search.NextRound()
		if len(r.queue) == 0 {
			r.end()
		}
	}
	for len(r.queue) > 0 && len(r.idle) > 0 {
		worker, task := r.idle[0], r.queue[0]
		r.idle, r.queue = r.idle[1:], r.queue[1:]
		r.sh.Ask(worker, id, "", task, func(reply job.Reply) { r.merge(worker, reply) })
	}
}

// runTask is the worker's side.
func runTask(j *job.Job) error {
	task, _ := j.Request.Payload.(*search.Task)
	task.Run()
	j.Reply.Extra = task
	return nil
}

func (r *run) merge(worker shell.Worker, reply job.Reply) {
	task, _ := reply.Extra.(*search.Task)
	if task == nil {
		r.fail(reply.Problem)
		return
	}
	if err := r.search.Merge(task); err != nil {
		r.fail(job.ProblemOf(err))
		return
	}
	r.idle = append(r.idle, worker)
	// Only whole rounds count. The first is shown as it comes, since at a large k it takes long.
	if r.isRoundOver() || r.isFirstRound {
		r.takeProgress()
	}
	r.isFirstRound = r.isFirstRound && !r.isRoundOver()
	r.handOutTasks()
}

func (r *run) takeProgress() {
	r.Leaders, r.Evaluations, r.Exhausted = r.search.Leaders(), r.search.Evaluations(), r.search.Exhausted()
	last := len(r.Records) - 1
	if len(r.Leaders) > 0 && (last < 0 || r.Leaders[0].Discrepancy < r.Records[last].Y) {
		r.Records = append(r.Records, scene.Point{X: float64(max(r.Evaluations, 1)), Y: r.Leaders[0].Discrepancy})
	}
	r.onNews()
}
