package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"

	"checkpointlab/core/link"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
)

func (c *console) readLink(command string, args []string) (link.Config, error) {
	if len(args) != 1 {
		return link.Config{}, fmt.Errorf("%s takes one link, in quotes, and got %d arguments", command, len(args))
	}
	c.warn(link.Warnings(args[0])...)
	return link.Parse(args[0])
}

// defineFile defines a command that prints one of a link's files.
func defineFile(format solve.Format) func(*flag.FlagSet) action {
	return func(flags *flag.FlagSet) action {
		return func(_ context.Context, c *console, args []string) error {
			return c.writeFile(flags.Name(), format, args)
		}
	}
}

func definePlan(flags *flag.FlagSet) action {
	asJSON := flags.Bool("json", false, "as JSON, with the names exactly as they are")
	return func(_ context.Context, c *console, args []string) error {
		if *asJSON {
			return c.writeFile("plan", solve.PlanJSON, args)
		}
		return c.writeFile("plan", solve.PlanCSV, args)
	}
}

func (c *console) writeFile(command string, format solve.Format, args []string) error {
	config, err := c.readLink(command, args)
	if err != nil {
		return err
	}
	warning, err := solve.Write(c, format, config, "")
	if warning != "" {
		c.warn(warning)
	}
	return err
}

func defineKeep(*flag.FlagSet) action {
	return func(_ context.Context, c *console, args []string) error { return c.keep(args) }
}

func (c *console) keep(args []string) error {
	if len(args) != 2 {
		return fmt.Errorf("keep takes a link, in quotes, and a step, and got %d arguments", len(args))
	}
	config, err := c.readLink("keep", args[:1])
	if err != nil {
		return err
	}
	step, err := readWhole("step", args[1], 0, plan.MaxStep)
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
	held, err := p.Keep(step)
	if err != nil {
		return err
	}
	return json.NewEncoder(c).Encode(held)
}
