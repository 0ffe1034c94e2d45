package main

import (
	"errors"
	"math/big"
	"math/bits"
)

// A time is a whole number of 128 bits. Only the ratios of times matter, so it has no unit.
type time struct{ high, low uint64 }

// powerOfTwo returns 2^exponent, for an exponent from 64 to 127.
func powerOfTwo(exponent int) time { return time{high: 1 << (exponent - 64)} }

func (a time) isBelow(b time) bool {
	_, borrow := bits.Sub64(a.low, b.low, 0)
	_, borrow = bits.Sub64(a.high, b.high, borrow)
	return borrow == 1 // a − b is negative
}

func earlier(a, b time) time {
	if a.isBelow(b) {
		return a
	}
	return b
}

// plus is exact. The comment on [ceiling] says why no sum overflows.
func (a time) plus(b time) time {
	low, carry := bits.Add64(a.low, b.low, 0)
	high, _ := bits.Add64(a.high, b.high, carry)
	return time{high, low}
}

// A fraction is a number from 0 to below 1, in units of 2^−64.
type fraction uint64

// of returns f·t, rounded up. The result is never 0.
func (f fraction) of(t time) time {
	high, low := bits.Mul64(uint64(f), t.high)
	roundedDown, _ := bits.Mul64(uint64(f), t.low)
	return time{high, low}.plus(time{low: roundedDown + 1})
}

// factors are the numbers that the rows multiply by.
type factors struct {
	// c is just above λ/(k+1). A run that is valid for λ is valid for this c, and the whole argument is about this c.
	c fraction
	// rho is exactly 1 − c.
	rho fraction
	// growth is c/ρ, rounded up, so that t/ρ ≤ t + growth·t.
	growth fraction
}

func factorsFor(k int, lambda *big.Rat) (factors, error) {
	one := new(big.Int).Lsh(big.NewInt(1), 64)
	share := product(lambda, big.NewRat(1, int64(k+1)))
	c := aboveQuotient(new(big.Int).Mul(share.Num(), one), share.Denom())
	rho := new(big.Int).Sub(one, c)
	if share.Sign() <= 0 || c.Cmp(rho) >= 0 {
		return factors{}, errors.New("c must lie between 0 and 1/2, or c/ρ is no fraction")
	}
	growth := aboveQuotient(new(big.Int).Mul(c, one), rho)
	return factors{fraction(c.Uint64()), fraction(rho.Uint64()), fraction(growth.Uint64())}, nil
}

// aboveQuotient returns the least whole number above a/b.
func aboveQuotient(a, b *big.Int) *big.Int {
	roundedDown := new(big.Int).Quo(a, b)
	return roundedDown.Add(roundedDown, big.NewInt(1))
}
