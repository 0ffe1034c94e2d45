package typed

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// longestFormula bounds the depth of the recursion in a number. A plain number may be longer.
	longestFormula = 100
	// deepestNesting bounds it in a formula with variables, which may be longer.
	deepestNesting = 30
)

// A reader reads arithmetic from the front of its text, and returns it as an expression.
// After the first fault its expressions are not to be evaluated.
type reader struct {
	text string
	// variables has a letter for each. With variables come functions, and products without a sign, as in 2i.
	// A comma then parts arguments, where otherwise it is a decimal point.
	variables string
	depth     int
	// followsBracket says that the last term ended with a closing bracket.
	followsBracket bool
	fault          error
}

// evaluate reads a whole text as numbers, φ and π, joined by + − × ÷, powers, roots and brackets.
func evaluate(text string) (value float64, ok bool) {
	r := reader{text: text}
	// Most texts are plain numbers, and a long list of times is read at each move of a drag.
	value, ok = r.digits()
	if (!ok || strings.TrimSpace(r.text) != "") && len(text) <= longestFormula {
		r = reader{text: text}
		read := r.sum()
		ok = r.fault == nil
		if ok {
			value = read(&scope{})
		}
	}
	return value, ok && strings.TrimSpace(r.text) == "" && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// fail keeps the first fault, and ends the reading.
func (r *reader) fail(format string, args ...any) expression {
	if r.fault == nil {
		r.fault = fmt.Errorf(format, args...)
	}
	r.text = ""
	return nil
}

// take moves past the first of some words that the text starts with.
func (r *reader) take(words ...string) bool {
	for _, word := range words {
		if rest, found := strings.CutPrefix(strings.TrimLeft(r.text, " "), word); found {
			r.text = rest
			return true
		}
	}
	return false
}

func (r *reader) sum() expression {
	for value := r.product(); ; {
		switch {
		case r.take("+"):
			value = binary(add, value, r.product())
		case r.take("-"):
			value = binary(subtract, value, r.product())
		default:
			return value
		}
	}
}

func (r *reader) product() expression {
	value, isOpen := r.power()
	for {
		var next expression
		switch {
		case r.take("*", "×", "·", `\cdot`, `\times`):
			next, isOpen = r.power()
			value = binary(multiply, value, next)
		case r.take("/", "÷"):
			next, _ = r.power()
			value, isOpen = binary(divide, value, next), true
		case !r.startsFactor():
			return value
		case strings.HasPrefix(r.text, "mod") && !strings.HasPrefix(r.text, "mod("):
			return r.fail("write mod(a, b) in place of a mod b")
		case isOpen:
			return r.fail("it is unclear what %s multiplies; add brackets, as in k/(2i) or (k/2)i", Quote(r.text))
		default:
			next, isOpen = r.power()
			value = binary(multiply, value, next)
		}
	}
}

// startsFactor reports whether a factor follows with no sign before it.
func (r *reader) startsFactor() bool {
	first, _ := utf8.DecodeRuneInString(r.text)
	return r.variables != "" && startsOperand(first) && Digits(r.text) == 0
}

// power also reports whether what it has read ends openly, as 2^k and ln k do. A factor
// straight after those might belong to the exponent or the argument.
func (r *reader) power() (value expression, isOpen bool) {
	r.depth++
	defer func() { r.depth-- }()
	if r.variables != "" && r.depth > deepestNesting {
		return r.fail("it is nested deeper than the limit of %d", deepestNesting), false
	}
	if r.take("-") {
		value, isOpen = r.power()
		return binary(subtract, constant(0), value), isOpen
	}
	base, isOpen := r.term()
	switch {
	case r.take("²"):
		return binary(raise, base, constant(2)), isOpen
	case r.take("³"):
		return binary(raise, base, constant(3)), isOpen
	case !r.take("^", "**"):
		return base, isOpen
	}
	exponent, _ := r.power()
	// An exponent in brackets is closed.
	return binary(raise, base, exponent), !r.followsBracket
}

func (r *reader) term() (value expression, isOpen bool) {
	r.followsBracket = false
	switch {
	case r.take("φ", "ϕ", "phi", `\varphi`, `\phi`):
		return constant(math.Phi), false
	case r.take("π", "pi", `\pi`):
		return constant(math.Pi), false
	case r.take("√", "sqrt", `\sqrt`):
		argument, _ := r.term()
		return unary(squareRoot, argument), !r.followsBracket
	case r.take(`\frac`, `\tfrac`, `\dfrac`):
		numerator, _ := r.term()
		denominator, _ := r.term()
		return binary(divide, numerator, denominator), false
	case r.take("(", "{"):
		value = r.sum()
		r.closeBracket()
		return value, false
	case r.variables != "" && Digits(strings.TrimPrefix(r.text, ".")) == 0:
		return r.name()
	}
	number, ok := r.digits()
	if !ok {
		return r.fail("%s is not a number", Quote(r.text)), false
	}
	return constant(number), false
}

// closeBracket lets a bracket be missing at the very end, since a link loses its closing punctuation.
func (r *reader) closeBracket() {
	if !r.take(")", "}") && r.text != "" {
		r.failAtRest()
	}
	r.followsBracket = true
}

func (r *reader) digits() (value float64, ok bool) {
	text, marks := strings.TrimLeft(r.text, " "), "0123456789.,"
	if r.variables != "" {
		marks = "0123456789."
	}
	end := len(text) - len(strings.TrimLeft(text, marks))
	if exponent, found := strings.CutPrefix(text[end:], "e"); found {
		digits := strings.TrimLeft(exponent, "+-")
		end = len(text) - len(digits) + Digits(digits)
	}
	value, err := strconv.ParseFloat(strings.Replace(text[:end], ",", ".", 1), 64)
	if err != nil {
		return 0, false
	}
	r.text = text[end:]
	return value, true
}
