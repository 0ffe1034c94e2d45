// Command checkpointlab solves, searches, bounds and plans checkpointing schedules.
// Run it with -h for its commands.
package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"checkpointlab/core/internal/typed"
)

// Exit statuses.
const (
	cannotWrite = 1
	badInput    = 2
)

func main() {
	c := &console{in: os.Stdin, out: os.Stdout, errOut: os.Stderr, now: time.Now()}
	c.outIsTerminal, c.errIsTerminal = term.IsTerminal(int(os.Stdout.Fd())), term.IsTerminal(int(os.Stderr.Fd()))
	os.Exit(c.run(context.Background(), os.Args[1:]))
}

// A console is a command's streams and clock. It holds warnings back until the command has
// succeeded, since bad input gets one line and no more.
type console struct {
	in          io.Reader
	out, errOut io.Writer
	now         time.Time
	warnings    []string
	// writeErr is the first failure to write to stdout.
	writeErr error

	outIsTerminal, errIsTerminal bool
}

// Write writes to stdout.
func (c *console) Write(data []byte) (int, error) {
	n, err := c.out.Write(data)
	c.writeErr = cmp.Or(c.writeErr, err)
	return n, err
}

func (c *console) print(text string) error {
	_, err := io.WriteString(c, text)
	return err
}

func (c *console) say(line string) { _, _ = fmt.Fprintln(c.errOut, line) } // nowhere to report a failure

func (c *console) warn(warnings ...string) { c.warnings = append(c.warnings, warnings...) }

// run returns the exit status.
func (c *console) run(ctx context.Context, args []string) int {
	args = append([]string{"checkpointlab"}, args...)
	if len(args) > 1 && (args[1] == "-version" || args[1] == "--version") {
		args[1] = "version"
	}
	err := c.rootCommand().Run(ctx, args)
	switch {
	case c.writeErr != nil:
		c.say(c.writeErr.Error())
		return cannotWrite
	case err != nil:
		c.say(typed.WithoutControls(err.Error())) // the library's messages repeat an argument as it was given
		return badInput
	}
	for _, warning := range c.warnings {
		c.say("warning: " + warning)
	}
	return 0
}
