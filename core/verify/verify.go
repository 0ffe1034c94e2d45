// Command verify proves the stored bounds a second time, and replays the stored schedules. Read it beside
// docs/proof.md. It shares no code with the prover, and has no floating-point number.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"math/big"
	"math/bits"
	"os"
	"slices"
	"strings"
)

type time struct{ high, low uint64 } // an integer of 128 bits

var never = time{high: 1 << 62} // above every guess

func sum(a, b time) time {
	low, carry := bits.Add64(a.low, b.low, 0)
	return time{a.high + b.high + carry, low}
}

// product returns strictly more than factor·t, for a factor in units of 2^−64.
func product(factor uint64, t time) time {
	high, low := bits.Mul64(factor, t.high)
	small, _ := bits.Mul64(factor, t.low)
	return sum(time{high, low}, time{low: small + 1})
}

func least(a, b time) time {
	if a.high < b.high || a.high == b.high && a.low < b.low {
		return a
	}
	return b
}

// impossible reports whether it can show that the rows of a word have no solution ("Ruling a word out").
func impossible(k int, c uint64, word []byte) bool {
	type merge struct{ left, save int }
	rho, last := -c, k+len(word)       // ρ = 1 − c
	growth, _ := bits.Div64(c, 0, rho) // c/ρ, rounded down
	// Merged gaps are listed by their right ends. rule3 has the first right neighbour that a checkpoint loses.
	merges, rule3, held := make([][]merge, last+1), make([]int, last+1), make([]int, k+1)
	for i := range held {
		held[i] = i
	}
	for j, p := range word {
		left, removed, right := held[p-1], held[p], held[p+1]
		merges[right] = append(merges[right], merge{left, k + 1 + j})
		rule3[left] = cmp.Or(rule3[left], removed)
		held = append(slices.Delete(held, int(p), int(p)+1), k+1+j)
	}
	guess, bound, gap := make([]time, last+1), make([]time, last+1), make([]time, last+1)
	guess[last] = time{high: 1 << 56}
	for i := last - 1; i > 0; i-- {
		guess[i] = product(rho, guess[i+1])
	}
	chains := make([]time, k*k) // chains[i*k+m] is the shortest from 0 to t(i) with m starting gaps
	for sweep := 0; sweep < 20+len(word)*len(word) && guess[last].high < never.high/16; sweep++ {
		for i := range gap {
			gap[i] = product(c, guess[i])
		}
		for i := 1; i < k; i++ { // rule 4
			bound[i] = never
			for m := range i + 1 {
				length := never
				if m > 0 {
					length = least(length, sum(chains[(i-1)*k+m-1], gap[max(i, k-(m-1))]))
				}
				for _, by := range merges[i] {
					if m <= by.left {
						length = least(length, sum(chains[by.left*k+m], gap[by.save]))
					}
				}
				chains[i*k+m], bound[i] = length, least(bound[i], length)
			}
		}
		for i := k; i <= last; i++ { // validity
			bound[i] = least(never, sum(bound[i-1], product(growth+1, bound[i-1])))
			for _, by := range merges[i] {
				bound[i] = least(bound[i], sum(bound[by.left], gap[by.save]))
			}
		}
		for i := last - 1; i > 0; i-- {
			bound[i] = least(bound[i], bound[i+1])            // order
			for _, ahead := range [...]int{i + 2, rule3[i]} { // rules 2 and 3
				if ahead != 0 && ahead <= last {
					bound[i] = least(bound[i], product(rho, bound[ahead]))
				}
			}
		}
		rose, fell := false, false
		for i := 1; i <= last; i++ {
			rose = rose || least(bound[i], guess[i]) != bound[i]
			fell = fell || least(bound[i], guess[i]) != guess[i]
		}
		if !rose || !fell {
			return !rose
		}
		guess, bound = bound, guess
	}
	return false
}

// A word overlaps with those whose prefix is its suffix. Both are numbers of words of the length before.
type word struct {
	removals       string
	prefix, suffix int
}

