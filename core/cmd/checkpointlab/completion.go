package main

import (
	"context"
	_ "embed"
	"slices"

	"github.com/urfave/cli/v3"
)

// The library's scripts for bash and PowerShell evaluate the line that is being typed. A Tab would then
// empty the file after a >, or run the command if a # hides the request for completions. So bash gets
// a script of ours, and PowerShell gets none.
//
//go:embed completion.bash
var bashCompletion string

func (c *console) configureCompletion(cmd *cli.Command) {
	cmd.Hidden, cmd.HideHelpCommand = false, true
	cmd.Usage = "the script that completes commands and flags in bash, zsh or fish"
	cmd.Description = describe("Load the script in ~/.bashrc, ~/.zshrc or fish's config.fish.",
		`eval "$(checkpointlab completion bash)"`)
	cmd.Action, cmd.OnUsageError = refuseCommand, usageError
	cmd.Commands = slices.DeleteFunc(cmd.Commands, func(shell *cli.Command) bool { return shell.Name == "pwsh" })
	for _, shell := range cmd.Commands {
		shell.ArgValidator, shell.OnUsageError = refuseArguments, usageError
	}
	cmd.Command("bash").Action = func(context.Context, *cli.Command) error { return c.print(bashCompletion) }
}
