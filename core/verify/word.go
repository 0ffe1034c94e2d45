package main

import "slices"

// These limits keep the guesses precise, and all sums far from overflow. Reaching one only keeps a word.
var (
	// The guess for a word's last save is kept in this range.
	leastLastGuess, mostLastGuess = powerOfTwo(114), powerOfTwo(120)
	// A sweep gives up when a bound reaches ceiling. The guesses are in order, so none is above mostLastGuess, and a
	// chain has fewer than 32 gaps of c·guess, with c < 1/2, so it is below 2^124. No term of a sum is above ceiling.
	ceiling = powerOfTwo(126)
)

// A merge is the gap that a removal leaves. It starts at t(left), and was made by the save at t(save).
type merge struct{ left, save int }

// rows holds one word's rows, and the numbers of a sweep over them. Index i stands for the time t(i):
// t(0) is 0, t(1) to t(k) are held before the word, and t(k+1) to t(last) are its saves.
type rows struct {
	factors
	k, last int

	// merges[i] are the merged gaps that end at t(i).
	merges [][]merge
	// firstLost[i] is the first right neighbour that t(i) loses, or 0. Later ones give weaker rows by rule 3.
	firstLost []int

	// The guesses are positive and in order, and otherwise anything. They are kept from one word to the next,
	// which is mostly much like it.
	guess []time
	// longestGap[i] is c·guess[i].
	longestGap []time
	// No solution that stays within the guesses has a t(i) above bound[i].
	bound []time
	// chains[i][m] is the length of the shortest chain from 0 to t(i) with m starting gaps. chains[0][0] is 0.
	chains [][]time
}

func newRows(k int, f factors, length int) *rows {
	last := k + length
	r := &rows{
		factors: f, k: k, last: last, merges: make([][]merge, last+1), firstLost: make([]int, last+1),
		guess: make([]time, last+1), longestGap: make([]time, last+1), bound: make([]time, last+1),
	}
	for i := range k {
		r.chains = append(r.chains, make([]time, i+1))
	}
	r.guessAfresh()
	return r
}

// load plays a word's removals, and notes the merges and neighbours that its rows speak of.
func (r *rows) load(word []byte) {
	for i := range r.merges {
		r.merges[i] = r.merges[i][:0]
	}
	clear(r.firstLost)
	held := make([]int, 0, largestK+1)
	for i := 0; i <= r.k; i++ {
		held = append(held, i)
	}
	for j, removal := range word {
		position, save := int(removal), r.k+1+j
		left, removed, right := held[position-1], held[position], held[position+1]
		r.merges[right] = append(r.merges[right], merge{left, save})
		if r.firstLost[left] == 0 {
			r.firstLost[left] = removed
		}
		held = append(slices.Delete(held, position, position+1), save)
	}
}

// rulesOut reports whether it can show, in so many sweeps, that the rows of a word have no solution.
//
// Suppose that they have one. Scale it until no time is above its guess, and one time is equal to its guess. A sweep
// then bounds each time. So if every bound is below its guess, that one time is below itself, and there is no solution.
func (r *rows) rulesOut(word []byte, mostSweeps int) bool {
	r.load(word)
	for range mostSweeps {
		r.bringGuessesInRange()
		if !r.sweep() {
			return false
		}
		belowTheirGuesses := 0
		for i := 1; i <= r.last; i++ {
			if r.bound[i].isBelow(r.guess[i]) {
				belowTheirGuesses++
			}
		}
		// The bounds are positive and in order, so they can serve as the next guesses.
		copy(r.guess, r.bound)
		if belowTheirGuesses == r.last {
			return true
		}
		if belowTheirGuesses == 0 {
			return false // further sweeps would lower no bound either
		}
	}
	return false
}

func (r *rows) bringGuessesInRange() {
	if mostLastGuess.isBelow(r.guess[r.last]) {
		r.guessAfresh()
	}
	for r.guess[r.last].isBelow(leastLastGuess) {
		for i, guess := range r.guess {
			r.guess[i] = guess.plus(guess)
		}
	}
}

// guessAfresh guesses that each save comes as late as it can.
func (r *rows) guessAfresh() {
	r.guess[r.last] = leastLastGuess
	for i := r.last - 1; i >= 1; i-- {
		r.guess[i] = r.rho.of(r.guess[i+1])
	}
}

// sweep bounds each time, on the assumption that none is above its guess. It returns false if it had to give up.
func (r *rows) sweep() bool {
	for i := 1; i <= r.last; i++ {
		r.longestGap[i] = r.c.of(r.guess[i])
	}
	r.boundByChains()
	if !r.boundByValidity() {
		return false
	}
	r.boundByLaterTimes()
	return true
}

// boundByChains is step 1 of a sweep: for i < k, t(i) is at most the length of any chain from 0 to t(i).
// The row t(i) ≤ t(i−1) + c·t(k) needs no code of its own, since a chain to t(i−1) can always go on by that gap.
func (r *rows) boundByChains() {
	for i := 1; i < r.k; i++ {
		chains := r.chains[i]
		// A chain may end with the starting gap i. If m starting gaps come before it, rule 4 counts c·t(max(i, k − m)).
		chains[0] = noChain
		for m, shorter := range r.chains[i-1] {
			chains[m+1] = extended(shorter, r.longestGap[max(i, r.k-m)])
		}
		// Or it may end with a merged gap, which is at most c·t(save).
		for _, gap := range r.merges[i] {
			for m, shorter := range r.chains[gap.left] {
				chains[m] = earlier(chains[m], extended(shorter, r.longestGap[gap.save]))
			}
		}
		// The chain of i starting gaps always exists, so the bound is never noChain.
		r.bound[i] = chains[i]
		for _, length := range chains {
			r.bound[i] = earlier(r.bound[i], length)
		}
	}
}

// noChain stands for the length of a chain that does not exist. It is above the length of every real one.
var noChain = ceiling

func extended(chain, gap time) time {
	if chain == noChain {
		return noChain
	}
	return chain.plus(gap)
}

// boundByValidity is step 2 of a sweep, from t(k) upwards. It returns false if a bound reaches the ceiling.
func (r *rows) boundByValidity() bool {
	for i := r.k; i <= r.last; i++ {
		// t(i) ≤ t(i−1)/ρ
		previous := r.bound[i-1]
		bound := previous.plus(r.growth.of(previous))
		// t(i) ≤ t(left) + c·t(save)
		for _, gap := range r.merges[i] {
			bound = earlier(bound, r.bound[gap.left].plus(r.longestGap[gap.save]))
		}
		if !bound.isBelow(ceiling) {
			return false
		}
		r.bound[i] = bound
	}
	return true
}

// boundByLaterTimes is step 3 of a sweep, from the last time downwards.
func (r *rows) boundByLaterTimes() {
	for i := r.last - 1; i >= 1; i-- {
		// Order: t(i) ≤ t(i+1)
		bound := earlier(r.bound[i], r.bound[i+1])
		// Rule 2: t(i) ≤ ρ·t(i+2)
		if i+2 <= r.last {
			bound = earlier(bound, r.rho.of(r.bound[i+2]))
		}
		// Rule 3: t(left) ≤ ρ·t(removed)
		if removed := r.firstLost[i]; removed != 0 {
			bound = earlier(bound, r.rho.of(r.bound[removed]))
		}
		r.bound[i] = bound
	}
}
