// Command checkpointlab solves, searches, bounds and plans checkpointing schedules.
// Run it with -h for its commands.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	_ "time/tzdata" // for systems without time zones

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

const usage = `Usage: checkpointlab COMMAND

  solve LINK       the schedule and its discrepancy, as JSON
  curve LINK       the LP's discrepancy against gamma, as CSV
  lp LINK          the paper's linear program, in CPLEX LP format
  plan LINK        every save and drop on a calendar, as CSV
      -json            as JSON, with the names exactly as they are
  keep LINK STEP   the steps held once STEP is done, as JSON
  thin LINK        of the snapshots named on stdin, those to drop; it deletes nothing
      -keep            those to keep instead
  search -k K      look for a good pattern; Ctrl-C prints the best so far
      -time 10s        how long to search
      -evaluations N   stop after N instead, with the same result on any cores
      -seed N          the seed of the random choices (default 0)
      -method M        auto, exhaustive, local or levels
      -length N        the longest period (default 2k)
      -cores N         how many to use (default all)
  prove -k K       prove that no schedule at all reaches a bound, as JSON
      -bound B         the discrepancy to rule out (default just below the best known)
      -time 10m        give up after this long; so does Ctrl-C (default never)
      -memory N        give up if the words need more than N MiB (default 1024)
      -cores N         how many to use (default all)

LINK is a playground address or the part after #. Quote it:
  checkpointlab solve 'k=5&pattern=3,1'
`

// Exit statuses.
const (
	cannotWrite = 1
	badInput    = 2
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	if len(os.Args) < 2 || os.Args[1] != "search" && os.Args[1] != "prove" {
		stop() // only a search or a proof has something to print after Ctrl-C
	}
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// A console is a command's streams. It holds warnings back until the command has
// succeeded, since bad input gets one line and no more.
type console struct {
	in          io.Reader
	out, errOut io.Writer
	warnings    []string
	writeFailed bool
}

// Write writes to stdout.
func (c *console) Write(data []byte) (int, error) {
	n, err := c.out.Write(data)
	c.writeFailed = c.writeFailed || err != nil
	return n, err
}

func (c *console) say(line string) { _, _ = fmt.Fprintln(c.errOut, line) } // nowhere to report a failure

func (c *console) warn(warnings ...string) { c.warnings = append(c.warnings, warnings...) }

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{in: stdin, out: stdout, errOut: stderr}
	output, err := c.dispatch(ctx, args)
	if errors.Is(err, flag.ErrHelp) {
		output, err = []byte(usage), nil
	}
	if err == nil && len(output) > 0 {
		_, err = c.Write(output)
	}
	if err != nil {
		if c.say(err.Error()); c.writeFailed {
			return cannotWrite
		}
		return badInput
	}
	if len(c.warnings) > 0 {
		c.say("warning: " + strings.Join(c.warnings, "\nwarning: "))
	}
	return 0
}

var formats = map[string]solve.Format{
	"solve": solve.ScheduleJSON, "curve": solve.CurveCSV, "lp": solve.ProgramLP, "plan": solve.PlanCSV,
}

// dispatch returns a command's output, unless that can be long and the command has written it itself.
func (c *console) dispatch(ctx context.Context, args []string) ([]byte, error) {
	const commands = "use solve, curve, lp, search, prove, plan, keep or thin, or -h for help"
	if len(args) == 0 {
		return nil, errors.New("no command; " + commands)
	}
	if last := args[len(args)-1]; args[0] == "help" || last == "-h" || last == "-help" || last == "--help" {
		return nil, flag.ErrHelp
	}
	command, args := args[0], args[1:]
	switch command {
	case "search":
		return searchCommand(ctx, args, c.say)
	case "prove":
		return proveCommand(ctx, args, c.say)
	case "keep":
		return c.keep(args)
	case "thin":
		return nil, c.thin(args)
	}
	format, known := formats[command]
	if !known {
		return nil, fmt.Errorf("%s is not a command; %s", typed.Quote(command), commands)
	}
	if rest, asJSON := takeSwitch(args, "json"); asJSON && command == "plan" {
		args, format = rest, solve.PlanJSON
	}
	config, err := c.readLink(command, args)
	if err != nil {
		return nil, err
	}
	warning, err := solve.Write(c, format, config, "")
	if warning != "" {
		c.warn(warning)
	}
	return nil, err
}

func (c *console) readLink(command string, args []string) (link.Config, error) {
	if len(args) != 1 {
		return link.Config{}, fmt.Errorf("%s takes one link, in quotes, and got %d arguments", command, len(args))
	}
	c.warn(link.Warnings(args[0])...)
	return link.Parse(args[0])
}

func file(format solve.Format, config link.Config, say func(string)) ([]byte, error) {
	content, warning, err := solve.File(format, config, "")
	if warning != "" {
		say("warning: " + warning)
	}
	return content, err
}
