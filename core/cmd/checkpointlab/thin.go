package main

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"io"

	"checkpointlab/core/internal/names"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
)

const thinHelp = linkHelp

func defineThin(flags *flag.FlagSet) action {
	keep := flags.Bool("keep", false, "print those to keep instead")
	return func(_ context.Context, c *console, args []string) error { return c.thin(*keep, args) }
}

func (c *console) thin(keep bool, args []string) error {
	config, err := c.readLink("thin", args)
	if err != nil {
		return err
	}
	solution, err := solve.Spec(config.Spec)
	if err != nil {
		return err
	}
	p, err := plan.New(solution.Schedule)
	if err != nil {
		return err
	}
	if config.Format == "" && config.Start+config.Every+config.Zone != "" {
		c.warn("format: the link has none, so its calendar is not used, and a name's last whole number is its step")
	}
	list, err := io.ReadAll(c.in)
	if err != nil {
		return fmt.Errorf("the names could not be read: %w", err)
	}
	lines, err := names.Lines(list)
	if err != nil {
		return err
	}
	verdict, err := names.Thin(p, config.Calendar(), lines)
	if err != nil {
		return err
	}
	c.warn(verdict.Warnings...)
	if keep {
		return c.printLines(verdict.Keep)
	}
	return c.printLines(verdict.Drop)
}

func (c *console) printLines(lines []string) error {
	out := bufio.NewWriter(c)
	for _, line := range lines {
		_, _ = out.WriteString(line + "\n") // Flush gives the first error
	}
	return out.Flush()
}
