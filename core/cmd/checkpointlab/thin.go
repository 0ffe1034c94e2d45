package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"math"
	"runtime/debug"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

const thinHelp = `A PATTERN is the whole name, with
  {step}           for its step
  {step:0.001}     for a decimal, in steps of that size
  {time}           for what the link's format reads
  {series}         for text that tells separate jobs apart, such as a host or a database
  *                for any text that does not, such as a score or an extension
With no pattern and no format the step is guessed, and a warning says what was taken for it.

LINK is a playground address or the part after #. Quote it, and look at the list first:
  ls | checkpointlab thin 'k=5&pattern=3,1' -match 'checkpoint-{step}' -list
`

type thinFlags struct {
	options    snapshots.Options
	keep, list bool
}

func defineThin(flags *flag.FlagSet) action {
	f := new(thinFlags)
	flags.BoolVar(&f.keep, "keep", false, "print those to keep instead")
	flags.BoolVar(&f.list, "list", false, "print a table for people: what was read, the verdict, and why")
	flags.BoolVar(&f.options.Apart, "apart", false, "thin each series on its own, as independent jobs")
	flags.Func("match", "read names by `PATTERN`; other names stay", f.setMatch)
	wholeFlag(flags, &f.options.Last, "last", 0, math.MaxInt32, "also keep the newest `N` of each series")
	flags.Func("protect", "never drop what `GLOB` matches; it may be repeated", func(glob string) error {
		f.options.Protect = append(f.options.Protect, glob)
		return nil
	})
	return func(_ context.Context, c *console, args []string) error { return c.thin(f, args) }
}

func (f *thinFlags) setMatch(pattern string) error {
	switch {
	case pattern == "":
		return core.KeyErrorf("match", "it is empty; write a pattern like 'checkpoint-{step}'")
	case f.options.Match != "":
		return core.KeyErrorf("match", "it is given twice; run thin once for each pattern, or use {series}")
	}
	f.options.Match = pattern
	return nil
}

func (c *console) thin(f *thinFlags, args []string) error {
	if f.keep && f.list {
		return errors.New("-list shows both what to keep and what to drop, so it takes no -keep")
	}
	thinner, err := c.newThinner(f.options, args)
	if err != nil {
		return err
	}
	// Left alone, the collector lets garbage grow as large as a long list.
	previousLimit := debug.SetMemoryLimit(512 << 20)
	defer debug.SetMemoryLimit(previousLimit)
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
	// An unset variable in a script must not delete by the default schedule.
	if !namesSchedule(args[0]) {
		return nil, core.KeyErrorf("link", "%s names no schedule, so thin cannot tell how many to keep; "+
			"give at least k, as in 'k=5&pattern=3,1'", typed.Quote(args[0]))
	}
	solution, err := solve.Spec(config.Spec)
	if err != nil {
		return nil, err
	}
	options.Schedule = solution.Schedule
	options.Calendar = config.Calendar()
	options.Now = c.now
	return snapshots.New(options)
}

// namesSchedule reports whether a link has a key of the schedule, which is then not merely the default.
func namesSchedule(text string) bool {
	scheduleKeys := []string{"alg", "k", "alpha", "pattern", "gamma", "times"}
	return slices.ContainsFunc(link.Keys(text), func(key string) bool { return slices.Contains(scheduleKeys, key) })
}

func (c *console) printLines(lines []string) error {
	out := bufio.NewWriter(c)
	for _, line := range lines {
		_, _ = out.WriteString(line + "\n") // Flush gives the first error
	}
	return out.Flush()
}
