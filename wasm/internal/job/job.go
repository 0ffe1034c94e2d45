// Package job computes the replies to the page's requests. It is pure Go; the
// worker only carries the messages.
package job

import (
	"errors"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/message"
)

// errReplaced ends a job whose answer nobody wants any more.
var errReplaced = errors.New("replaced by a newer request")

// A Runner answers requests, and remembers what a slider will ask for again. Its
// jobs may interleave at Yield, but must not run in parallel.
type Runner struct {
	// Send delivers a reply.
	Send func(message.Reply)
	// Yield lets messages in, for at least rest, and reports whether a request is still wanted.
	Yield func(request message.Request, rest time.Duration) bool
	// Slice is how long a job works before it reports and yields.
	Slice time.Duration

	curves  *curveCache
	samples map[sampleKey]float64
}

type job struct {
	*Runner
	request message.Request
	config  link.Config
	reply   message.Reply
	resumed time.Time
}

// Run answers one request. Unless it is replaced, the last reply is Done.
func (r *Runner) Run(request message.Request) {
	j := job{Runner: r, request: request, reply: message.Reply{ID: request.ID}, resumed: time.Now()}
	err := j.run()
	if errors.Is(err, errReplaced) {
		return
	}
	if err != nil {
		j.reply = message.Reply{ID: request.ID, Error: err.Error()}
	}
	j.reply.Done, j.reply.Progress = true, 1
	r.Send(j.reply)
}

func (j *job) run() (err error) {
	if j.request.Kind == message.SearchTask {
		return j.searchTask()
	}
	if j.config, err = link.Parse(j.request.Link); err != nil {
		return err
	}
	if j.request.Kind == message.File {
		j.reply.Data, j.reply.Warning, err = solve.File(solve.Format(j.request.Format), j.config, j.request.Page)
		return err
	}
	bestKnown := link.Spec{Alg: link.Best, K: j.config.K}
	switch j.config.View {
	case link.Explore:
		return j.explore()
	case link.Compare:
		return j.compare()
	case link.Plan:
		return j.plan()
	case link.Search:
		return j.solve(bestKnown)
	case link.Play:
		return j.solve(j.config.Spec, bestKnown)
	default:
		return j.solve(j.config.Spec)
	}
}

// progress reports and yields once the time slice is used up.
func (j *job) progress(share float64) error {
	if time.Since(j.resumed) < j.Slice {
		return nil
	}
	return j.report(share, 0)
}

func (j *job) report(share float64, rest time.Duration) error {
	j.reply.Progress = share
	j.Send(j.reply)
	if !j.Yield(j.request, rest) {
		return errReplaced
	}
	j.resumed = time.Now()
	return nil
}

// solve adds the schedule of each spec to the reply.
func (j *job) solve(specs ...link.Spec) error {
	for _, spec := range specs {
		if spec.K == 0 {
			j.reply.Solved = append(j.reply.Solved, message.Solved{})
			continue
		}
		solution, err := solve.Spec(spec)
		if err != nil {
			return err
		}
		j.add(solution)
	}
	return nil
}

func (j *job) add(s solve.Solution) {
	j.reply.Solved = append(j.reply.Solved, message.Solved{Schedule: s.Schedule, Discrepancy: s.Discrepancy, Lower: s.Lower, Capped: s.Capped})
}

func (j *job) searchTask() (err error) {
	var task search.Task
	if err := task.UnmarshalBinary(j.request.Task); err != nil {
		return err
	}
	task.Run()
	j.reply.Data, err = task.MarshalBinary()
	return err
}
