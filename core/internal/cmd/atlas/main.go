// Command atlas prints the atlas of best known patterns. Its seeds and counts are
// fixed, so it prints the same on any number of cores.
package main

import (
	"context"
	"fmt"
	"log"
	"runtime"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/search"
)

const (
	largestK = 128
	// effort is the evaluations of a run times k, since their cost grows with k.
	effort = 12_000_000
	// Small k have narrow optima, which fresh starts find more often than long runs.
	restartsUpTo = 32
	// gain is what a longer pattern has to offer before it replaces a shorter.
	gain = 1e-7
)

func runs(k int) []search.Options {
	all := []search.Options{{K: k, Method: search.Local, Seed: 1, Evaluations: effort / k}}
	if k <= restartsUpTo {
		all = append(all,
			search.Options{K: k, Method: search.Local, Seed: 2, Evaluations: effort / k, MaxLength: k},
			search.Options{K: k, Method: search.Local, Seed: 3, Evaluations: effort / k, MaxLength: 3 * k},
		)
	}
	if k <= 9 {
		all = append(all, search.Options{K: k, Method: search.Exhaustive, Evaluations: effort})
	}
	return all
}

func main() {
	fmt.Println("# k, γ, then the pattern. Written by `make atlas`.")
	for k := core.MinK; k <= largestK; k++ {
		var best search.Found
		for _, options := range runs(k) {
			s, err := search.New(options)
			if err != nil {
				log.Fatal(err)
			}
			s.Run(context.Background(), runtime.GOMAXPROCS(0), nil)
			found := s.Leaders()[0]
			shorterTie := len(found.Pattern) < len(best.Pattern) && found.Discrepancy < best.Discrepancy+gain
			if best.Pattern == nil || found.Discrepancy < best.Discrepancy-gain || shorterTie {
				best = found
			}
		}
		log.Printf("k = %d: %.6f with period %d", k, best.Discrepancy, len(best.Pattern))
		fmt.Println(k, best.Gamma, strings.Trim(fmt.Sprint([]int(best.Pattern)), "[]"))
	}
}
