package main

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/urfave/cli/v3"

	"checkpointlab/core/prove"
)

// The limit on the words' memory, in MiB.
const (
	defaultMemory = 1 << 10
	maxMemory     = 1 << 24
)

type proofJSON struct {
	K              int             `json:"k"`
	Bound          float64         `json:"bound"`
	Proved         bool            `json:"proved"`
	Survivors      []int           `json:"survivors"`
	Stopped        string          `json:"stopped,omitempty"`
	Counterexample json.RawMessage `json:"counterexample,omitempty"`
}

func (c *console) proveCommand() *cli.Command {
	j, memory := newJob(), defaultMemory
	return &cli.Command{
		Name: "prove", ArgsUsage: "-k K", Usage: "a proof that no schedule at all reaches a bound, as JSON",
		Description: describe("", "checkpointlab prove -k 8", "checkpointlab prove -k 6 -bound 1.52 -time 2m"),
		Flags: j.flags("give up after this `TIME`; so does Ctrl-C (default never)",
			j.keyFlag("bound", "rule out the discrepancy `B` (default just below the best known)"),
			wholeFlag(&memory, "memory", 1, maxMemory, "give up if the words need more than `N` MiB (default 1024)"),
		),
		Action: func(ctx context.Context, cmd *cli.Command) error {
			if err := j.check(cmd); err != nil {
				return err
			}
			ctx, cancel := j.limited(ctx)
			defer cancel()
			return c.prove(ctx, prove.Options{
				K: j.config.K, Bound: j.config.Bound, Workers: j.cores, MaxBytes: int64(memory) << 20,
			})
		},
	}
}

func (c *console) prove(ctx context.Context, options prove.Options) error {
	// Left alone, the collector lets garbage grow as large as the words.
	const otherBytes = 64 << 20
	previousLimit := debug.SetMemoryLimit(options.MaxBytes + otherBytes)
	defer debug.SetMemoryLimit(previousLimit)

	began := time.Now()
	reported := began
	report := func(line string) {
		reported = time.Now()
		c.say(fmt.Sprintf("%5.1fs  %s", reported.Sub(began).Seconds(), line))
	}
	status, err := prove.Run(ctx, options, func(s prove.Status) {
		if time.Since(reported) >= reportEvery {
			report(fmt.Sprintf("%slength %d is %.0f%% done", wordsLeft(s), len(s.Survivors)+1, 100*s.Share))
		}
	})
	if err != nil {
		return err
	}
	report(wordsLeft(status) + verdict(status))
	return c.writeProof(status)
}

func wordsLeft(s prove.Status) string {
	length := len(s.Survivors)
	if length == 0 {
		return ""
	}
	return fmt.Sprintf("words left at length %d: %d; ", length, s.Survivors[length-1])
}

func verdict(s prove.Status) string {
	if s.Proved {
		return fmt.Sprintf("proved: no schedule with k = %d has a discrepancy of %v or less", s.K, s.Bound)
	}
	return "not proved: " + s.Stopped
}

func (c *console) writeProof(s prove.Status) error {
	proof := proofJSON{K: s.K, Bound: s.Bound, Proved: s.Proved, Stopped: s.Stopped}
	proof.Survivors = append([]int{}, s.Survivors...) // never null
	if example := s.Counterexample; example != nil {
		content, err := c.patternJSON(s.K, example.Pattern, example.Gamma)
		if err != nil {
			return err
		}
		proof.Counterexample = content
	}
	encoder := json.NewEncoder(c)
	encoder.SetEscapeHTML(false) // a link has ampersands
	return encoder.Encode(proof)
}
