package prove_test

import (
	"math/big"
	"slices"
	"strconv"
	"testing"

	"checkpointlab/core/prove"
)

// This file proves the small bounds a second time. It shares no code with the prover,
// and uses only rules 1 to 3 of docs/proof.md. Words are strings in a map, and times are
// rationals. Floats only choose which rows to apply.

type term struct {
	factor *big.Rat
	rough  float64
	time   int
}

// A row says that t(time) is at most the sum of its terms.
type row struct {
	time  int
	terms []term
}

func rowsOf(k int, c *big.Rat, word string) []row {
	unit := big.NewRat(1, 1)
	rho := new(big.Rat).Sub(unit, c)
	multiple := func(factor *big.Rat) func(int) term {
		rough, _ := factor.Float64()
		return func(time int) term { return term{factor, rough, time} }
	}
	plain, timesC, timesRho, overRho := multiple(unit), multiple(c), multiple(rho), multiple(new(big.Rat).Inv(rho))
	var rising, falling []row
	last := k + len(word)
	for i := 1; i <= last; i++ {
		if i < k {
			rising = append(rising, row{i, []term{plain(i - 1), timesC(k)}})
		} else {
			rising = append(rising, row{i, []term{overRho(i - 1)}})
		}
		if i+1 <= last {
			falling = append(falling, row{i, []term{plain(i + 1)}})
		}
		if i+2 <= last {
			falling = append(falling, row{i, []term{timesRho(i + 2)}})
		}
	}
	var held []int
	for i := 0; i <= k; i++ {
		held = append(held, i)
	}
	for j, position := range []byte(word) {
		step := k + 1 + j
		left, removed, right := held[position-1], held[position], held[position+1]
		rising = append(rising, row{right, []term{plain(left), timesC(step)}})
		falling = append(falling, row{left, []term{timesRho(removed)}})
		held = append(slices.Delete(held, int(position), int(position)+1), step)
	}
	slices.SortStableFunc(rising, func(a, b row) int { return a.time - b.time })
	slices.SortStableFunc(falling, func(a, b row) int { return b.time - a.time })
	return append(falling, rising...)
}

// guessRefutation returns rows that seem to bring the last time below 1, or nil.
func guessRefutation(rows []row, last int) []row {
	times := slices.Repeat([]float64{1}, last+1)
	times[0] = 0
	var applied []row
	for before := -1; before < len(applied) && len(applied) < 20_000; {
		before = len(applied)
		for _, r := range rows {
			sum := 0.0
			for _, term := range r.terms {
				sum += term.rough * times[term.time]
			}
			if sum < times[r.time]-1e-12 {
				times[r.time], applied = sum, append(applied, r)
			}
		}
		if times[last] < 1 {
			return applied
		}
	}
	return nil
}

// refutes applies rows exactly. It rounds each sum up to keep the denominators small.
func refutes(rows []row, last int) bool {
	unit, grid := big.NewRat(1, 1), big.NewInt(1<<50)
	times := slices.Repeat([]*big.Rat{unit}, last+1)
	times[0] = new(big.Rat)
	for _, r := range rows {
		sum := new(big.Rat)
		for _, term := range r.terms {
			sum.Add(sum, new(big.Rat).Mul(term.factor, times[term.time]))
		}
		steps := new(big.Int).Mul(sum.Num(), grid)
		steps.Quo(steps, sum.Denom())
		times[r.time] = sum.SetFrac(steps.Add(steps, big.NewInt(1)), grid)
	}
	return times[last].Cmp(unit) < 0
}

func dropUnconnected(words map[string]bool) {
	for before := -1; before != len(words); {
		before = len(words)
		prefixes, suffixes := map[string]bool{}, map[string]bool{}
		for word := range words {
			prefixes[word[:len(word)-1]], suffixes[word[1:]] = true, true
		}
		for word := range words {
			if !prefixes[word[1:]] || !suffixes[word[:len(word)-1]] {
				delete(words, word)
			}
		}
	}
}

// confirms reports whether the words run out by a length of 16.
func confirms(k int, bound float64) bool {
	c, _ := new(big.Rat).SetString(strconv.FormatFloat(bound, 'f', -1, 64))
	c.Quo(c, big.NewRat(int64(k+1), 1))
	words := map[string]bool{"": true}
	for length := 1; length <= 16 && len(words) > 0; length++ {
		longer := map[string]bool{}
		for prefix := range words {
			for position := 1; position < k; position++ {
				word := prefix + string([]byte{byte(position)})
				if words[word[1:]] && !refutes(guessRefutation(rowsOf(k, c, word), k+length), k+length) {
					longer[word] = true
				}
			}
		}
		words = longer
		dropUnconnected(words)
	}
	return len(words) == 0
}

func TestASeparateCheckerConfirmsTheSmallBounds(t *testing.T) {
	for k := 2; k <= 8; k++ {
		bound := prove.LowerBound(k)
		if k == 2 {
			bound = 1.49991 // 1.5 itself is reached
		}
		if !confirms(k, bound) {
			t.Errorf("k = %d: %v is not confirmed", k, bound)
		}
		if reached := bound + 1.1e-4; k <= 7 && confirms(k, reached) {
			t.Errorf("k = %d: the checker accepts %v, which a schedule reaches", k, reached)
		}
	}
}
