package main

import (
	"context"
	"runtime/debug"

	"github.com/urfave/cli/v3"
)

func (c *console) versionCommand() *cli.Command {
	return &cli.Command{
		Name: "version", Usage: "the release or the commit that this was built from",
		Description:  describe("", "checkpointlab version"),
		ArgValidator: refuseArguments,
		Action:       func(context.Context, *cli.Command) error { return c.print("checkpointlab " + version() + "\n") },
	}
}

// version returns what Go stamped into the build: the checkout's tag, or else its date and commit,
// with +dirty if there were local changes.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Version == "" || info.Main.Version == "(devel)" {
		return "unknown (for the commit, build it in a git clone with -buildvcs=true)"
	}
	return info.Main.Version
}
