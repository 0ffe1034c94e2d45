package typed

import (
	"errors"
	"math"
	"math/bits"

	"checkpointlab/core/internal/numeric"
)

// An expression is arithmetic that has been read, and can be evaluated for many values of its variables.
type expression func(*scope) float64

// A scope has the variables' values, and the first fault of an evaluation.
type scope struct {
	values []float64
	fault  error
}

var (
	errDivision  = errors.New("it divides by zero")
	errOverflow  = errors.New("it overflows, since a value in it is too large to compute with exactly")
	errUndefined = errors.New("it takes a root, a logarithm or a power that is not defined")
	errRuler     = errors.New("ruler needs a whole number other than 0")
)

func (s *scope) fail(fault error) float64 {
	if s.fault == nil {
		s.fault = fault
	}
	return math.NaN()
}

// checked notes a value that is no finite number.
func (s *scope) checked(value float64) float64 {
	switch {
	case math.IsNaN(value):
		s.fail(errUndefined)
	case math.IsInf(value, 0):
		s.fail(errOverflow)
	}
	return value
}

// exact notes a value so large that a float64 no longer has every whole number near it.
// That does no harm in k/2^i, but spoils a sum or a remainder.
func (s *scope) exact(value float64) float64 {
	if math.Abs(value) > 1<<53 {
		s.fail(errOverflow)
	}
	return value
}

func constant(value float64) expression { return func(s *scope) float64 { return s.checked(value) } }

func unary(operate func(*scope, float64) float64, a expression) expression {
	return func(s *scope) float64 { return s.checked(operate(s, a(s))) }
}

func binary(operate func(s *scope, a, b float64) float64, a, b expression) expression {
	return func(s *scope) float64 { return s.checked(operate(s, a(s), b(s))) }
}

// snapped returns the whole number that a value misses only by rounding, as ln(8)/ln(2) misses 3, or else the value.
func snapped(value float64) float64 {
	if whole := math.Round(value); isClose(value, whole) {
		return whole
	}
	return value
}

// isClose goes by the values' size, so that a tiny k/2^i is not taken for 0.
func isClose(a, b float64) bool {
	const rounding = 1e-13
	return math.Abs(a-b) <= rounding*math.Abs(b)
}

func add(s *scope, a, b float64) float64      { return s.exact(a) + s.exact(b) }
func subtract(s *scope, a, b float64) float64 { return s.exact(a) - s.exact(b) }
func multiply(_ *scope, a, b float64) float64 { return a * b }
func smaller(_ *scope, a, b float64) float64  { return min(a, b) }
func larger(_ *scope, a, b float64) float64   { return max(a, b) }

func squareRoot(_ *scope, a float64) float64 { return math.Sqrt(a) }
func floor(_ *scope, a float64) float64      { return math.Floor(snapped(a)) }
func ceil(_ *scope, a float64) float64       { return math.Ceil(snapped(a)) }

// round takes a half upwards.
func round(s *scope, a float64) float64 { return floor(s, a+0.5) }

func divide(s *scope, a, b float64) float64 {
	if b == 0 {
		s.fail(errDivision)
	}
	return a / b
}

// remainder has the sign of b.
func remainder(s *scope, a, b float64) float64 {
	a, b = snapped(s.exact(a)), snapped(s.exact(b))
	if b == 0 {
		return s.fail(errDivision)
	}
	rest := math.Mod(a, b)
	if rest != 0 && rest < 0 != (b < 0) {
		return rest + b
	}
	return rest
}

func raise(s *scope, base, exponent float64) float64 {
	if base == 0 && exponent < 0 {
		s.fail(errDivision)
	}
	if exponent == math.Floor(exponent) || base <= 0 {
		return math.Pow(base, exponent) // which is exact for whole numbers
	}
	return numeric.Pow(base, exponent)
}

func ln(s *scope, a float64) float64 {
	if a <= 0 {
		return s.fail(errUndefined)
	}
	return math.Log(a)
}

func log2(s *scope, a float64) float64 { return snapped(ln(s, a) / math.Ln2) }

// ruler returns the number of times that 2 divides a.
func ruler(s *scope, a float64) float64 {
	a = math.Abs(snapped(s.exact(a)))
	if a == 0 || a != math.Floor(a) {
		return s.fail(errRuler)
	}
	return float64(bits.TrailingZeros64(uint64(a)))
}
