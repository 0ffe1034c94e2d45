package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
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
	cores := flags.String("cores", strconv.Itoa(runtime.GOMAXPROCS(0)), "")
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
	}
	if f.cores, err = wholeFlag("cores", *cores, 1<<20); err != nil || *limit == "" {
		return f, err
	}
	if f.limit, err = time.ParseDuration(*limit); err != nil {
		length, _, _ := when.ReadLength(*limit) // what it cannot read has the length 0
		f.limit = length.Nominal
		if length.Months+length.Steps > 0 {
			f.limit = 0
		}
	}
	if f.limit <= 0 {
		return f, core.KeyErrorf("time", "%s is not a length of time above 0; write one like -time 10s or -time 2m", typed.Quote(*limit))
	}
	return f, nil
}

func wholeFlag(name, text string, most int64) (int, error) {
	n, err := typed.Whole(strings.ToLower(typed.Plain(text)), 1, most)
	if err != nil {
		return 0, &core.KeyError{Key: name, Err: err}
	}
	return int(n), nil
}

// limited returns a context that also ends when the time is up.
func (f jobFlags) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if f.limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, f.limit)
}
