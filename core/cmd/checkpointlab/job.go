package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"time"

	"github.com/urfave/cli/v3"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

const reportEvery = time.Second

// A job has the flags that the long commands, search and prove, have in common.
type job struct {
	config link.Config
	limit  time.Duration // 0 is none
	cores  int
}

func newJob() *job { return &job{cores: runtime.GOMAXPROCS(0)} }

// flags returns -k, a command's own flags, -time and -cores.
func (j *job) flags(timeUsage string, own ...cli.Flag) []cli.Flag {
	return slices.Concat([]cli.Flag{j.keyFlag("k", "`K` is the number of checkpoints")}, own, []cli.Flag{
		textFlag("time", timeUsage, j.setLimit),
		wholeFlag(&j.cores, "cores", 1, 1<<20, "use `N` cores (default all)"),
	})
}

// keyFlag returns a flag that is read as the link's key of the same name.
func (j *job) keyFlag(key, usage string) cli.Flag {
	return textFlag(key, usage, func(text string) (err error) {
		j.config, err = j.config.With(key, text)
		return err
	})
}

func (j *job) setLimit(text string) error {
	limit, err := time.ParseDuration(text)
	if err != nil {
		length, _ := when.ReadLength(text) // what it cannot read has the length 0
		if length.Months+length.Steps == 0 {
			limit = length.Nominal
		}
	}
	if limit <= 0 && text != "" {
		return core.KeyErrorf("time", "%s is not a length of time above 0; write one like -time 10s or -time 2m",
			typed.Quote(text))
	}
	j.limit = limit
	return nil
}

func (j *job) check(cmd *cli.Command) error {
	if cmd.Args().Present() {
		return fmt.Errorf("%s takes only flags, as in -k 8, and got %s", cmd.Name, typed.Quote(cmd.Args().First()))
	}
	if j.config.K == 0 {
		return core.KeyErrorf("k", "%s needs the number of checkpoints, as in -k 8", cmd.Name)
	}
	return nil
}

// limited returns a context that also ends at Ctrl-C, or when the time is up.
func (j *job) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	if j.limit == 0 {
		return ctx, stop
	}
	ctx, cancel := context.WithTimeout(ctx, j.limit)
	return ctx, func() {
		cancel()
		stop()
	}
}

// patternJSON returns what solve prints for a pattern. A gamma of 0 is the best.
func (c *console) patternJSON(k int, pattern core.Pattern, gamma float64) ([]byte, error) {
	config := link.Default()
	config.Spec = link.Spec{Alg: link.LP, K: k, Pattern: pattern, Gamma: gamma}
	content, warning, err := solve.File(solve.ScheduleJSON, config, "")
	if warning != "" {
		c.warn(warning)
	}
	return content, err
}
