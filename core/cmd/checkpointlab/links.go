package main

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/urfave/cli/v3"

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

// fileCommand returns a command that prints one of a link's files.
func (c *console) fileCommand(name string, format solve.Format, usage string, examples ...string) *cli.Command {
	return &cli.Command{
		Name: name, ArgsUsage: "LINK", Usage: usage, Description: describe(linkHelp, examples...),
		Action: func(_ context.Context, cmd *cli.Command) error {
			return c.writeFile(name, format, cmd.Args().Slice())
		},
	}
}

func (c *console) solveCommand() *cli.Command {
	return c.fileCommand("solve", solve.ScheduleJSON, "the schedule and its discrepancy, as JSON",
		"checkpointlab solve 'k=5&pattern=3,1'", "checkpointlab solve 'alg=best&k=20'")
}

func (c *console) curveCommand() *cli.Command {
	return c.fileCommand("curve", solve.CurveCSV, "the LP's discrepancy against gamma, as CSV",
		"checkpointlab curve 'k=5&pattern=3,1' >curve.csv")
}

func (c *console) lpCommand() *cli.Command {
	return c.fileCommand("lp", solve.ProgramLP, "the paper's linear program, in CPLEX LP format",
		"checkpointlab lp 'k=5&pattern=3,1&gamma=1.75' >program.lp")
}

func (c *console) planCommand() *cli.Command {
	return &cli.Command{
		Name: "plan", ArgsUsage: "LINK", Usage: "every save and drop on a calendar, as CSV",
		Description: describe(linkHelp,
			"checkpointlab plan 'k=5&pattern=3,1&start=2027-03-01&every=1 day&until=2027-06-01&tz=Europe/Berlin'",
			"checkpointlab plan 'k=5&pattern=3,1&until=100 steps' -json"),
		Flags: []cli.Flag{&cli.BoolFlag{Name: "json", Usage: "as JSON, with the names exactly as they are"}},
		Action: func(_ context.Context, cmd *cli.Command) error {
			if cmd.Bool("json") {
				return c.writeFile("plan", solve.PlanJSON, cmd.Args().Slice())
			}
			return c.writeFile("plan", solve.PlanCSV, cmd.Args().Slice())
		},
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

func (c *console) keepCommand() *cli.Command {
	return &cli.Command{
		Name: "keep", ArgsUsage: "LINK STEP", Usage: "the steps held once STEP is done, as JSON",
		Description: describe(linkHelp, "checkpointlab keep 'k=5&pattern=3,1' 1000"),
		Action:      func(_ context.Context, cmd *cli.Command) error { return c.keep(cmd.Args().Slice()) },
	}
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
