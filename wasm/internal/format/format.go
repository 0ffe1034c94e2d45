// Package format writes numbers, lengths of time and text for people to read.
package format

import (
	"math"
	"strconv"
	"strings"
)

// Missing stands where there is no value.
const Missing = "–"

// Round returns x to some significant digits.
func Round(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it has just been written
	return rounded
}

// RoundAboveOne rounds a number so that its distance from 1 keeps four digits.
func RoundAboveOne(x float64) float64 {
	if x <= 1 {
		return 1
	}
	return Round(x, 4+int(math.Floor(math.Log10(x))-math.Floor(math.Log10(x-1))))
}

var tidyExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

// Number writes x to some significant digits, without trailing zeros.
func Number(x float64, digits int) string {
	rounded := Round(x, max(1, min(digits, 17)))
	switch size := math.Abs(rounded); {
	case math.IsInf(x, 1):
		return "∞"
	case size == 0:
		return "0"
	case size >= 1e-4 && size < 1e6:
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return tidyExponent.Replace(strconv.FormatFloat(rounded, 'e', -1, 64))
}

// Short writes x to four significant digits.
func Short(x float64) string { return Number(x, 4) }

// Fixed writes x with some decimals, unless it is huge.
func Fixed(x float64, decimals int) string {
	if x >= 1e6 {
		return Number(x, 3)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Exact writes a discrepancy for reading off.
func Exact(q float64) string { return Fixed(q, 6) }

// Brief writes a discrepancy for a label.
func Brief(q float64) string { return Fixed(q, 3) }

// RoundedDown writes a lower bound, which rounding must not raise.
func RoundedDown(x float64, decimals int) string {
	const noise = 1e-6 // of a last digit, so that 1.5 is not written as 1.49
	scale := math.Pow10(decimals)
	return Fixed(math.Floor(x*scale+noise)/scale, decimals)
}

// RoundedUp writes an upper bound, which rounding must not lower.
func RoundedUp(x float64, decimals int) string {
	return strings.TrimPrefix(RoundedDown(-x, decimals), "-")
}

// Gamma keeps a factor close to 1 from being written as 1.
func Gamma(gamma float64) string { return Number(RoundAboveOne(gamma), 17) }

// Percent writes a share.
func Percent(share float64) string { return Number(100*share, 2) + "%" }

// Count groups the digits of a large number.
func Count(n int) string {
	text := strconv.Itoa(n)
	for at := len(text) - 3; at > 0 && n >= 10_000; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

// Shorten cuts ASCII text to about the given length.
func Shorten(text string, length int) string {
	if len(text) <= length {
		return text
	}
	return text[:length] + "…"
}

// TimeUnits run from the largest to the smallest.
var TimeUnits = []struct {
	Seconds float64
	Name    string
}{{86400, "d"}, {3600, "h"}, {60, "min"}, {1, "s"}, {0.001, "ms"}}

// Duration writes seconds in its two largest units, as in "3 d 4 h".
func Duration(seconds float64) string {
	const rounding = 1e-4
	for i, unit := range TimeUnits {
		whole := math.Floor((seconds + rounding) / unit.Seconds)
		if whole < 1 {
			continue
		}
		text := Count(int(whole)) + " " + unit.Name
		if i+1 < len(TimeUnits) {
			next := TimeUnits[i+1]
			if rest := math.Floor((seconds + rounding - whole*unit.Seconds) / next.Seconds); rest >= 1 {
				text += " " + Count(int(rest)) + " " + next.Name
			}
		}
		return text
	}
	return "0 s"
}
