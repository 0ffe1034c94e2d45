package main

import (
	"context"
	"fmt"
	"time"

	"github.com/urfave/cli/v3"

	"checkpointlab/core"
	"checkpointlab/core/search"
)

const defaultSearchTime = 10 * time.Second

func (c *console) searchCommand() *cli.Command {
	j := newJob()
	return &cli.Command{
		Name: "search", ArgsUsage: "-k K", Usage: "a good pattern, as JSON; Ctrl-C prints the best so far",
		Description: describe("",
			"checkpointlab search -k 12 -time 1s", "checkpointlab search -k 7 -evaluations 2000 -seed 3"),
		Flags: j.flags("search for this `TIME` (default 10s)",
			j.keyFlag("evaluations", "stop after `N` evaluations, with the same result on any cores"),
			j.keyFlag("seed", "seed the random choices with `N` (default 0)"),
			j.keyFlag("method", "`M` is auto, exhaustive, local or levels"),
			j.keyFlag("length", "try periods up to `N` (default 2k)"),
		),
		Action: func(ctx context.Context, cmd *cli.Command) error {
			if err := j.check(cmd); err != nil {
				return err
			}
			return c.search(ctx, j)
		},
	}
}

func (c *console) search(ctx context.Context, j *job) error {
	if j.config.Prove {
		return core.KeyErrorf("method", "a proof has its own command, as in prove -k 8")
	}
	if j.limit == 0 && j.config.Evaluations == 0 {
		j.limit = defaultSearchTime
	}
	s, err := search.New(j.config.SearchOptions())
	if err != nil {
		return err
	}
	ctx, cancel := j.limited(ctx)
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
		c.say(line)
	}
	s.Run(ctx, j.cores, func() {
		if time.Since(reported) >= reportEvery {
			report()
		}
	})
	report()

	content, err := c.patternJSON(j.config.K, s.Leaders()[0].Pattern, 0)
	if err != nil {
		return err
	}
	return c.print(string(content))
}
