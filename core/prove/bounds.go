package prove

import (
	_ "embed" // the bounds' file
	"math"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/search"
)

// Tolerance is what "optimal" means: a schedule is called so if its discrepancy is at
// most this far above [LowerBound]. Later releases may make it smaller.
const Tolerance = 1e-6

// boundsFile has a line "k bound" for each bound that [Run] has proved. `make bounds`
// writes it.
//
//go:embed bounds.txt
var boundsFile string

// LowerBound returns the best bound that this release has proved: no schedule with k
// checkpoints has a smaller discrepancy. Later releases may return larger ones. It is 1
// for a k outside the limits.
func LowerBound(k int) float64 {
	if core.CheckK(k) != nil {
		return 1
	}
	// 1 + 1/k is the largest only at k = 2, where it is exact.
	return max(storedBound(k), formulaBound(k), core.LowerBound(k))
}

// storedBound returns 0 if the file has no line for k.
func storedBound(k int) float64 {
	_, entry, _ := strings.Cut(boundsFile, "\n"+strconv.Itoa(k)+" ")
	entry, _, _ = strings.Cut(entry, "\n")
	bound, err := strconv.ParseFloat(strings.TrimSpace(entry), 64)
	if err != nil {
		return 0
	}
	return bound
}

// DefaultBound returns the largest multiple of [Tolerance] below the best known
// discrepancy. Proving it shows that schedule to be optimal.
func DefaultBound(k int) (float64, error) {
	best, err := search.BestKnown(k)
	if err != nil {
		return 0, err
	}
	return justBelow(best.Schedule.Discrepancy()), nil
}

func justBelow(discrepancy float64) float64 {
	// A discrepancy that is such a multiple may have been replayed a little too high.
	const scale, replayError = 1 / Tolerance, 1e-12
	return math.Floor((discrepancy-replayError)*scale) / scale
}
