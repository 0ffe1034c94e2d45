// Command atlas prints the atlas, the stored table of best known patterns. For each k
// it takes the best of the present entry, that entry polished, a constructed pattern,
// the results of some seeded searches, and the cycles of the prover's graph.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"runtime"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/patterns"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
	"checkpointlab/core/search"
)

const (
	largestK = 128
	// A local search gets effort/k evaluations, since the cost of one grows with k.
	effort = 12_000_000
	// Up to this k, two more searches are run. The best patterns for small k are hard
	// to hit, and fresh starts find them more often than long runs do.
	restartsUpTo = 32
	// Discrepancies that differ by less than gain are a tie, which the shorter pattern
	// wins.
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

// better returns the schedule that the atlas should hold.
func better(held core.Schedule, rival core.Pattern) core.Schedule {
	s := sample.Must(lp.Best(held.K, rival)).Schedule
	lead := held.Discrepancy() - s.Discrepancy()
	if lead > gain || lead > -gain && len(s.Pattern) < len(held.Pattern) {
		return s
	}
	return held
}

func main() {
	seed := flag.Uint64("seed", 1, "another seed may find better patterns")
	from := flag.Int("from", core.MinK, "do not search below this k")
	to := flag.Int("to", largestK, "do not search above this k")
	anneal := flag.Bool("anneal", true, "make the long annealing runs, and not only the graph's search")
	flag.Parse()
	fmt.Println("# k, γ, then the pattern. Written by `make atlas`.")
	for k := core.MinK; k <= largestK; k++ {
		best := sample.Must(search.BestKnown(k)).Schedule
		best = better(best, patterns.Canonical(patterns.Polish(k, best.Pattern, best.Gamma)))
		best = better(best, patterns.Construct(k))
		searched := k >= *from && k <= *to
		if searched && *anneal {
			for _, options := range runs(k, *seed) {
				s := sample.Must(search.New(options))
				s.Run(context.Background(), runtime.GOMAXPROCS(0), nil)
				best = better(best, s.Leaders()[0].Pattern)
			}
		}
		if searched {
			best = improveByGraph(best, *seed)
		}
		log.Printf("k = %d: %.6f with period %d", k, best.Discrepancy(), len(best.Pattern))
		printEntry(best)
	}
	for _, k := range sliderStops {
		printEntry(sample.Must(lp.Best(k, patterns.Construct(k))).Schedule)
	}
}

// sliderStops are those of the page's k slider, up to 1024, that the search does not reach. Their schedules are the
// constructed ones. Storing them spares a drag the construction, which takes far longer than a frame.
var sliderStops = []int{160, 200, 256, 320, 400, 512, 640, 800, 1000, 1024}

func printEntry(s core.Schedule) {
	fmt.Println(s.K, s.Gamma, strings.Trim(fmt.Sprint([]int(s.Pattern)), "[]"))
}
