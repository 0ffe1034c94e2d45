package view

import (
	"math"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/scene"
)

func fixed(x float64, decimals int) string {
	if math.IsInf(x, 1) || x >= 1e6 {
		return scene.Number(x, 3)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// exact and brief write a discrepancy for reading off and for a label.
func exact(q float64) string { return fixed(q, 6) }
func brief(q float64) string { return fixed(q, 3) }

// roundedDown writes a lower bound, which rounding must not raise.
func roundedDown(x float64, decimals int) string {
	const noise = 1e-6 // of a last digit, so that 1.5 is not written as 1.49
	scale := math.Pow10(decimals)
	return fixed(math.Floor(x*scale+noise)/scale, decimals)
}

func number(x float64) string { return scene.Number(x, 4) }

// gammaText keeps a factor close to 1 from being written as 1.
func gammaText(gamma float64) string { return scene.Number(edit.RoundAboveOne(gamma), 17) }

func percent(share float64) string { return scene.Number(100*share, 2) + "%" }

// count groups the digits of a large number.
func count(n int) string {
	text := strconv.Itoa(n)
	for at := len(text) - 3; at > 0 && n >= 10_000; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

var timeUnits = []struct {
	seconds float64
	name    string
}{{86400, "d"}, {3600, "h"}, {60, "min"}, {1, "s"}, {0.001, "ms"}}

// duration writes seconds in its two largest units, as in "3 d 4 h".
func duration(seconds float64) string {
	const rounding = 1e-4
	for i, unit := range timeUnits {
		whole := math.Floor((seconds + rounding) / unit.seconds)
		if whole < 1 {
			continue
		}
		parts := []string{count(int(whole)), unit.name}
		if i+1 < len(timeUnits) {
			next := timeUnits[i+1]
			if rest := math.Floor((seconds + rounding - whole*unit.seconds) / next.seconds); rest >= 1 {
				parts = append(parts, count(int(rest)), next.name)
			}
		}
		return strings.Join(parts, " ")
	}
	return "0 s"
}
