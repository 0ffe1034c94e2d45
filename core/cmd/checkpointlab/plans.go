package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/names"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
)

// takeSwitch removes a flag that has no value, wherever it stands, and reports whether it was there.
func takeSwitch(args []string, name string) (rest []string, found bool) {
	rest = slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "-"+name || arg == "--"+name })
	return rest, len(rest) < len(args)
}

func planOf(config link.Config) (*plan.Plan, error) {
	solution, err := solve.Spec(config.Spec)
	if err != nil {
		return nil, err
	}
	return plan.New(solution.Schedule)
}

func (c *console) keep(args []string) ([]byte, error) {
	if len(args) != 2 {
		return nil, fmt.Errorf("keep takes a link, in quotes, and a step, and got %d arguments", len(args))
	}
	config, err := c.readLink("keep", args[:1])
	if err != nil {
		return nil, err
	}
	step, err := typed.Whole(strings.ToLower(typed.Plain(args[1])), 0, plan.MaxStep)
	if err != nil {
		return nil, &core.KeyError{Key: "step", Err: err}
	}
	p, err := planOf(config)
	if err != nil {
		return nil, err
	}
	held, err := p.Keep(step)
	return []byte(strings.ReplaceAll(fmt.Sprint(held), " ", ",") + "\n"), err
}

func (c *console) thin(args []string) error {
	args, keep := takeSwitch(args, "keep")
	config, err := c.readLink("thin", args)
	if err != nil {
		return err
	}
	p, err := planOf(config)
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
	chosen, out := verdict.Drop, bufio.NewWriter(c)
	if keep {
		chosen = verdict.Keep
	}
	for _, name := range chosen {
		_, _ = out.WriteString(name + "\n") // Flush gives the first error
	}
	return out.Flush()
}
