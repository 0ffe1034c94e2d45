package view

import (
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
)

// comparedKs has the paper's table, the powers of two, and values between them,
// where Recursive is at its worst.
var comparedKs = []int{
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 27, 30, 32, 40, 50, 60, 64, 80, 100, 120, 128,
	160, 200, 240, 256, 320, 400, 480, 512, 640, 800, 1000, 1024, 1500, 2000, 2048, 3000, 4000, 4096,
}

// hopeless is a discrepancy far above the chart. A series that passes it ends there.
const hopeless = 3

// A series is a line of the compare view: an algorithm, or the LP on its pattern.
type series struct {
	alg       link.Algorithm
	optimised bool
}

// allSeries has every algorithm that needs only k, and the LP on each that has an α to tune.
var allSeries = func() (all []series) {
	for _, alg := range link.Algorithms() {
		if !alg.Info().TakesPattern {
			all = append(all, series{alg, false})
		}
		if alg.Info().TakesAlpha {
			all = append(all, series{alg, true})
		}
	}
	return all
}()

// key names the series in a link.
func (s series) key() string {
	if s.optimised {
		return string(s.alg) + "-lp"
	}
	return string(s.alg)
}

func (s series) name() string {
	if s.optimised {
		return "LP on " + s.alg.Info().Title
	}
	return s.alg.Info().Title
}

// A sample is one point of a series.
type sample struct {
	Series, K   int // Series is an index into allSeries
	Discrepancy float64
}

// spec returns the schedule behind a sample, whose k must suit its algorithm.
func (s sample) spec() link.Spec {
	series := allSeries[s.Series]
	spec := link.Spec{Alg: series.alg, K: s.K}
	if series.optimised {
		named, _ := series.alg.Info().Build(spec)
		spec.Alg, spec.Pattern = link.LP, named.Schedule.Pattern
	}
	return spec
}

// A comparison is the samples, from small k to large.
type comparison []sample

// computeCompare sends the schedule and the pins, and then the samples as they come.
func computeCompare(j *job.Job) error {
	if err := j.Solve(j.Config.Spec, j.Config.Pins[0], j.Config.Pins[1]); err != nil {
		return err
	}
	// The samples are the same for every link, so the work goes on where it last stopped.
	kept := job.Memory[struct {
		samples comparison
		tried   int
		ended   map[int]bool
	}](j)
	if kept.ended == nil {
		kept.ended = map[int]bool{}
	}
	for all := len(comparedKs) * len(allSeries); ; kept.tried++ {
		if j.Reply.Extra = kept.samples; kept.tried == all {
			return nil
		}
		if err := j.Progress(float64(kept.tried) / float64(all)); err != nil {
			return err
		}
		next := sample{Series: kept.tried % len(allSeries), K: comparedKs[kept.tried/len(allSeries)]}
		if kept.ended[next.Series] || (link.Spec{Alg: allSeries[next.Series].alg, K: next.K}).Check() != nil {
			continue
		}
		solution, err := solve.Spec(next.spec())
		if err != nil {
			return err
		}
		next.Discrepancy = solution.Discrepancy
		kept.samples, kept.ended[next.Series] = append(kept.samples, next), next.Discrepancy > hopeless
	}
}
