package main

import (
	"bufio"
	"context"
	"errors"
	"math"
	"runtime/debug"
	"slices"

	"github.com/urfave/cli/v3"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

const thinHelp = `Each snapshot has to restore alone: thin cannot see that one backup depends on another.

Say which names are snapshots, with -match or with the link's format. A TEMPLATE is the whole name, with
  {step}           for its step
  {step:0.001}     for a decimal, in steps of that size
  {time}           for what the link's format reads
  {series}         for text that tells series apart, such as a host or a database
  *                as {series}, unless it stands for a decimal fraction such as a score
  {any}            for text that means nothing, such as a random tag or a weekday
Each series keeps its own oldest and newest. Each folder is a series too, unless the template spans it.

LINK is a playground address or the part after #, and has to give k. Quote it, and look at the list first.`

type thinFlags struct {
	options    snapshots.Options
	keep, list bool
}

func (c *console) thinCommand() *cli.Command {
	f := new(thinFlags)
	return &cli.Command{
		Name: "thin", ArgsUsage: "LINK", Usage: "of the snapshots named on stdin, those to drop; it deletes nothing",
		Description: describe(thinHelp,
			"ls | checkpointlab thin 'k=5&pattern=3,1' -match 'checkpoint-{step}' -last 2 -list",
			"ls | checkpointlab thin 'k=5&pattern=3,1&every=1 day&format=%F' -match 'backup-{time}.tar.gz' -list"),
		DisableSliceFlagSeparator: true, // a glob may have a comma
		Flags: []cli.Flag{
			textFlag("match", "read names by `TEMPLATE`; other names stay", f.setMatch),
			&cli.BoolFlag{
				Name: "list", Destination: &f.list,
				Usage: "print a table for people: what was read, the verdict, and why",
			},
			&cli.BoolFlag{Name: "keep", Destination: &f.keep, Usage: "print those to keep instead"},
			wholeFlag(&f.options.Last, "last", 0, math.MaxInt32, "also keep the newest `N` of each series"),
			&cli.StringSliceFlag{
				Name: "protect", Destination: &f.options.Protect,
				Usage: "never drop what `GLOB` matches; it may be repeated",
			},
			&cli.BoolFlag{
				Name: "apart", Destination: &f.options.Apart,
				Usage: "thin each series on its own, as independent jobs",
			},
			&cli.BoolFlag{
				Name: "names-only", Destination: &f.options.NamesOnly,
				Usage: "the names are not on this disk; you vouch that every save is good, and that steps only rise",
			},
		},
		Action: func(_ context.Context, cmd *cli.Command) error { return c.thin(f, cmd.Args().Slice()) },
	}
}

func (f *thinFlags) setMatch(template string) error {
	if template == "" {
		return core.KeyErrorf("match", "it is empty; write a template like 'checkpoint-{step}'")
	}
	f.options.Match = template
	return nil
}

func (c *console) thin(f *thinFlags, args []string) error {
	if f.keep && f.list {
		return errors.New("-list shows both what to keep and what to drop, so it takes no -keep")
	}
	if len(args) > 1 && len(f.options.Protect) > 0 {
		return core.KeyErrorf("protect", "it takes one glob, in quotes, and thin takes one link, but %s is left over; "+
			"repeat -protect for each", typed.Quote(args[len(args)-1]))
	}
	f.options.AllowMissing = f.list
	thinner, err := c.newThinner(f.options, args)
	if err != nil {
		return err
	}
	// Left alone, the collector lets garbage grow as large as a long list.
	previousPercent := debug.SetGCPercent(40)
	defer debug.SetGCPercent(previousPercent)
	list, err := snapshots.Read(c.in)
	if err != nil {
		return err
	}
	verdict, err := thinner.Thin(list)
	if err != nil {
		return err
	}
	c.warn(verdict.Warnings...)
	switch {
	case f.list:
		return verdict.WriteTable(c)
	case f.keep:
		return c.printLines(verdict.Keep())
	}
	return c.printLines(verdict.Drop())
}

func (c *console) newThinner(options snapshots.Options, args []string) (*snapshots.Thinner, error) {
	config, err := c.readLink("thin", args)
	if err != nil {
		return nil, err
	}
	// A slip in a script must not delete by a default.
	if unknown := link.UnknownKeys(args[0]); len(unknown) > 0 {
		return nil, core.KeyErrorf("link", "%s is not a key, and thin ignores none; take it out, "+
			"and say how many to keep with k and -last", typed.Quote(unknown[0]))
	}
	if !slices.Contains(link.Keys(args[0]), "k") {
		return nil, core.KeyErrorf("k", "the link has none, so thin cannot tell how many to keep; "+
			"add it, as in 'k=5&pattern=3,1' (the default is k=%d)", config.K)
	}
	solution, err := solve.Spec(config.Spec)
	if err != nil {
		return nil, err
	}
	options.Schedule, options.Calendar, options.Now = solution.Schedule, config.Calendar(), c.now
	thinner, err := snapshots.New(options)
	if err == nil && config.Alg == link.Best {
		best := solution.Schedule
		config.Spec = link.Spec{Alg: link.LP, K: best.K, Pattern: best.Pattern, Gamma: best.Gamma}
		return nil, core.KeyErrorf("alg", "best may change between releases, and a new schedule would find "+
			"its snapshots gone; use the link written out: '%s'", config)
	}
	return thinner, err
}

func (c *console) printLines(lines []string) error {
	out := bufio.NewWriter(c)
	for _, line := range lines {
		_, _ = out.WriteString(line + "\n") // Flush gives the first error
	}
	return out.Flush()
}
