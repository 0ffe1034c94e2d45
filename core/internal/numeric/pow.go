// Package numeric holds the floating-point helpers that the core packages share.
package numeric

import "math"

// Pow returns x^y for x > 0. Unlike math.Pow, which uses assembly on amd64, it
// gives the same bits there and in WebAssembly, so that the command and the
// page agree to the last digit.
func Pow(x, y float64) float64 {
	whole, fraction := math.Modf(y)
	return math.Pow(x, whole) * math.Exp2(fraction*math.Log2(x))
}

// Exp returns e^x, with the same bits on amd64 and in WebAssembly.
func Exp(x float64) float64 { return math.Exp2(x * math.Log2E) }
