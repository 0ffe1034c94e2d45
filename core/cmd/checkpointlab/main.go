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
	"strconv"
	"strings"
	_ "time/tzdata" // for systems without time zones

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
)

const usage = `Usage: checkpointlab COMMAND

  solve LINK       the schedule and its discrepancy, as JSON
  curve LINK       the LP's discrepancy against gamma, as CSV
  lp LINK          the paper's linear program, in CPLEX LP format
  plan LINK        every save and drop on a calendar, as CSV
  keep LINK STEP   the steps held once STEP is done, as JSON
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
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	say := func(line string) { _, _ = fmt.Fprintln(stderr, line) } // nowhere to report a failure
	output, err := dispatch(ctx, args, say)
	if errors.Is(err, flag.ErrHelp) {
		output, err = []byte(usage), nil
	}
	if err != nil {
		say(err.Error())
		return badInput
	}
	if _, err := stdout.Write(output); err != nil {
		say(err.Error())
		return cannotWrite
	}
	return 0
}

var formats = map[string]solve.Format{
	"solve": solve.ScheduleJSON, "curve": solve.CurveCSV, "lp": solve.ProgramLP, "plan": solve.PlanCSV,
}

func dispatch(ctx context.Context, args []string, say func(string)) ([]byte, error) {
	const commands = "use solve, curve, lp, search, prove, plan or keep, or -h for help"
	if len(args) == 0 {
		return nil, errors.New("no command; " + commands)
	}
	if last := args[len(args)-1]; args[0] == "help" || last == "-h" || last == "-help" || last == "--help" {
		return nil, flag.ErrHelp
	}
	command, args := args[0], args[1:]
	switch command {
	case "search":
		return searchCommand(ctx, args, say)
	case "prove":
		return proveCommand(ctx, args, say)
	case "keep":
		return keepCommand(args)
	}
	format, known := formats[command]
	if !known {
		return nil, fmt.Errorf("%s is not a command; %s", typed.Quote(command), commands)
	}
	if len(args) != 1 {
		return nil, fmt.Errorf("%s takes one link, in quotes, and got %d arguments", command, len(args))
	}
	config, err := link.Parse(args[0])
	if err != nil {
		return nil, err
	}
	return file(format, config, say)
}

func file(format solve.Format, config link.Config, say func(string)) ([]byte, error) {
	content, warning, err := solve.File(format, config, "")
	if warning != "" {
		say("warning: " + warning)
	}
	return content, err
}

func keepCommand(args []string) ([]byte, error) {
	if len(args) != 2 {
		return nil, fmt.Errorf("keep takes a link, in quotes, and a step, and got %d arguments", len(args))
	}
	config, err := link.Parse(args[0])
	if err != nil {
		return nil, err
	}
	step, err := strconv.ParseInt(typed.Plain(args[1]), 10, 64)
	if err != nil {
		return nil, fmt.Errorf("step: %s is not a whole number from 0 to 2^53", typed.Quote(args[1]))
	}
	solution, err := solve.Spec(config.Spec)
	if err != nil {
		return nil, err
	}
	p, err := plan.New(solution.Schedule)
	if err != nil {
		return nil, err
	}
	held, err := p.Keep(step)
	return []byte(strings.ReplaceAll(fmt.Sprint(held), " ", ",") + "\n"), err
}
