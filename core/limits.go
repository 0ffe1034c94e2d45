package core

import (
	"math"

	"checkpointlab/core/internal/numeric"
)

// The limits on a schedule.
const (
	MinK      = 2
	MaxK      = 4096
	MaxPeriod = 8192
	// MaxGamma leaves room in a float64 for a time to be multiplied by the number of intervals or of steps.
	MaxGamma = 1e300
)

// MaxReplaySteps is the most steps that [Schedule.Replay] returns. They take over a gigabyte.
const MaxReplaySteps = 1 << 24

// CheckK reports whether k is a number of checkpoints within the limits.
func CheckK(k int) error {
	if k < MinK || k > MaxK {
		return KeyErrorf("k", "%d is out of range; use a whole number of checkpoints from %d to %d", k, MinK, MaxK)
	}
	return nil
}

// CheckGamma reports whether gamma is a scaling factor within the limits.
func CheckGamma(gamma float64) error {
	switch {
	case gamma > MaxGamma:
		return KeyErrorf("gamma", "%v is above the limit of %v; use a smaller number", gamma, MaxGamma)
	case gamma > 1:
		return nil
	}
	return KeyErrorf("gamma", "%v would not let time grow; use a number above 1, up to %v", gamma, MaxGamma)
}

// LowerBound returns 1 + 1/k. No algorithm with k checkpoints has a smaller discrepancy.
func LowerBound(k int) float64 { return 1 + 1/float64(k) }

// GammaLimit returns the paper's bound (1 − q/(k+1))^−n: no schedule with period
// n and a larger γ has discrepancy q or less. It is +Inf from q = k+1 on.
func GammaLimit(k, n int, q float64) float64 {
	if q >= float64(k+1) {
		return math.Inf(1)
	}
	return numeric.Pow(1-q/float64(k+1), -float64(n))
}
