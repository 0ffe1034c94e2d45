// Command checkpointlab solves, searches, bounds and plans checkpointing schedules.
// Run it with -h for its commands.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"
	_ "time/tzdata" // for systems without time zones
)

// Exit statuses.
const (
	cannotWrite = 1
	badInput    = 2
)

func main() {
	c := &console{in: os.Stdin, out: os.Stdout, errOut: os.Stderr, now: time.Now()}
	os.Exit(c.run(context.Background(), os.Args[1:]))
}

// A console is a command's streams and clock. It holds warnings back until the command has
// succeeded, since bad input gets one line and no more.
type console struct {
	in          io.Reader
	out, errOut io.Writer
	now         time.Time
	warnings    []string
	writeFailed bool
}

// Write writes to stdout.
func (c *console) Write(data []byte) (int, error) {
	n, err := c.out.Write(data)
	c.writeFailed = c.writeFailed || err != nil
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
	if err := c.dispatch(ctx, args); err != nil {
		c.say(err.Error())
		if c.writeFailed {
			return cannotWrite
		}
		return badInput
	}
	for _, warning := range c.warnings {
		c.say("warning: " + warning)
	}
	return 0
}
