package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/solve"
)

// An action runs a command whose flags have been read. It gets the other arguments.
type action func(ctx context.Context, c *console, args []string) error

type subcommand struct {
	name, arguments, summary string
	// details follow the flags in the command's help.
	details string
	// define declares the command's flags, and returns the action that uses them.
	define func(flags *flag.FlagSet) action
}

var commands = []subcommand{
	{"solve", "LINK", "the schedule and its discrepancy, as JSON", linkHelp, defineFile(solve.ScheduleJSON)},
	{"curve", "LINK", "the LP's discrepancy against gamma, as CSV", linkHelp, defineFile(solve.CurveCSV)},
	{"sweep", "LINK", "the discrepancy against k, beside the best known, as CSV", sweepHelp, defineSweep},
	{"lp", "LINK", "the paper's linear program, in CPLEX LP format", linkHelp, defineFile(solve.ProgramLP)},
	{"plan", "LINK", "every save and drop on a calendar, as CSV", linkHelp, definePlan},
	{"keep", "LINK STEP", "the steps held once STEP is done, as JSON", linkHelp, defineKeep},
	{"thin", "LINK", "of the snapshots named on stdin, those to drop; it deletes nothing", thinHelp, defineThin},
	{"mark", "EXERCISE", "the answers on stdin with their verdicts, as CSV", markHelp, defineMark},
	{"search", "-k K", "a good pattern, as JSON; Ctrl-C prints the best so far", "", defineSearch},
	{"prove", "-k K", "a proof that no schedule at all reaches a bound, as JSON", "", defineProve},
	{"version", "", "the release", "", defineVersion},
}

const linkHelp = `LINK is a playground address or the part after #. Quote it:
  checkpointlab solve 'k=5&pattern=3,1'
`

func isHelp(arg string) bool { return slices.Contains([]string{"-h", "--h", "-help", "--help"}, arg) }

func (c *console) dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		return errors.New("no command; " + commandChoice())
	}
	name, args := args[0], args[1:]
	switch {
	case name == "-version" || name == "--version":
		name = "version"
	case name == "help" && len(args) > 0:
		name, args = args[0], []string{"-h"}
	}
	at := slices.IndexFunc(commands, func(cmd subcommand) bool { return cmd.name == name })
	switch {
	case at >= 0:
		return c.runCommand(ctx, commands[at], args)
	case name == "help" || isHelp(name) || slices.ContainsFunc(args, isHelp):
		return c.print(overview())
	}
	return fmt.Errorf("%s is not a command; %s", typed.Quote(name), commandChoice())
}

func (c *console) runCommand(ctx context.Context, cmd subcommand, args []string) error {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := cmd.define(flags)
	args, err := parseFlags(flags, args)
	if errors.Is(err, flag.ErrHelp) {
		return c.print(cmd.help(flags))
	}
	if err != nil {
		return err
	}
	return act(ctx, c, args)
}

func commandChoice() string {
	var names []string
	for _, cmd := range commands {
		names = append(names, cmd.name)
	}
	return "use " + strings.Join(names, ", ") + ", or -h for help"
}

func overview() string {
	text := "Usage: checkpointlab COMMAND\n\n"
	for _, cmd := range commands {
		text += fmt.Sprintf("  %-16s %s\n", cmd.name+" "+cmd.arguments, cmd.summary)
	}
	return text + "\nCOMMAND -h lists a command's flags, which may stand before or after the link.\n" + linkHelp
}

func (cmd subcommand) help(flags *flag.FlagSet) string {
	usage := strings.TrimSpace(cmd.name + " " + cmd.arguments)
	paragraphs := []string{"Usage: checkpointlab " + usage + "\n", "Prints " + cmd.summary + ".\n"}
	list := ""
	flags.VisitAll(func(f *flag.Flag) {
		value, description := flag.UnquoteUsage(f)
		list += fmt.Sprintf("  %-16s %s\n", "-"+f.Name+" "+value, description)
	})
	paragraphs = append(paragraphs, list, cmd.details)
	return strings.Join(slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" }), "\n")
}

func defineVersion(*flag.FlagSet) action {
	return func(_ context.Context, c *console, args []string) error {
		if len(args) > 0 {
			return fmt.Errorf("version takes no arguments, and got %s", typed.Quote(args[0]))
		}
		// Go stamps a build with the checkout's tag, or else with its date and commit.
		var version string
		if info, ok := debug.ReadBuildInfo(); ok {
			version = info.Main.Version
		}
		return c.print("checkpointlab " + cmp.Or(version, "(devel)") + "\n")
	}
}
