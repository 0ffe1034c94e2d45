package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"runtime"
	"time"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
)

// jobFlags are those that the long jobs, search and prove, have in common.
type jobFlags struct {
	config link.Config
	limit  time.Duration // 0 is none
	cores  int
}

func newFlagSet(command string) *flag.FlagSet {
	flags := flag.NewFlagSet(command, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// parseJobFlags adds -k, -time, -cores and a flag for each of a link's keys to flags,
// and reads them all.
func parseJobFlags(flags *flag.FlagSet, args []string, keys ...string) (jobFlags, error) {
	var f jobFlags
	var linkErr error
	limit := flags.String("time", "", "")
	flags.IntVar(&f.cores, "cores", runtime.GOMAXPROCS(0), "")
	for _, key := range append(keys, "k") {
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
		return f, fmt.Errorf("%s takes only flags, as in -k 8, and got %s", flags.Name(), typed.Quote(flags.Arg(0)))
	case f.config.K == 0:
		return f, fmt.Errorf("k: %s needs the number of checkpoints, as in -k 8", flags.Name())
	case f.cores < 1:
		return f, fmt.Errorf("cores: %d is too few; use 1 or more", f.cores)
	case *limit == "":
		return f, nil
	}
	if f.limit, err = time.ParseDuration(*limit); err != nil || f.limit <= 0 {
		return f, fmt.Errorf("time: %s is not a length of time above 0; write one like -time 10s or -time 2m", typed.Quote(*limit))
	}
	return f, nil
}

// limited returns a context that also ends when the time is up.
func (f jobFlags) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if f.limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, f.limit)
}
