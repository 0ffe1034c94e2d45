package typed

import (
	"math"
	"strconv"
	"strings"

	"checkpointlab/core/internal/numeric"
)

// longestFormula bounds the depth of the recursion. A plain number may be longer.
const longestFormula = 100

// A formula reads arithmetic from the front of its text. Whatever it cannot read becomes NaN.
type formula struct{ text string }

// evaluate reads a whole text as numbers, φ and π, joined by + − × ÷, powers, roots and brackets.
func evaluate(text string) (value float64, ok bool) {
	f := formula{text}
	if len(text) > longestFormula {
		value = f.number()
	} else {
		value = f.sum()
	}
	return value, strings.TrimSpace(f.text) == "" && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// take moves past the first of some words that the text starts with.
func (f *formula) take(words ...string) bool {
	for _, word := range words {
		if rest, found := strings.CutPrefix(strings.TrimLeft(f.text, " "), word); found {
			f.text = rest
			return true
		}
	}
	return false
}

func (f *formula) sum() float64 {
	for value := f.product(); ; {
		switch {
		case f.take("+"):
			value += f.product()
		case f.take("-"):
			value -= f.product()
		default:
			return value
		}
	}
}

func (f *formula) product() float64 {
	for value := f.power(); ; {
		switch {
		case f.take("*", "×", "·", `\cdot`, `\times`):
			value *= f.power()
		case f.take("/", "÷"):
			value /= f.power()
		default:
			return value
		}
	}
}

func (f *formula) power() float64 {
	if f.take("-") {
		return -f.power()
	}
	base := f.term()
	switch {
	case f.take("²"):
		return base * base
	case f.take("³"):
		return base * base * base
	case !f.take("^", "**"):
		return base
	}
	exponent := f.power()
	if exponent == math.Floor(exponent) {
		return math.Pow(base, exponent) // which is exact for whole numbers
	}
	return numeric.Pow(base, exponent)
}

func (f *formula) term() float64 {
	switch {
	case f.take("φ", "ϕ", "phi", `\varphi`, `\phi`):
		return math.Phi
	case f.take("π", "pi", `\pi`):
		return math.Pi
	case f.take("√", "sqrt", `\sqrt`):
		return math.Sqrt(f.term())
	case f.take(`\frac`, `\tfrac`, `\dfrac`):
		numerator := f.term()
		return numerator / f.term()
	case f.take("(", "{"):
		value := f.sum()
		// A link loses its closing brackets at the end, so there one may be missing.
		if !f.take(")", "}") && f.text != "" {
			return math.NaN()
		}
		return value
	}
	return f.number()
}

func (f *formula) number() float64 {
	text := strings.TrimLeft(f.text, " ")
	end := len(text) - len(strings.TrimLeft(text, "0123456789.,"))
	if exponent, found := strings.CutPrefix(text[end:], "e"); found {
		digits := strings.TrimLeft(exponent, "+-")
		end = len(text) - len(digits) + Digits(digits)
	}
	value, err := strconv.ParseFloat(strings.Replace(text[:end], ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	f.text = text[end:]
	return value
}
