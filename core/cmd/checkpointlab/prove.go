package main

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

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

func proveCommand(ctx context.Context, args []string, say func(string)) ([]byte, error) {
	flags := newFlagSet("prove")
	memory := flags.Int64("memory", defaultMemory, "")
	f, err := parseJobFlags(flags, args, "bound")
	if err != nil {
		return nil, err
	}
	if *memory < 1 || *memory > maxMemory {
		return nil, fmt.Errorf("memory: %d is out of range; use a number of MiB from 1 to %d", *memory, maxMemory)
	}
	ctx, cancel := f.limited(ctx)
	defer cancel()
	options := prove.Options{K: f.config.K, Bound: f.config.Bound, Workers: f.cores, MaxBytes: *memory << 20}
	// Left alone, the collector lets garbage grow as large as the words.
	const otherBytes = 64 << 20
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(options.MaxBytes + otherBytes))

	began := time.Now()
	reported := began
	report := func(line string) {
		reported = time.Now()
		say(fmt.Sprintf("%5.1fs  %s", reported.Sub(began).Seconds(), line))
	}
	status, err := prove.Run(ctx, options, func(s prove.Status) {
		if time.Since(reported) >= reportEvery {
			report(fmt.Sprintf("%slength %d is %.0f%% done", wordsLeft(s), len(s.Survivors)+1, 100*s.Share))
		}
	})
	if err != nil {
		return nil, err
	}
	report(verdict(status))
	return statusJSON(status, say)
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
		return fmt.Sprintf("%sproved: no schedule with k = %d has a discrepancy of %v or less", wordsLeft(s), s.K, s.Bound)
	}
	return wordsLeft(s) + "not proved: " + s.Stopped
}

func statusJSON(s prove.Status, say func(string)) (text []byte, err error) {
	proof := proofJSON{K: s.K, Bound: s.Bound, Proved: s.Proved, Survivors: append([]int{}, s.Survivors...), Stopped: s.Stopped}
	if s.Counterexample != nil {
		if proof.Counterexample, err = patternJSON(s.K, s.Counterexample.Pattern, s.Counterexample.Gamma, say); err != nil {
			return nil, err
		}
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // a link has ampersands
	err = encoder.Encode(proof)
	return []byte(out.String()), err
}
