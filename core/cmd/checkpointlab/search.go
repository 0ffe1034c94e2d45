package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/core/solve"
)

const (
	defaultSearchTime = 10 * time.Second
	reportEvery       = time.Second
)

func parseSearchFlags(args []string) (jobFlags, error) {
	f, err := parseJobFlags(newFlagSet("search"), args, "seed", "method", "length", "evaluations")
	if err == nil && f.config.Prove {
		return f, errors.New("method: a proof has its own command, as in prove -k 8")
	}
	if f.limit == 0 && f.config.Evaluations == 0 {
		f.limit = defaultSearchTime
	}
	return f, err
}

func searchCommand(ctx context.Context, args []string, say func(string)) ([]byte, error) {
	f, err := parseSearchFlags(args)
	if err != nil {
		return nil, err
	}
	s, err := search.New(f.config.SearchOptions())
	if err != nil {
		return nil, err
	}
	ctx, cancel := f.limited(ctx)
	defer cancel()

	began := time.Now()
	var reported time.Time
	report := func() {
		reported = time.Now()
		best := s.Leaders()[0]
		line := fmt.Sprintf("%5.1fs  %d evaluations  best %.6f with period %d",
			time.Since(began).Seconds(), s.Evaluations(), best.Discrepancy, len(best.Pattern))
		if s.Exhausted() > 0 {
			line += fmt.Sprintf("  all periods up to %d tried", s.Exhausted())
		}
		say(line)
	}
	s.Run(ctx, f.cores, func() {
		if time.Since(reported) >= reportEvery {
			report()
		}
	})
	report()

	return patternJSON(f.config.K, s.Leaders()[0].Pattern, 0, say)
}

// patternJSON returns what solve prints for a pattern. A gamma of 0 is the best.
func patternJSON(k int, pattern core.Pattern, gamma float64, say func(string)) ([]byte, error) {
	config := link.Default()
	config.Spec = link.Spec{Alg: link.LP, K: k, Pattern: pattern, Gamma: gamma}
	return file(solve.ScheduleJSON, config, say)
}
