package typed

import (
	"errors"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"checkpointlab/core/internal/numeric"
)

// A formula is evaluated in spans, which enclose the true values. Whole numbers stay points, so they cost little.
// Where a span holds a whole number, the value is worked out again as a [product], which finds that i/3*3 is i.
// A floor or a test that is still undecided is an error.

type operation int

const (
	constant operation = iota
	variable
	add
	subtract
	multiply
	divide
	raise
	remainder
	smaller
	larger
	choose
	squareRoot
	ln
	log2
	floor
	ceil
	ruler
)

// A node is an operation on the values a and b.
type node struct {
	operation operation
	a, b      *node
	// index is a variable's place. nearest and exact are a constant's value.
	index   int
	nearest float64
	exact   product
	// choices are the values of an if, for a difference a below, at and above 0.
	choices [3]*node

	// value is the result of the last evaluation. In that, chosen is the node whose value
	// if, min or max took, and count is how often mod took b away.
	value  span
	chosen *node
	count  float64
}

var (
	errDivision  = errors.New("it divides by zero")
	errUndefined = errors.New("it takes a root, a logarithm or a power that is not defined")
	errRuler     = errors.New("ruler needs a whole number other than 0")
	errInexact   = errors.New("it cannot be computed exactly, since a value in it is too large or too near " +
		"a whole number; simplify it, or take mod before a power")
)

func join(operation operation, a, b *node) *node { return &node{operation: operation, a: a, b: b} }
func whole(x float64) *node                      { return &node{nearest: x, value: point(x)} }

func irrational(x float64) *node {
	return &node{nearest: x, value: roughly(x), exact: product{one, map[factor]fraction{{symbol: x}: one}}}
}

// literal returns the node of a plain number, in which 0.1 is a tenth and not the nearest float64.
func literal(text string) *node {
	nearest, _ := strconv.ParseFloat(text, 64) // beyond float64 it is infinite
	digits, power, _ := strings.Cut(text, "e")
	before, after, _ := strings.Cut(digits, ".")
	after = strings.TrimRight(after, "0")
	numerator, err := strconv.ParseInt("0"+before+after, 10, 64)
	exponent, _ := strconv.ParseInt(power, 10, 32) // none is 0
	if numerator == 0 {
		return whole(0)
	}
	n := &node{nearest: nearest, value: roughly(nearest)}
	if err == nil {
		n.exact.fraction = fraction{numerator, 1}.times(fraction{10, 1}.toThe(exponent - int64(len(after))))
	}
	if s, fits := n.exact.span(); fits {
		n.value = s
	}
	return n
}

// estimate returns the value of a formula with no variables in float64's own arithmetic.
func (n *node) estimate() float64 {
	if n.operation == constant {
		return n.nearest
	}
	a := n.a.estimate()
	if n.operation == squareRoot {
		return math.Sqrt(a)
	}
	switch b := n.b.estimate(); {
	case n.operation == add:
		return a + b
	case n.operation == subtract:
		return a - b
	case n.operation == multiply:
		return a * b
	case n.operation == divide:
		return a / b
	case b == math.Floor(b) || a <= 0:
		return math.Pow(a, b)
	default:
		return numeric.Pow(a, b)
	}
}

// At evaluates the formula, with a value for each variable. The result is a whole number only if
// the true value is that number. Otherwise it is close to the true value.
func (f *Formula) At(values ...float64) (float64, error) {
	e := evaluation{values: values}
	s := e.of(f.root)
	switch {
	case e.fault != nil:
		return 0, e.fault
	case s.isPoint():
		return s.low, nil
	}
	middle := (s.low + s.high) / 2
	for _, x := range []float64{middle, s.low, s.high} {
		if s.isBetweenWholes() && x != math.Floor(x) {
			return x, nil
		}
	}
	return 0, errInexact
}

// An evaluation has the variables' values, and the first fault.
type evaluation struct {
	values []float64
	fault  error
}

func (e *evaluation) fail(fault error) span {
	if e.fault == nil {
		e.fault = fault
	}
	return point(1)
}

