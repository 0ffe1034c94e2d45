package typed

import (
	"strings"
	"unicode"
)

// This file reads what only a formula with variables may have: those variables, and functions.

var functionsOfOne = []struct {
	name    string
	operate func(*scope, float64) float64
}{
	{"floor", floor}, {"ceil", ceil}, {"round", round}, {"ln", ln}, {"log2", log2}, {"ruler", ruler},
}

// name reads a function with its arguments, or a variable. It also reports whether that ends openly, as "ln k" does.
func (r *reader) name() (value expression, isOpen bool) {
	for _, f := range functionsOfOne {
		if r.take(f.name) {
			argument, _ := r.term()
			return unary(f.operate, argument), !r.followsBracket
		}
	}
	switch {
	case r.take("mod("):
		return r.arguments("mod(a, b) takes two values", remainder, false), false
	case r.take("min(", "min{"):
		return r.arguments("min takes two values or more", smaller, true), false
	case r.take("max(", "max{"):
		return r.arguments("max takes two values or more", larger, true), false
	case r.take("if("):
		return r.choice(), false
	}
	word := r.text[:len(r.text)-len(strings.TrimLeftFunc(r.text, unicode.IsLetter))]
	index := strings.Index(r.variables, word[:min(len(word), 1)])
	switch {
	case strings.Trim(r.text, ")") == "":
		return r.fail("it ends where a value is needed"), false
	case word == "":
		return r.fail("a value is needed before %s", Quote(r.text)), false
	case index >= 0 && startsWithName(strings.TrimLeft(word, r.variables)):
		r.text = r.text[1:]
		return func(s *scope) float64 { return s.values[index] }, false
	}
	return r.fail("%s is unknown here; use %s, or mod, floor, ceil, round, min, max, sqrt, ln, log2, if or ruler",
		Quote(word), strings.Join(strings.Split(r.variables, ""), " and ")), false
}

// functionNames are the words that take an argument.
var functionNames = strings.Fields("floor ceil round ln log log2 ruler sqrt mod min max if")

// startsWithName reports whether the letters after some variables are none, or can be read on, as in "iceil(k/2)".
func startsWithName(letters string) bool {
	for _, name := range functionNames {
		if strings.HasPrefix(letters, name) {
			return true
		}
	}
	return letters == "" || strings.HasPrefix(letters, "φ") || strings.HasPrefix(letters, "phi")
}

// arguments reads two values after an opening bracket, or with takesMore any further ones, and combines them.
func (r *reader) arguments(usage string, combine func(*scope, float64, float64) float64, takesMore bool) expression {
	value, count := r.sum(), 1
	for ; r.take(",", ";"); count++ {
		value = binary(combine, value, r.sum())
	}
	if count < 2 || count > 2 && !takesMore {
		return r.fail("%s", usage)
	}
	r.closeBracket()
	return value
}

// comparisons say how the left side has to stand to the right. A longer sign comes before one that it starts with.
var comparisons = []struct {
	sign                string
	below, equal, above bool
}{
	{"<=", true, true, false},
	{">=", false, true, true},
	{"==", false, true, false},
	{"<", true, false, false},
	{">", false, false, true},
	{"=", false, true, false},
}

// choice reads the rest of if(test, a, b). Only the chosen value is evaluated, so a test can guard a division.
func (r *reader) choice() expression {
	const usage = "if takes a test with = < <= > or >=, and two values, as in if(i = 1, 2, 3)"
	left := r.sum()
	for _, c := range comparisons {
		if !r.take(c.sign) {
			continue
		}
		right := r.sum()
		var values [2]expression
		for i := range values {
			if !r.take(",", ";") {
				return r.fail(usage)
			}
			values[i] = r.sum()
		}
		r.closeBracket()
		return func(s *scope) float64 {
			a, b := left(s), right(s)
			isEqual := isClose(a, b)
			if isEqual && c.equal || !isEqual && (a < b && c.below || a > b && c.above) {
				return values[0](s)
			}
			return values[1](s)
		}
	}
	return r.fail(usage)
}

// failAtRest says why the reading cannot go on.
func (r *reader) failAtRest() {
	switch {
	case strings.ContainsAny(r.text[:1], "<=>"):
		r.fail("a test such as %s belongs at the start of if(test, a, b)", Quote(r.text))
	case r.text[0] == '%':
		r.fail("write mod(a, b) in place of a %% b")
	case r.text[0] == ')':
		r.fail("the bracket at %s closes nothing", Quote(r.text))
	case Digits(r.text) > 0:
		r.fail("an operator is missing before %s", Quote(r.text))
	default:
		r.fail("%s cannot be read; a decimal number needs a point, and the operators are + - * / and ^", Quote(r.text))
	}
}
