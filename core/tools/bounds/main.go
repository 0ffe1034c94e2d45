// Command bounds writes the bounds' file of package prove, and beside it the schedules
// that the checker replays. Within its range of k, it keeps only what it has just proved.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"runtime/debug"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
)

const (
	// Up to settledUpTo the bound is just below the best known. From there to largestK
	// it is raised in steps of 1/stepsInOne, until a proof needs too many words.
	settledUpTo = 19
	largestK    = 32
	stepsInOne  = 1000
)

// proves runs the prover as the prove command does, and gives up above wordLimit.
func proves(options prove.Options, wordLimit int) bool {
	ctx, giveUp := context.WithCancel(context.Background())
	status := sample.Must(prove.Run(ctx, options, func(s prove.Status) {
		if n := len(s.Survivors); n > 0 && s.Survivors[n-1] > wordLimit {
			giveUp()
		}
	}))
	giveUp()
	log.Printf("k = %d, bound %v: proved %v at length %d, with at most %d words",
		status.K, status.Bound, status.Proved, len(status.Survivors), slices.Max(append(status.Survivors, 0)))
	if status.Counterexample != nil {
		log.Fatalf("the pattern %v beats the atlas; put it there first", status.Counterexample.Pattern)
	}
	return status.Proved
}

// proved returns the best bound that it can prove, which is at least the present one.
func proved(options prove.Options, wordLimit int) float64 {
	highest := sample.Must(prove.DefaultBound(options.K))
	options.Bound = min(prove.LowerBound(options.K), highest)
	if options.K <= settledUpTo {
		options.Bound = highest
	}
	if !proves(options, math.MaxInt) {
		log.Fatalf("k = %d: %v was not proved", options.K, options.Bound)
	}
	for options.Bound < highest {
		higher := options
		higher.Bound = min((math.Floor(options.Bound*stepsInOne+1e-6)+1)/stepsInOne, highest)
		if !proves(higher, wordLimit) {
			break
		}
		options = higher
	}
	return options.Bound
}

func appendSchedule(text []byte, s core.Schedule) []byte {
	text = fmt.Append(text, s.K)
	for i, position := range s.Pattern {
		text = fmt.Appendf(text, " %d@%v", position, s.Times[s.K+i])
	}
	return append(text, '\n')
}

func write(name string, text []byte) {
	if err := os.WriteFile("core/prove/"+name, text, 0o644); err != nil {
		log.Fatal(err)
	}
}

func main() {
	from := flag.Int("from", core.MinK, "keep the entries below this k")
	to := flag.Int("to", largestK, "keep the entries above this k")
	memory := flag.Int64("memory", 12<<10, "the limit on the words, in MiB")
	wordLimit := flag.Int("words", 100_000, "raise a bound while its proof has at most so many words of one length")
	flag.Parse()
	debug.SetMemoryLimit(*memory << 20)
	bounds := []byte("# k, then a discrepancy that no schedule reaches. Written by `make bounds`.\n")
	schedules := []byte("# k, then position@time for each step of the best known period. Written by `make bounds`.\n")
	for k := core.MinK; k <= largestK; k++ {
		// At k = 2 the lower bound is itself reached.
		bound := min(prove.LowerBound(k), sample.Must(prove.DefaultBound(k)))
		if k >= *from && k <= *to {
			bound = proved(prove.Options{K: k, MaxBytes: *memory << 20}, *wordLimit)
		}
		bounds = fmt.Appendln(bounds, k, bound)
		schedules = appendSchedule(schedules, sample.Must(search.BestKnown(k)).Schedule)
	}
	write("bounds.txt", bounds)
	write("schedules.txt", schedules)
}