func (e *evaluation) of(n *node) span {
	switch {
	case n.operation == constant:
		return n.value
	case n.operation == variable:
		n.value = point(e.values[n.index])
		return n.value
	case n.b == nil:
		n.value = e.unary(n, e.of(n.a))
	default:
		n.value = e.binary(n, e.of(n.a), e.of(n.b))
	}
	if !n.value.isBetweenWholes() && e.fault == nil {
		if s, fits := n.product().rational().span(); fits {
			n.value = s
		}
	}
	return n.value
}

func (e *evaluation) unary(n *node, a span) span {
	switch op := n.operation; {
	case op == floor:
		return e.floor(a)
	case op == ceil:
		return e.floor(a.negated()).negated()
	case op == choose:
		// Only the chosen value is evaluated, so a test can guard a division.
		n.chosen = n.choices[1+e.sign(a)]
		return e.of(n.chosen)
	case op == ruler && e.floor(a) == a && a.low != 0:
		mantissa, exponent := math.Frexp(math.Abs(a.low))
		return point(float64(bits.TrailingZeros64(uint64(mantissa*largestWhole)) + exponent - 53))
	case op == ruler:
		return e.fail(errRuler)
	case op == squareRoot && e.sign(a) >= 0:
		return a.through(rootOf)
	case e.sign(a) <= 0:
		return e.fail(errUndefined)
	case op == ln:
		return a.through(lnOf)
	}
	if mantissa, exponent := math.Frexp(a.low); a.isPoint() && mantissa == 0.5 {
		return point(float64(exponent - 1))
	}
	return a.through(func(x float64) span {
		if x == 1 {
			return point(0)
		}
		return roughly(math.Log(x) / math.Ln2)
	})
}

func (e *evaluation) binary(n *node, a, b span) span {
	switch n.operation {
	case add:
		return a.plus(b)
	case subtract:
		return a.plus(b.negated())
	case multiply:
		return a.times(b)
	case divide:
		return e.divide(a, b)
	case raise:
		return e.raise(a, b)
	case remainder:
		return e.remainder(n, a, b)
	case larger:
		return n.least(a.negated(), b.negated()).negated()
	default:
		return n.least(a, b)
	}
}

func (e *evaluation) sign(a span) int {
	switch {
	case a == point(0):
		return 0
	case a.low >= 0:
		return 1
	case a.high <= 0:
		return -1
	}
	e.fail(errInexact)
	return 0
}

func (e *evaluation) floor(a span) span {
	if !a.isBetweenWholes() {
		return e.fail(errInexact)
	}
	return point(math.Floor(a.low))
}

func (e *evaluation) divide(a, b span) span {
	if e.sign(b) == 0 {
		return e.fail(errDivision)
	}
	return a.over(b)
}

func (e *evaluation) raise(base, exponent span) span {
	if exponent.isPoint() && isSmallWhole(exponent.low) {
		power := base.toThe(uint64(math.Abs(exponent.low)))
		if exponent.low < 0 {
			return e.divide(point(1), power)
		}
		return power
	}
	switch sign := e.sign(base); {
	case sign > 0:
		return base.through(lnOf).times(exponent).through(expOf)
	case sign == 0 && e.sign(exponent) > 0:
		return base
	}
	return e.fail(errUndefined)
}

// remainder has the sign of b.
func (e *evaluation) remainder(n *node, a, b span) span {
	if a.isPoint() && b.isPoint() && a.low >= 0 && b.low > 0 {
		if isSmallWhole(a.low) && isSmallWhole(b.low) {
			return point(float64(int64(a.low) % int64(b.low))) // which is much faster than math.Mod
		}
		return point(math.Mod(a.low, b.low)) // which is exact
	}
	quotient := e.divide(a, b)
	if !quotient.isBetweenWholes() && e.fault == nil {
		if s, fits := join(divide, n.a, n.b).worked().rational().span(); fits {
			quotient = s
		}
	}
	count := e.floor(quotient)
	n.count = count.low
	return a.plus(b.times(count).negated())
}

func (n *node) least(a, b span) span {
	switch {
	case a.high <= b.low:
		n.chosen = n.a
		return a
	case b.high <= a.low:
		n.chosen = n.b
		return b
	}
	// The upper end moves out, since it may be a point's, which the value can reach.
	n.chosen = nil
	return span{min(a.low, b.low), math.Nextafter(min(a.high, b.high), math.Inf(1))}
}
