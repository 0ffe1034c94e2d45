package core

import (
	"errors"
	"fmt"
	"math"

	"checkpointlab/core/internal/numeric"
)

// The limits on a schedule.
const (
	MinK      = 2
	MaxK      = 4096
	MaxPeriod = 8192
	MaxGamma  = 1e6
)

// Every error about a schedule wraps one of these, whose text is the name of
// the parameter at fault.
var (
	ErrK       = errors.New("k")
	ErrPattern = errors.New("pattern")
	ErrGamma   = errors.New("gamma")
	ErrAlpha   = errors.New("alpha")
	ErrTimes   = errors.New("times")
)

// CheckK reports whether k is a number of checkpoints within the limits.
func CheckK(k int) error {
	if k < MinK || k > MaxK {
		return fmt.Errorf("%w: %d is out of range; use a whole number of checkpoints from %d to %d", ErrK, k, MinK, MaxK)
	}
	return nil
}

// CheckGamma reports whether gamma is a scaling factor within the limits.
func CheckGamma(gamma float64) error {
	switch {
	case gamma > MaxGamma:
		return fmt.Errorf("%w: %v is above the limit of 1e6", ErrGamma, gamma)
	case gamma > 1:
		return nil
	}
	return fmt.Errorf("%w: %v would not let time grow; use a number above 1, up to 1e6", ErrGamma, gamma)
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
