// Command atlas prints the atlas of best known patterns: for each k, the best of
// the present entry and of some seeded searches.
package main

import (
	"context"
	"flag"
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

func runs(k int, seed uint64) []search.Options {
	all := []search.Options{{K: k, Method: search.Local, Seed: seed, Evaluations: effort / k}}
	if k <= restartsUpTo {
		all = append(all,
			search.Options{K: k, Method: search.Local, Seed: seed + 1, Evaluations: effort / k, MaxLength: k},
			search.Options{K: k, Method: search.Local, Seed: seed + 2, Evaluations: effort / k, MaxLength: 3 * k},
		)
	}
	if k <= 9 {
		all = append(all, search.Options{K: k, Method: search.Exhaustive, Evaluations: effort})
	}
	return all
}

func main() {
	seed := flag.Uint64("seed", 1, "another seed may find better patterns")
	from := flag.Int("from", core.MinK, "keep the entries below this k without searching")
	flag.Parse()
	fmt.Println("# k, γ, then the pattern. Written by `make atlas`.")
	for k := core.MinK; k <= largestK; k++ {
		known, err := search.BestKnown(k)
		if err != nil {
			log.Fatal(err)
		}
		best := search.Found{Pattern: known.Schedule.Pattern, Gamma: known.Schedule.Gamma, Discrepancy: known.Schedule.Discrepancy()}
		for _, options := range runs(k, *seed) {
			if k < *from {
				break
			}
			s, err := search.New(options)
			if err != nil {
				log.Fatal(err)
			}
			s.Run(context.Background(), runtime.GOMAXPROCS(0), nil)
			found := s.Leaders()[0]
			shorterTie := len(found.Pattern) < len(best.Pattern) && found.Discrepancy < best.Discrepancy+gain
			if found.Discrepancy < best.Discrepancy-gain || shorterTie {
				best = found
			}
		}
		log.Printf("k = %d: %.6f with period %d", k, best.Discrepancy, len(best.Pattern))
		fmt.Println(k, best.Gamma, strings.Trim(fmt.Sprint([]int(best.Pattern)), "[]"))
	}
}