// proves reports whether the words run out ("All words") before they grow too long or too many.
func proves(k int, lambda *big.Rat) bool {
	c := new(big.Int).Quo(new(big.Int).Lsh(lambda.Num(), 64), new(big.Int).Mul(lambda.Denom(), big.NewInt(int64(k+1))))
	c.Add(c, big.NewInt(1))
	if c.Sign() <= 0 || c.BitLen() > 63 {
		return false // c/ρ is a factor only if c < 1/2
	}
	words, shorter := []word{}, 1
	for position := 1; position < k; position++ { // rule 1
		words = append(words, word{removals: string([]byte{byte(position)})})
	}
	for length, tested := 1, 0; length <= 400 && len(words) > 0 && len(words) < 1024<<min(k, 17); length++ {
		if length > tested+tested/8 { // leaving a length untested only keeps words
			tested = length
			words = slices.DeleteFunc(words, func(w word) bool { return impossible(k, c.Uint64(), []byte(w.removals)) })
		}
		for before := -1; before != len(words); {
			before = len(words)
			starts, ends := make([]bool, shorter), make([]bool, shorter)
			for _, w := range words {
				starts[w.prefix], ends[w.suffix] = true, true
			}
			words = slices.DeleteFunc(words, func(w word) bool { return !starts[w.suffix] || !ends[w.prefix] })
		}
		starting, longer := make([][]int, shorter), []word{}
		for i, w := range words {
			starting[w.prefix] = append(starting[w.prefix], i)
		}
		for i, w := range words {
			for _, j := range starting[w.suffix] {
				longer = append(longer, word{w.removals + words[j].removals[length-1:], i, j})
			}
		}
		words, shorter = longer, len(words)
	}
	return len(words) == 0
}

// discrepancy repeats a period of steps "position@time", the last at time γ, until what is held repeats too.
func discrepancy(k int, steps []string) *big.Rat {
	held, scale := slices.Repeat([]*big.Rat{new(big.Rat)}, k+1), big.NewRat(1, 1)
	for ; ; scale = held[k] {
		before, shares := slices.Clone(held), []*big.Rat{}
		for _, step := range steps {
			position, now := 0, new(big.Rat)
			_, err := fmt.Sscanf(step, "%d@%v", &position, now)
			require(err == nil && position >= 1 && position <= k && now.Sign() > 0, k, "cannot read "+step)
			held = append(slices.Delete(held, position, position+1), now.Mul(now, scale))
			for i := range k {
				shares = append(shares, new(big.Rat).Quo(new(big.Rat).Sub(held[i+1], held[i]), now))
			}
		}
		require(held[k].Cmp(scale) > 0 && slices.MinFunc(shares, (*big.Rat).Cmp).Sign() >= 0, k, "time must advance")
		gamma := new(big.Rat).Quo(held[k], scale)
		if slices.EqualFunc(held, before, func(a, b *big.Rat) bool { return a.Cmp(new(big.Rat).Mul(gamma, b)) == 0 }) {
			return new(big.Rat).Mul(slices.MaxFunc(shares, (*big.Rat).Cmp), big.NewRat(int64(k+1), 1))
		}
	}
}

func require(holds bool, k int, otherwise string) {
	if !holds {
		log.Fatalf("k = %d: %s", k, otherwise)
	}
}

// entry returns the rest of the line that begins with k.
func entry(file string, k int) string {
	text, err := os.ReadFile("core/prove/" + file)
	_, rest, found := strings.Cut(string(text), fmt.Sprintf("\n%d ", k))
	require(err == nil && found, k, "cannot find its line in "+file)
	return strings.Split(rest, "\n")[0]
}

func main() {
	from, to := flag.Int("from", 2, "the least k"), flag.Int("to", 13, "the largest k")
	flag.Parse()
	for k := *from; k <= *to; k++ {
		lower, ok := new(big.Rat).SetString(entry("bounds.txt", k))
		upper := discrepancy(k, strings.Fields(entry("schedules.txt", k)))
		require(ok && lower.Cmp(upper) < 0, k, "the bound is not a number below the schedule's discrepancy")
		require(k > 16 || new(big.Rat).Sub(upper, lower).Cmp(big.NewRat(1, 1e6)) <= 0, k, "its gap is over 1e-6")
		require(proves(k, lower), k, "the bound is not proved")
		above := upper.Add(upper, big.NewRat(1, 2e9)) // so that it is printed rounded up
		fmt.Printf("k = %d: %s < optimum < %s\n", k, entry("bounds.txt", k), above.FloatString(9))
	}
}
