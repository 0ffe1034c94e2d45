// Command bounds prints the bounds' file of package prove. Within its range of k, it
// prints only what it has just proved.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/prove"
)

const (
	// Up to settledUpTo the bound is just below the best known. From there to largestK
	// it is raised in steps of 1/stepsInOne, until a proof needs more than maxWords at one length.
	settledUpTo = 16
	largestK    = 19
	stepsInOne  = 500
	maxWords    = 100_000
)

// proves runs the prover as the prove command does, and gives up above wordLimit.
func proves(options prove.Options, wordLimit int) bool {
	ctx, giveUp := context.WithCancel(context.Background())
	began := time.Now()
	status := sample.Must(prove.Run(ctx, options, func(s prove.Status) {
		if n := len(s.Survivors); n > 0 && s.Survivors[n-1] > wordLimit {
			giveUp()
		}
	}))
	giveUp()
	log.Printf("k = %d, bound %v: proved %v at length %d, with at most %d words, in %.1f s", status.K, status.Bound,
		status.Proved, len(status.Survivors), slices.Max(append(status.Survivors, 0)), time.Since(began).Seconds())
	if status.Counterexample != nil {
		log.Fatalf("the pattern %v beats the atlas; put it there first", status.Counterexample.Pattern)
	}
	return status.Proved
}

// proved returns the best bound that it can prove, which is at least the present one.
func proved(k int, maxBytes int64) float64 {
	options := prove.Options{K: k, Bound: prove.LowerBound(k), MaxBytes: maxBytes}
	if k <= settledUpTo {
		options.Bound = max(options.Bound, sample.Must(prove.DefaultBound(k)))
	}
	if !proves(options, math.MaxInt) {
		log.Fatalf("k = %d: %v was not proved", k, options.Bound)
	}
	for steps := math.Floor(options.Bound*stepsInOne+1e-6) + 1; k > settledUpTo; steps++ {
		if !proves(prove.Options{K: k, Bound: steps / stepsInOne, MaxBytes: maxBytes}, maxWords) {
			break
		}
		options.Bound = steps / stepsInOne
	}
	return options.Bound
}

func main() {
	from := flag.Int("from", core.MinK, "keep the entries below this k")
	to := flag.Int("to", largestK, "keep the entries above this k")
	memory := flag.Int64("memory", 8192, "the limit on the words, in MiB")
	flag.Parse()
	fmt.Println("# k, then a discrepancy that no schedule reaches. Written by `make bounds`.")
	// At k = 2 the optimum is 1 + 1/k, which needs no entry.
	for k := core.MinK + 1; k <= largestK; k++ {
		bound := prove.LowerBound(k)
		if k >= *from && k <= *to {
			bound = proved(k, *memory<<20)
		}
		fmt.Println(k, bound)
	}
}
