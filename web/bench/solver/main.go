// Command solver times the solver and prints JSON. web/bench/solver.js runs it
// natively and as wasm, beside two methods on HiGHS.
package main

import (
	"context"
	"encoding/json"
	"log"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/lp"
	"checkpointlab/core/search"
	"checkpointlab/core/solve"
)

type solved struct {
	Name                 string
	K                    int
	Pattern              core.Pattern
	Gamma, Lambda        float64
	Solve, Curve, Coarse cost
}

type worstCase struct {
	K, N      int
	Gamma     float64
	Gap       float64
	Converged bool
	Solve     cost
}

type rate struct {
	K         int
	Method    string
	PerSecond float64
}

type cost struct{ Seconds, Bytes float64 }

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// measure returns the median of several batches, each long enough for the clock
// and for the garbage collector to take its share.
func measure(work func()) cost {
	const batches, batchTime = 7, 60 * time.Millisecond
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	seconds := make([]float64, batches)
	for i := range seconds {
		count := 0
		began := time.Now()
		for size := 1; time.Since(began) < batchTime; size *= 2 {
			for range size {
				work()
			}
			count += size
		}
		seconds[i] = time.Since(began).Seconds() / float64(count)
	}
	slices.Sort(seconds)
	return cost{seconds[batches/2], float64(after.TotalAlloc - before.TotalAlloc)}
}

func timeCase(name string, k int, pattern core.Pattern) solved {
	best := must(lp.Best(k, pattern))
	// Near the best γ, as a slider would be, and not on its kink.
	gamma := float64(int(best.Schedule.Gamma*1000)) / 1000
	curve := func(points int) cost {
		gammas := solve.CurveGammas(best, points)
		return measure(func() {
			for point := range must(lp.Curve(k, pattern, gammas)) {
				if !point.Converged {
					log.Fatalf("%s did not converge at γ = %v", name, point.Gamma)
				}
			}
		})
	}
	lambda := must(lp.Solve(k, pattern, gamma)).Schedule.Discrepancy()
	return solved{
		Name: name, K: k, Pattern: pattern, Gamma: gamma, Lambda: lambda,
		Solve: measure(func() { must(lp.Solve(k, pattern, gamma)) }), Curve: curve(200), Coarse: curve(40),
	}
}

func linear(k int) solved { return timeCase("Linear", k, must(core.Doubling(k)).Pattern) }
func binary(k int) solved { return timeCase("Binary", k, must(core.Binary(k, 2)).Pattern) }

func worstCases() (cases []worstCase) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, k := range []int{3, 100, core.MaxK} {
		pattern := make(core.Pattern, core.MaxPeriod)
		for i := range pattern {
			pattern[i] = 1 + random.IntN(k)
		}
		pattern[0] = 1
		for _, gamma := range []float64{1.000001, 20, core.MaxGamma} {
			result := must(lp.Solve(k, pattern, gamma))
			cost := measure(func() { must(lp.Solve(k, pattern, gamma)) })
			gap := result.Upper - result.Lower
			cases = append(cases, worstCase{k, len(pattern), gamma, gap, result.Converged, cost})
		}
	}
	return cases
}

func searchRates() (rates []rate) {
	for _, options := range []search.Options{
		{K: 8, Method: search.Exhaustive, Evaluations: 1_000_000},
		{K: 8, Method: search.Local, Evaluations: 100_000},
		{K: 100, Method: search.Local, Evaluations: 10_000},
	} {
		s := must(search.New(options))
		began := time.Now()
		s.Run(context.Background(), 1, nil)
		perSecond := float64(s.Evaluations()) / time.Since(began).Seconds()
		rates = append(rates, rate{options.K, options.Method.String(), perSecond})
	}
	return rates
}

func main() {
	report := map[string]any{"Rates": searchRates()}
	if runtime.GOARCH == "wasm" {
		report["Cases"] = []solved{
			timeCase("(2,3,5,1,3,1)", 6, core.Pattern{2, 3, 5, 1, 3, 1}),
			linear(16), linear(100), linear(1000), binary(64), binary(1024),
		}
		report["Scaling"] = []solved{linear(400), linear(4000)}
		report["Worst"] = worstCases()
	}
	if err := json.NewEncoder(os.Stdout).Encode(report); err != nil {
		log.Fatal(err)
	}
}
