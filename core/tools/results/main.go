// Command results prints the tables of docs/results.md, and fails if the best
// known schedule breaks a bound that the docs state.
package main

import (
	"fmt"
	"log"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
)

func solved(spec link.Spec) solve.Solution {
	solution, err := solve.Spec(spec)
	if err != nil {
		log.Fatal(err)
	}
	return solution
}

func named(alg link.Algorithm, k int) solve.Solution { return solved(link.Spec{Alg: alg, K: k}) }

func boundCells(k int) string {
	best, bound := named(link.Best, k), prove.LowerBound(k)
	status := "Best known"
	if best.Discrepancy-bound <= prove.Tolerance {
		status = "Optimal"
	}
	// The best known is rounded up, so that the optimum lies between the two as they are printed.
	above := math.Ceil(best.Discrepancy*1e7) / 1e7
	s := best.Schedule
	return fmt.Sprintf("%v | %.7f | %s | %d | %.4f", bound, above, status, len(s.Pattern), s.Gamma)
}

// listedKs has each k with a stored bound, and some larger ones.
func listedKs() []int {
	var all []int
	for k := core.MinK; k <= 32; k++ {
		all = append(all, k)
	}
	return append(all, 50, 100, 1000)
}

func printBounds() {
	fmt.Println("| k | Proved bound | Best known | Status | Period | γ |\n|---|---|---|---|---|---|")
	for _, k := range listedKs() {
		fmt.Printf("| %d | %s |\n", k, boundCells(k))
	}
}

func printGains() {
	fmt.Println("\n| Algorithm | k | Its own times | The LP's times | Gain |\n|---|---|---|---|---|")
	for _, spec := range []link.Spec{{Alg: link.Linear, K: 1000}, {Alg: link.Binary, K: 1024}} {
		own := solved(spec)
		q := solved(link.Spec{Alg: link.LP, K: spec.K, Pattern: own.Schedule.Pattern}).Discrepancy
		gain := 100 * (1 - q/own.Discrepancy)
		fmt.Printf("| %s | %d | %.6f | %.6f | %.2f%% |\n", spec.Alg, spec.K, own.Discrepancy, q, gain)
	}
}

func printRanges() {
	fmt.Println("\n| k | Largest discrepancy | Mean a | Largest a | Share with a ≤ 2 |\n|---|---|---|---|---|")
	for _, span := range [][2]int{{core.MinK, 128}, {129, 1024}, {1025, core.MaxK}} {
		var worst, sum, most, within float64
		for k := span[0]; k <= span[1]; k++ {
			q := named(link.Best, k).Discrepancy
			c := (q - math.Log(4)) * float64(k)
			if c > 2.5 || q > min(named(link.Recursive, k).Discrepancy, named(link.Linear, k).Discrepancy)+1e-9 {
				log.Fatalf("k = %d: %v is above ln 4 + 2.5/k or a named algorithm", k, q)
			}
			worst, most = max(worst, q), max(most, c)
			sum += c
			if c <= 2 {
				within++
			}
		}
		count := float64(span[1] - span[0] + 1)
		fmt.Printf("| %d to %d | %.6f | %.2f | %.2f | %.0f%% |\n",
			span[0], span[1], worst, sum/count, most, 100*within/count)
	}
}

func main() {
	printBounds()
	printGains()
	printRanges()
}
