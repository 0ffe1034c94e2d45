package job

import (
	"fmt"
	"slices"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// DragPause is the quiet before work that can wait, so that a drag does not pay for it.
const DragPause = 60 * time.Millisecond

// mostAnswers bounds the runner's memory of answers.
const mostAnswers = 16

// An answer is a spec's solution, whose best γ may so far rest on a scan.
type answer struct {
	solve.Solution
	needsCertificate bool
}

// Solve adds the schedule of each spec to the reply. A spec with no K adds an empty place.
// Each best γ is certified once the view's work is done. If a better one turns up, that work is done again.
func (j *Job) Solve(specs ...link.Spec) error {
	for _, spec := range specs {
		var solution solve.Solution
		if spec.K != 0 {
			var err error
			solution, err = j.Draft(spec)
			if err != nil {
				return err
			}
		}
		j.specs, j.Reply.Solved = append(j.specs, spec), append(j.Reply.Solved, solution)
	}
	return nil
}

// Draft returns a spec's solution without waiting for the certificate of its γ.
func (j *Job) Draft(spec link.Spec) (solve.Solution, error) {
	found, err := j.runner.answer(spec)
	return found.Solution, err
}

// Certified returns a spec's solution, as the command gives it.
func (j *Job) Certified(spec link.Spec) (solve.Solution, error) {
	found, err := j.runner.answer(spec)
	if err == nil && found.needsCertificate {
		found.Solution, err = found.Certify()
		found.needsCertificate = err != nil
	}
	return found.Solution, err
}

func hasBestGamma(spec link.Spec) bool {
	return spec.Alg == link.Best || spec.Alg == link.LP && spec.Gamma == 0
}

func (r *Runner) answer(spec link.Spec) (*answer, error) {
	key := ""
	if hasBestGamma(spec) {
		key = fmt.Sprint(spec)
	}
	if known := r.answers[key]; known != nil {
		return known, nil
	}
	solution, needsCertificate, err := solve.Draft(spec)
	found := &answer{solution, needsCertificate}
	if needsCertificate {
		if r.answers == nil || len(r.answers) >= mostAnswers {
			r.answers = map[string]*answer{}
		}
		r.answers[key] = found
	}
	return found, err
}

// computeView does a view's work, and then certifies the schedules that it has solved.
func (j *Job) computeView() error {
	if err := j.runner.Compute(j); err != nil {
		return err
	}
	isWaiting := func(spec link.Spec) bool {
		if !hasBestGamma(spec) {
			return false
		}
		found, _ := j.runner.answer(spec) // it has been solved already
		return found.needsCertificate
	}
	if slices.ContainsFunc(j.specs, isWaiting) {
		if err := j.Report(1, DragPause); err != nil {
			return err
		}
	}
	isOutdated := false
	for i, spec := range j.specs {
		if hasBestGamma(spec) {
			certified, err := j.Certified(spec)
			if err != nil {
				return err
			}
			isOutdated = isOutdated || certified.Schedule.Gamma != j.Reply.Solved[i].Schedule.Gamma
		}
	}
	if !isOutdated {
		return nil
	}
	j.specs, j.Reply.Solved = nil, nil
	return j.runner.Compute(j)
}
