package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v3"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
)

const sweepHelp = `The columns are k,period,gamma,discrepancy,best_known,proved_bound.
A row is what solve gives at its k. A k that solve refuses has no row.
The link's kmin and kmax set the range, which is 2 to 128 by default.
` + linkHelp

const usualLastK = 128

func (c *console) sweepCommand() *cli.Command {
	return &cli.Command{
		Name: "sweep", ArgsUsage: "LINK", Usage: "the discrepancy against k, beside the best known, as CSV",
		Description: describe(sweepHelp, "checkpointlab sweep 'removal=2i-1&period=ceil(k/2)&kmax=32'"),
		Action: func(ctx context.Context, cmd *cli.Command) error {
			if cmd.NArg() != 1 {
				return fmt.Errorf("sweep takes one link, in quotes, and got %d arguments", cmd.NArg())
			}
			config, err := link.ParseRange(cmd.Args().First())
			if err != nil {
				return err
			}
			specs, warnings, err := specsInRange(config)
			if err != nil {
				return err
			}
			return c.sweep(ctx, specs, append(link.Warnings(cmd.Args().First()), warnings...))
		},
	}
}

// specsInRange returns the link's schedule at each k where it is defined, and the warnings to give.
func specsInRange(config link.Config) (specs []link.Spec, warnings []string, err error) {
	first, last := cmp.Or(config.KMin, core.MinK), cmp.Or(config.KMax, usualLastK)
	if first > last {
		return nil, nil, core.KeyErrorf("kmin", "%d is above the default kmax of %d; give kmax too", first, last)
	}
	var firstFault error
	for k := first; k <= last; k++ {
		spec := config.Spec
		spec.K = k
		if err := spec.Check(); err != nil {
			firstFault = cmp.Or(firstFault, err)
		} else {
			specs = append(specs, spec)
		}
	}
	if len(specs) == 0 {
		return nil, nil, fmt.Errorf("%w; no k from %d to %d is left", firstFault, first, last)
	}
	if all := last - first + 1; len(specs) < all {
		warnings = append(warnings, fmt.Sprintf(
			"%d of the %d values of k are left out, since it is not defined there; the first: %v",
			all-len(specs), all, firstFault))
	}
	if config.Removal != "" && (config.Gamma != 0 || config.Times != nil) {
		warnings = append(warnings,
			"the link's own gamma or times are used at every k; without them each k gets the best, as in Compare")
	}
	if config.Removal == "" && config.Pins[0].Removal+config.Pins[1].Removal != "" {
		warnings = append(warnings, fmt.Sprintf(
			"this sweeps the link's own algorithm, %s, and no pin; for a pinned family, drop its prefix", config.Alg))
	}
	return specs, warnings, nil
}

// A sweepRow is one line of CSV, or why there is none.
type sweepRow struct {
	text string
	err  error
}

// sweep solves on all cores, and prints each row once those before it are printed.
func (c *console) sweep(ctx context.Context, specs []link.Spec, warnings []string) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	rows := make([]chan sweepRow, len(specs))
	for i := range rows {
		rows[i] = make(chan sweepRow, 1)
	}
	var taken atomic.Int64
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for i := taken.Add(1) - 1; int(i) < len(specs) && ctx.Err() == nil; i = taken.Add(1) - 1 {
				rows[i] <- solveRow(specs[i])
			}
		}()
	}
	progress := progressLine{console: c}
	defer progress.clear()
	var faults []error
	for i, next := range rows {
		progress.show(fmt.Sprintf("k = %d: %d of %d rows done", specs[i].K, i, len(specs)))
		var row sweepRow
		select {
		case row = <-next:
		case <-ctx.Done():
			return ctx.Err()
		}
		if row.err != nil {
			faults = append(faults, fmt.Errorf("at k = %d, %w", specs[i].K, row.err))
			continue
		}
		if len(faults) == i {
			// The warnings and the heading wait for the first row, so that a sweep with none is refused in one line.
			progress.clear()
			c.warn(warnings...)
			row.text = "k,period,gamma,discrepancy,best_known,proved_bound\n" + row.text
		}
		progress.makeWayForOutput()
		if err := c.print(row.text); err != nil {
			return err
		}
	}
	progress.clear()
	if len(faults) == len(specs) {
		return faults[0]
	}
	if len(faults) > 0 {
		c.warn(fmt.Sprintf("%d of the values of k are left out, since solve refuses them; the first: %v",
			len(faults), faults[0]))
	}
	return nil
}

func solveRow(spec link.Spec) sweepRow {
	own, err := solve.Spec(spec)
	best := own
	if err == nil && spec.Alg != link.Best {
		best, err = solve.Spec(link.Spec{Alg: link.Best, K: spec.K})
	}
	text := fmt.Sprintf("%d,%d,%v,%v,%v,%v\n", spec.K, len(own.Schedule.Pattern), own.Schedule.Gamma,
		own.Discrepancy, best.Discrepancy, prove.LowerBound(spec.K))
	return sweepRow{text, err}
}

// A progressLine is rewritten in place on a terminal. Elsewhere it writes nothing, so that a log stays clean.
type progressLine struct {
	*console
	shownAt   time.Time
	isVisible bool
}

const eraseLine = "\r\x1b[K"

func (p *progressLine) show(text string) {
	const every = 100 * time.Millisecond
	if p.errIsTerminal && (!p.isVisible || time.Since(p.shownAt) >= every) {
		_, _ = fmt.Fprint(p.errOut, eraseLine, text) // nowhere to report a failure
		p.shownAt, p.isVisible = time.Now(), true
	}
}

func (p *progressLine) makeWayForOutput() {
	if p.isVisible && p.outIsTerminal {
		p.clear()
	}
}

func (p *progressLine) clear() {
	if p.isVisible {
		_, _ = fmt.Fprint(p.errOut, eraseLine)
		p.isVisible = false
	}
}
