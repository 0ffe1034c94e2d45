package typed

import "math"

// A span is what is known of a value: it equals both ends if they are the same, and else lies strictly
// between them. The ends may be infinite. They are NaN if nothing is known.
type span struct{ low, high float64 }

// largestWhole is where float64 stops having every whole number.
const largestWhole = 1 << 53

func point(x float64) span { return span{x, x} }

func (s span) isPoint() bool { return s.low == s.high }
func (s span) negated() span { return span{-s.high, -s.low} }

// isBetweenWholes reports whether no whole number lies strictly between the ends.
func (s span) isBetweenWholes() bool {
	return s.isPoint() || s.high <= math.Floor(s.low)+1 && math.Abs(s.low) < largestWhole
}

func isSmallWhole(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < largestWhole }

// rounded returns the span of a result that is not 0, given its nearest float64 and the sign of the rest.
func rounded(nearest, rest float64) span {
	const tiny = 1e-200 // far enough above underflow for the rest to have its sign
	switch {
	case math.Signbit(nearest):
		return rounded(-nearest, -rest).negated()
	case nearest < tiny:
		return span{0, 2 * tiny}
	case nearest > math.MaxFloat64:
		return span{math.MaxFloat64, nearest}
	case rest > 0:
		return span{nearest, math.Nextafter(nearest, math.Inf(1))}
	case rest < 0:
		return span{math.Nextafter(nearest, 0), nearest}
	}
	return point(nearest)
}

// roughly returns the span of a result that is not 0, from a function whose last digits may be wrong.
func roughly(x float64) span {
	const margin = 1e-14 // 45 units in the last place or more, where math.Log and math.Exp lose about one
	a, b := rounded(x*(1-margin), 0), rounded(x*(1+margin), 0)
	return span{min(a.low, b.low), max(a.high, b.high)}
}

func sumOf(a, b float64) span {
	sum := a + b
	if isSmallWhole(a) && isSmallWhole(b) && isSmallWhole(sum) {
		return point(sum)
	}
	part := sum - a
	rest := (a - (sum - part)) + (b - part) // Knuth's exact error of a sum
	if sum == 0 {
		return point(0)
	}
	return rounded(sum, rest)
}

func productOf(a, b float64) span {
	product := float64(a * b)
	switch {
	case a == 0 || b == 0:
		return point(0)
	case isSmallWhole(a) && isSmallWhole(b) && isSmallWhole(product):
		return point(product)
	}
	return rounded(product, math.FMA(a, b, -product))
}

func quotientOf(a, b float64) span {
	quotient := a / b
	switch back := productOf(quotient, b); {
	case a == 0 || back == point(a):
		return point(quotient)
	case back.low >= a == (b > 0):
		return rounded(quotient, -1)
	}
	return rounded(quotient, 1)
}

func rootOf(a float64) span {
	if a == 0 {
		return point(0)
	}
	root := math.Sqrt(a)
	return rounded(root, math.FMA(-root, root, a))
}

func lnOf(a float64) span {
	if a == 1 {
		return point(0)
	}
	return roughly(math.Log(a))
}

func expOf(a float64) span {
	if a == 0 {
		return point(1)
	}
	// Some systems' math.Exp overflows early.
	const largest = 700
	return span{roughly(math.Exp(min(a, largest))).low, roughly(math.Exp(a)).high}
}

// through applies a rising function.
func (s span) through(f func(float64) span) span {
	if s.isPoint() {
		return f(s.low)
	}
	return span{f(s.low).low, f(s.high).high}
}

// corners applies an operation that has its least and its greatest value at the ends of the spans.
func corners(f func(a, b float64) span, a, b span) span {
	result := f(a.low, b.low)
	if a.isPoint() && b.isPoint() {
		return result
	}
	for _, other := range [...]span{f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)} {
		result = span{min(result.low, other.low), max(result.high, other.high)}
	}
	return result
}

func (s span) plus(t span) span {
	if s.isPoint() && t.isPoint() {
		return sumOf(s.low, t.low)
	}
	return span{sumOf(s.low, t.low).low, sumOf(s.high, t.high).high}
}

func (s span) times(t span) span { return corners(productOf, s, t) }

// over divides by a span that does not hold 0.
func (s span) over(t span) span {
	if t.low < 0 {
		s, t = s.negated(), t.negated()
	}
	t.low = math.Abs(t.low) // an end of -0 would turn the sign
	return corners(quotientOf, s, t)
}

// toThe raises a span to a whole power from 0.
func (s span) toThe(n uint64) span {
	result := point(1)
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = result.times(s)
		}
		if n > 1 {
			s = s.times(s)
		}
	}
	return result
}
