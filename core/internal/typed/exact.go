package typed

import (
	"maps"
	"math"
)

// A fraction is in lowest terms, with a denominator above 0. The zero value stands
// for a number that is no fraction or too large for one, and so does any result from it.
type fraction struct{ numerator, denominator int64 }

var one = fraction{1, 1}

// reduced returns (a·b + c·d) / (e·f).
func reduced(a, b, c, d, e, f int64) fraction {
	fits := func(x, y int64) bool { return math.Abs(float64(x)*float64(y)) < 1<<61 }
	if !fits(a, b) || !fits(c, d) || !fits(e, f) || e*f == 0 {
		return fraction{}
	}
	numerator, denominator := a*b+c*d, e*f
	divisor := gcd(numerator, denominator)
	if denominator < 0 {
		divisor = -divisor
	}
	return fraction{numerator / divisor, denominator / divisor}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

func (x fraction) plus(y fraction) fraction {
	return reduced(x.numerator, y.denominator, y.numerator, x.denominator, x.denominator, y.denominator)
}

func (x fraction) times(y fraction) fraction {
	return reduced(x.numerator, y.numerator, 0, 0, x.denominator, y.denominator)
}

func (x fraction) toThe(n int64) fraction {
	if n < 0 {
		x, n = reduced(x.denominator, 1, 0, 0, x.numerator, 1), -n
	}
	switch n {
	case 0:
		return one
	case 1:
		return x
	}
	return x.times(x).toThe(n / 2).times(x.toThe(n % 2))
}

func (x fraction) span() (s span, fits bool) {
	fits = x.denominator > 0 && max(x.numerator, -x.numerator, x.denominator) <= largestWhole
	if !fits {
		return span{}, false
	}
	return quotientOf(float64(x.numerator), float64(x.denominator)), true
}

// A product is an exact value: a fraction times powers of factors, such as 3·2^(1/2) or ln(3)·ln(2)^-1.
// If the fraction is the zero value, the value has no such form.
type product struct {
	fraction
	powers map[factor]fraction
}

// A factor is a number or its logarithm, or else φ or π, which symbol tells apart.
type factor struct {
	number fraction
	isLog  bool
	symbol float64
}

// rational returns the value if it is a fraction.
func (p product) rational() fraction {
	if len(p.powers) > 0 && p.numerator != 0 {
		return fraction{}
	}
	return p.fraction
}

// with multiplies by a power of a factor. It moves the whole part of a number's power into the fraction.
func (p product) with(f factor, power fraction) product {
	powers := map[factor]fraction{}
	maps.Copy(powers, p.powers)
	if before, has := powers[f]; has {
		power = power.plus(before)
	}
	if power.denominator == 0 {
		return product{}
	}
	if !f.isLog && f.symbol == 0 {
		rest := (power.numerator%power.denominator + power.denominator) % power.denominator
		p.fraction = p.fraction.times(f.number.toThe((power.numerator - rest) / power.denominator))
		power.numerator = rest
	}
	powers[f] = power
	if power.numerator == 0 {
		delete(powers, f)
	}
	return product{p.fraction, powers}
}

func (p product) times(q product) product {
	p.fraction = p.fraction.times(q.fraction)
	for f, power := range q.powers {
		p = p.with(f, power)
	}
	return p
}

func (p product) toThe(exponent fraction) product {
	result := product{fraction: one}
	switch {
	case p.denominator == 0 || exponent.denominator == 0 || exponent.denominator > 1 && p.numerator <= 0:
		return product{}
	case exponent.denominator == 1:
		result.fraction = p.fraction.toThe(exponent.numerator)
	default:
		for prime, count := range p.primes() {
			result = result.with(factor{number: fraction{prime, 1}}, exponent.times(fraction{count, 1}))
		}
	}
	for f, power := range p.powers {
		result = result.with(f, power.times(exponent))
	}
	return result
}

// primes returns the power of each prime in a fraction above 0. A large factor may stay unsplit,
// which can only leave a value undecided.
func (x fraction) primes() map[int64]int64 {
	const largestTried = 1 << 13
	counts := map[int64]int64{}
	for i, n := range []int64{x.numerator, x.denominator} {
		sign := int64(1 - 2*i)
		for prime := int64(2); prime*prime <= n && prime < largestTried; prime++ {
			for ; n%prime == 0; n /= prime {
				counts[prime] += sign
			}
		}
		if n > 1 {
			counts[n] += sign
		}
	}
	return counts
}

// logarithm writes ln(8) as 3·ln(2), and ln(1/9) as -2·ln(3).
func logarithm(x fraction) product {
	if x.numerator <= 0 {
		return product{}
	}
	if x == one {
		return product{fraction: fraction{0, 1}}
	}
	primes, power, base := x.primes(), int64(0), one
	for _, count := range primes {
		power = gcd(power, count)
	}
	if x.numerator < x.denominator {
		power = -power
	}
	for prime, count := range primes {
		base = base.times(fraction{prime, 1}.toThe(count / power))
	}
	return product{fraction{power, 1}, map[factor]fraction{{number: base, isLog: true}: one}}
}

func (p product) plus(q product) product {
	switch {
	case p.fraction == fraction{0, 1}:
		return q
	case q.fraction == fraction{0, 1}:
		return p
	case maps.Equal(p.powers, q.powers):
		return product{p.fraction.plus(q.fraction), p.powers}
	}
	// Logarithms to one base add up to that of a product, as in log2(6) - log2(3).
	for _, unit := range []product{{fraction: one}, logarithm(fraction{2, 1}).toThe(minusOne)} {
		inUnits := func(x product) fraction { return x.times(unit.toThe(minusOne)).exponential() }
		if sum := logarithm(inUnits(p).times(inUnits(q))); sum.denominator != 0 {
			return sum.times(unit)
		}
	}
	return product{}
}

var minusOne = fraction{-1, 1}

// exponential returns e to the power of a whole multiple of a logarithm.
func (p product) exponential() fraction {
	for f, power := range p.powers {
		if f.isLog && power == one && len(p.powers) == 1 && p.denominator == 1 {
			return f.number.toThe(p.numerator)
		}
	}
	return fraction{}
}

// product returns the exact value of a node's last evaluation.
func (n *node) product() product {
	if n.value.isPoint() && isSmallWhole(n.value.low) {
		return product{fraction: fraction{int64(n.value.low), 1}}
	}
	if mantissa, exponent := math.Frexp(n.value.low); n.value.isPoint() {
		digits := reduced(int64(mantissa*largestWhole), 1, 0, 0, largestWhole, 1)
		return product{fraction: digits.times(fraction{2, 1}.toThe(int64(exponent)))}
	}
	return n.worked()
}

// worked applies a node's operation to the exact values of its parts.
func (n *node) worked() product {
	switch {
	case n.operation == constant:
		return n.exact
	case n.chosen != nil:
		return n.chosen.product()
	}
	a, b := n.a.product(), product{}
	if n.b != nil && a.denominator != 0 {
		b = n.b.product()
	}
	minus := func(count float64) product { return a.plus(b.times(whole(-count).product())) }
	ln2 := func() product { return logarithm(fraction{2, 1}) }
	switch op := n.operation; {
	case a.denominator == 0:
	case op == add:
		return a.plus(b)
	case op == subtract:
		return minus(1)
	case op == remainder:
		return minus(n.count)
	case op == multiply:
		return a.times(b)
	case op == divide:
		return a.times(b.toThe(minusOne))
	case op == raise && len(b.powers) > 0: // as in 2^log2(k)
		return product{fraction: b.times(logarithm(a.rational())).exponential()}
	case op == raise:
		return a.toThe(b.fraction)
	case op == squareRoot:
		return a.toThe(fraction{1, 2})
	case op == ln:
		return logarithm(a.rational())
	case op == log2:
		return logarithm(a.rational()).times(ln2().toThe(minusOne))
	case minus(1).fraction == fraction{0, 1}: // min or max of equal values
		return a
	}
	return product{}
}
