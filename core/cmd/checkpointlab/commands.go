package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v3"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

func (c *console) rootCommand() *cli.Command {
	root := &cli.Command{
		Name:  "checkpointlab",
		Usage: "solve, search, bound and plan checkpointing schedules",
		Description: describe("COMMAND -h lists a command's flags. They take one dash or two, "+
			"and may stand before or after the link.\n"+linkHelp,
			"checkpointlab solve 'k=5&pattern=3,1'"),
		Commands: []*cli.Command{
			c.solveCommand(), c.curveCommand(), c.sweepCommand(), c.lpCommand(), c.planCommand(), c.keepCommand(),
			c.thinCommand(), c.markCommand(), c.searchCommand(), c.proveCommand(), c.versionCommand(),
		},
		Action:       refuseCommand,
		ArgValidator: refuseUnclearFlags,
		OnUsageError: usageError,
		// What follows a misspelt command is not read, so that the message names the command.
		StopOnNthArg: new(1),

		EnableShellCompletion:           true,
		ConfigureShellCompletionCommand: c.configureCompletion,

		// The library neither reports an error nor exits, since [console.run] does both.
		Writer: c, ErrWriter: io.Discard, ExitErrHandler: func(context.Context, *cli.Command, error) {},
	}
	for _, cmd := range root.Commands {
		cmd.OnUsageError, cmd.HideHelpCommand = usageError, true
		// The library takes the link in "solve LINK -h" for a topic of help.
		cmd.CommandNotFound = func(ctx context.Context, _ *cli.Command, _ string) {
			_ = cli.ShowCommandHelp(ctx, root, cmd.Name) // it fails only for an unknown name
		}
	}
	return root
}

const linkHelp = "LINK is a playground address or the part after #, in quotes."

// describe returns the body of a command's help. A test runs each example in a shell.
func describe(details string, examples ...string) string {
	return strings.TrimSpace(details + "\n\nExamples:\n  " + strings.Join(examples, "\n  "))
}

// refuseCommand is the action of a command that has subcommands, when none of them was named.
func refuseCommand(_ context.Context, cmd *cli.Command) error {
	var names []string
	for _, sub := range cmd.VisibleCommands() {
		names = append(names, sub.Name)
	}
	choice := "use " + strings.Join(names, ", ") + ", or -h for help"
	kind := "command"
	if cmd.Name == "completion" {
		kind = "supported shell"
	}
	if !cmd.Args().Present() {
		return fmt.Errorf("no %s; %s", kind, choice)
	}
	return fmt.Errorf("%s is not a %s; %s", typed.Quote(cmd.Args().First()), kind, choice)
}

func usageError(_ context.Context, cmd *cli.Command, err error, _ bool) error {
	return fmt.Errorf("%w; see %s -h", err, cmd.FullName())
}

// refuseUnclearFlags refuses what the library would read one way without a word: it keeps the last
// of two values, and it takes -names-only=$UNSET for true.
func refuseUnclearFlags(_ context.Context, cmd *cli.Command) error {
	given := cmd.Root().Args().Slice()
	for _, flag := range cmd.Flags {
		name := flag.Names()[0]
		_, isList := flag.(*cli.StringSliceFlag)
		_, isSwitch := flag.(*cli.BoolFlag)
		switch {
		case !isList && cmd.Count(name) > 1:
			return core.KeyErrorf(name, "-%s is given twice; give it once, or run %s once for each", name, cmd.Name)
		case isSwitch && (slices.Contains(given, "-"+name+"=") || slices.Contains(given, "--"+name+"=")):
			return core.KeyErrorf(name, "-%s takes no value; drop the =", name)
		}
	}
	return nil
}

func refuseArguments(_ context.Context, cmd *cli.Command) error {
	if cmd.Args().Present() {
		return fmt.Errorf("%s takes no arguments, and got %s", cmd.Name, typed.Quote(cmd.Args().First()))
	}
	return nil
}

// readWhole reads a whole number as people type it. The library's IntFlag would take 010 for eight.
func readWhole(key, text string, least, most int64) (int64, error) {
	n, err := typed.Whole(strings.ToLower(typed.Plain(text)), least, most)
	if err != nil {
		return 0, &core.KeyError{Key: key, Err: err}
	}
	return n, nil
}

// wholeFlag returns a flag that sets value to a whole number from least to most.
func wholeFlag(value *int, name string, least, most int64, usage string) cli.Flag {
	return textFlag(name, usage, func(text string) error {
		n, err := readWhole(name, text, least, most)
		*value = int(n)
		return err
	})
}

// textFlag returns a flag whose value goes to read, before the command's action runs.
func textFlag(name, usage string, read func(text string) error) cli.Flag {
	return &cli.StringFlag{
		Name: name, Usage: usage,
		Action: func(_ context.Context, _ *cli.Command, text string) error { return read(text) },
	}
}
