package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime"
	"time"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/core/solve"
)

const (
	defaultSearchTime = "10s"
	reportEvery       = time.Second
)

type searchFlags struct {
	config link.Config
	limit  time.Duration // 0 is none
	cores  int
}

func parseSearchFlags(args []string) (searchFlags, error) {
	var f searchFlags
	var linkErr error
	flags := flag.NewFlagSet("search", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	limit := flags.String("time", "", "")
	flags.IntVar(&f.cores, "cores", runtime.GOMAXPROCS(0), "")
	for _, key := range []string{"k", "seed", "method", "length", "evaluations"} {
		flags.Func(key, "", func(text string) error {
			f.config, linkErr = f.config.With(key, text)
			return linkErr
		})
	}
	err := flags.Parse(args)
	switch {
	case linkErr != nil:
		return f, linkErr
	case err != nil:
		return f, err
	case flags.NArg() > 0:
		return f, fmt.Errorf("search takes only flags, as in -k 8, and got %s", typed.Quote(flags.Arg(0)))
	case f.config.K == 0:
		return f, errors.New("k: search needs the number of checkpoints, as in -k 8")
	case f.cores < 1:
		return f, fmt.Errorf("cores: %d is too few; use 1 or more", f.cores)
	}
	if *limit == "" && f.config.Evaluations > 0 {
		return f, nil
	}
	if f.limit, err = time.ParseDuration(cmp.Or(*limit, defaultSearchTime)); err != nil || f.limit <= 0 {
		return f, fmt.Errorf("time: %s is not a length of time above 0; write one like -time 10s or -time 2m", typed.Quote(*limit))
	}
	return f, nil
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
	if f.limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, f.limit)
		defer cancel()
	}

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

	config := link.Default()
	config.Spec = link.Spec{Alg: link.LP, K: f.config.K, Pattern: s.Leaders()[0].Pattern}
	return file(solve.ScheduleJSON, config, say)
}
