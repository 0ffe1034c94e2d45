package view

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/scene"
)

// comparedKs has the paper's table, the powers of two, and values between them,
// where Recursive is at its worst.
var comparedKs = []int{
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 27, 30, 32, 40, 50, 60, 64, 80, 100, 120, 128,
	160, 200, 240, 256, 320, 400, 480, 512, 640, 800, 1000, 1024, 1500, 2000, 2048, 3000, 4000, 4096,
}

// hopeless is a discrepancy far above the chart. A series that passes it ends there.
const hopeless = 3

// series are the lines that are computed: each algorithm, or the LP on its pattern.
var series = slices.DeleteFunc(link.Lines(), func(line link.Line) bool { return line.Alg == "" })

// specOf returns the schedule behind a point, whose k must suit the line's algorithm.
func specOf(line link.Line, k int) link.Spec {
	spec := link.Spec{Alg: line.Alg, K: k}
	if line.LP {
		named, _ := line.Alg.Info().Build(spec)
		spec.Alg, spec.Pattern = link.LP, named.Schedule.Pattern
	}
	return spec
}

// A sample is one point of a series.
type sample struct {
	Series, K   int // Series is an index into series
	Discrepancy float64
}

// A comparison is the samples, from small k to large.
type comparison []sample

func (samples comparison) of(series int) (points []scene.Point) {
	for _, s := range samples {
		if s.Series == series {
			points = append(points, scene.Point{X: float64(s.K), Y: s.Discrepancy})
		}
	}
	return points
}

// computeCompare sends the schedule and the pins, and then the samples as they come.
func computeCompare(j *job.Job) error {
	if err := j.Solve(j.Config.Spec, j.Config.Pins[0], j.Config.Pins[1]); err != nil {
		return err
	}
	// The samples are the same for every link, so the work goes on where it last stopped.
	kept := job.Memory[struct {
		samples comparison
		tried   int
		ended   []int // series
	}](j)
	j.Reply.Extra = kept.samples
	for all := len(comparedKs) * len(series); kept.tried < all; kept.tried++ {
		if err := j.Progress(float64(kept.tried) / float64(all)); err != nil {
			return err
		}
		at, k := kept.tried%len(series), comparedKs[kept.tried/len(series)]
		if slices.Contains(kept.ended, at) || (link.Spec{Alg: series[at].Alg, K: k}).Check() != nil {
			continue
		}
		solution, err := solve.Spec(specOf(series[at], k))
		if err != nil {
			return err
		}
		if solution.Discrepancy > hopeless {
			kept.ended = append(kept.ended, at)
		}
		kept.samples = append(kept.samples, sample{at, k, solution.Discrepancy})
		j.Reply.Extra = kept.samples
	}
	return nil
}
