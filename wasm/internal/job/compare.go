package job

import (
	"math/bits"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/message"
)

// comparedKs has the paper's table, the powers of two, and values between them,
// where Recursive is at its worst.
var comparedKs = []int{
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 27, 30, 32, 40, 50, 60, 64, 80, 100, 120, 128,
	160, 200, 240, 256, 320, 400, 480, 512, 640, 800, 1000, 1024, 1500, 2000, 2048, 3000, 4000, 4096,
}

// simpleUpTo is where Simple has long left the chart.
const simpleUpTo = 16

type sampleKey struct {
	series message.Series
	k      int
}

func (key sampleKey) exists() bool {
	switch key.series.Algorithm() {
	case link.Binary:
		return key.k >= 8 && bits.OnesCount(uint(key.k)) == 1
	case link.Simple:
		return key.k <= simpleUpTo
	}
	return true
}

// compare sends the schedule and the pins, then the series from small k to large.
func (j *job) compare() error {
	if err := j.solve(j.config.Spec, j.config.Pins[0], j.config.Pins[1]); err != nil {
		return err
	}
	if j.samples == nil {
		j.samples = map[sampleKey]float64{}
	}
	for i, k := range comparedKs {
		for series := range message.SeriesCount {
			key := sampleKey{series, k}
			if !key.exists() {
				continue
			}
			q, known := j.samples[key]
			if !known {
				var err error
				if err = j.progress(float64(i) / float64(len(comparedKs))); err == nil {
					q, err = sample(key)
				}
				if err != nil {
					return err
				}
				j.samples[key] = q
			}
			j.reply.Samples = append(j.reply.Samples, message.Sample{Series: series, K: k, Discrepancy: q})
		}
	}
	return nil
}

func sample(key sampleKey) (float64, error) {
	solution, err := solve.Spec(link.Spec{Alg: key.series.Algorithm(), K: key.k})
	if err == nil && key.series.Optimised() {
		solution, err = solve.Spec(link.Spec{Alg: link.LP, K: key.k, Pattern: solution.Schedule.Pattern})
	}
	return solution.Discrepancy, err
}
