// Package job runs the page's requests in slices of time, so that a newer request
// can end an older one. It is pure Go, and runs in a worker or in the page alike.
package job

import (
	"errors"
	"iter"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// errUnwanted ends a job whose replies nobody reads any more.
var errUnwanted = errors.New("job: the result is no longer wanted")

// A Runner answers requests. Its jobs may take turns between replies, but must not run in parallel.
type Runner struct {
	// Compute does the work of the view in the job's configuration.
	Compute func(*Job) error
	// Task does the work of a request of that kind.
	Task func(*Job) error
	// Prepare, if not nil, is called before the work on a link, and may fetch what it needs.
	Prepare func(link.Config) error
	// Slice is how long a job works before it sends what it has.
	Slice time.Duration

	memory  map[link.View]any
	answers map[string]*answer // by their specs
}

// A Job is the work on one request.
type Job struct {
	Request Request
	Config  link.Config // zero if the request has no link
	// Reply is what is known so far. What was once sent in it must not be changed.
	Reply Reply

	runner  *Runner
	specs   []link.Spec // of Reply.Solved
	send    func(Reply) bool
	resumed time.Time
}

// Replies does the work as its replies are read. The last one is Done.
func (r *Runner) Replies(request Request) iter.Seq[Reply] {
	return func(send func(Reply) bool) {
		j := &Job{Request: request, Reply: Reply{ID: request.ID}, runner: r, send: send, resumed: time.Now()}
		err := j.run(request)
		if errors.Is(err, errUnwanted) {
			return
		}
		if err != nil {
			j.Reply = Reply{ID: request.ID, Serial: j.Reply.Serial, Problem: ProblemOf(err)}
		}
		j.Reply.Done = true
		_ = j.Report(1, 0) // the work is over either way
	}
}

func (j *Job) run(request Request) (err error) {
	if request.Kind == Task && request.Link == "" {
		return j.runner.Task(j)
	}
	if request.parsed != nil {
		j.Config = *request.parsed
	} else {
		j.Config, err = link.Parse(request.Link)
	}
	if err != nil {
		return err
	}
	if j.runner.Prepare != nil {
		if err := j.runner.Prepare(j.Config); err != nil {
			return err
		}
	}
	switch request.Kind {
	case Task:
		return j.runner.Task(j)
	case File:
		j.Reply.File, j.Reply.Warning, err = solve.File(request.Format, j.Config, request.Page)
		return err
	}
	return j.computeView()
}

// Progress is [Job.Report] once the slice of time is used up, and otherwise does nothing.
func (j *Job) Progress(share float64) error {
	if time.Since(j.resumed) < j.runner.Slice {
		return nil
	}
	j.Reply.IsInterim = true
	err := j.Report(share, 0)
	j.Reply.IsInterim = false
	return err
}

// Report sends what is known so far, and asks for a rest before the work goes on.
// If it returns an error, the caller must stop and return that error.
func (j *Job) Report(share float64, rest time.Duration) error {
	j.Reply.Serial++
	j.Reply.Progress, j.Reply.Rest = share, rest
	if !j.send(j.Reply) {
		return errUnwanted
	}
	j.resumed = time.Now()
	return nil
}

// Memory returns what the job's view keeps from one request to the next. It starts as the zero T.
func Memory[T any](j *Job) *T {
	if j.runner.memory == nil {
		j.runner.memory = map[link.View]any{}
	}
	kept, found := j.runner.memory[j.Config.View].(*T)
	if !found {
		kept = new(T)
		j.runner.memory[j.Config.View] = kept
	}
	return kept
}
