package words

import (
	"math"

	"checkpointlab/core/internal/cycle"
)

// Times are integers in units of 2^−30 of a word's last time, and factors are in units
// of 2^−32. No factor exceeds 3.01, so no sum of products overflows 64 bits.
const (
	lastTime   = 1 << 30
	factorBits = 32
	one        = 1 << factorBits
	roundUp    = one - 1
)

// factors are the coefficients of the rows.
type factors struct {
	share  uint64 // c, the longest gap as a share of the time
	rest   uint64 // ρ = 1 − c, exactly
	growth uint64 // 1/ρ, rounded up
}

// factorsFor picks a c just above bound/(k+1), for a bound up to 2. A schedule that
// meets the bound also meets that c. The added unit covers a bound that was rounded
// down when it was read from a decimal.
func factorsFor(k int, bound float64) factors {
	share := (uint64(math.Ceil(bound*one))+1)/uint64(k+1) + 1
	rest := one - share
	return factors{share, rest, math.MaxUint64/rest + 1}
}

// A row says t(right) ≤ ofLeft·t(left) + ofStep·t(step).
type row struct {
	right, left, step int32
	ofLeft, ofStep    uint64
}

// A system is the rows of one word. Its buffers are reused for the next word.
type system struct {
	factors
	k int
	// rows are sorted by right, so that one pass carries a change to the last time.
	rows []row
	// t(i) ≤ ρ·t(ahead[i]). That is i+2 by rule 2, or i+1 where rule 3 says more.
	ahead []int32
	// upper[i] bounds t(i) in every solution that ends at lastTime.
	upper []uint32

	merges []row
	held   []int32
	place  []int32
}

// load sets up the rows of a word, and bounds every time by the last.
func (s *system) load(word []byte) {
	k, last := s.k, s.k+len(word)
	s.upper, s.ahead, s.place = cycle.Resize(s.upper, last+1), cycle.Resize(s.ahead, last+1), cycle.Resize(s.place, last+1)
	s.held, s.merges, s.rows = cycle.Resize(s.held, k+1), cycle.Resize(s.merges, len(word)), cycle.Resize(s.rows, last+len(word))
	upper, ahead, place, held, rows := s.upper, s.ahead, s.place, s.held, s.rows
	for i := range upper {
		upper[i], ahead[i], place[i] = lastTime, int32(i+2), 0
	}
	upper[0] = 0
	for i := range held {
		held[i] = int32(i)
	}
	for j, letter := range word {
		position, step := int(letter), int32(k+1+j)
		left, removed, right := held[position-1], held[position], held[position+1]
		ahead[left] = min(ahead[left], removed)
		s.merges[j] = row{right, left, step, one, s.share}
		place[right]++
		copy(held[position:], held[position+1:])
		held[k] = step
	}

	next := int32(0)
	for i := int32(1); int(i) <= last; i++ {
		if int(i) < k {
			rows[next] = row{i, i - 1, int32(k), one, s.share}
		} else {
			rows[next] = row{i, i - 1, 0, s.growth, 0}
		}
		next, place[i] = next+1+place[i], next+1
	}
	for _, merge := range s.merges {
		rows[place[merge.right]] = merge
		place[merge.right]++
	}
}

// inherit lowers the bounds to those found for the word without its last removal and
// without its first. Both lists leave out t(0). The suffix never held the checkpoint
// that the first removal takes, and the prefix's times are shares of the last but one.
func (s *system) inherit(prefix, suffix []uint32, firstRemoved int) {
	upper := s.upper[1:]
	copy(upper, suffix[:firstRemoved-1])
	copy(upper[firstRemoved:], suffix[firstRemoved-1:])
	scale := uint64(upper[len(prefix)-1])
	for i, bound := range prefix {
		upper[i] = min(upper[i], uint32((uint64(bound)*scale+lastTime-1)/lastTime))
	}
}

// An effort says when to give up on ruling a word out. Giving up only keeps the word,
// so it cannot make a proof wrong.
type effort struct {
	sweeps int
	// settled is the fall in the sum of the bounds that is too small to go on for.
	settled uint64
}

// impossible lowers the bounds by the rows, always rounding up. If the last time falls
// below what it was taken to be, the rows have no solution.
func (s *system) impossible(e effort) bool {
	upper, ahead, rest := s.upper, s.ahead, s.rest
	last := len(upper) - 1
	before := uint64(math.MaxUint64)
	for range e.sweeps {
		later := uint64(upper[last-1])
		sum := later
		for i := last - 2; i > 0; i-- {
			later = min(later, uint64(upper[i]), (rest*uint64(upper[ahead[i]])+roundUp)>>factorBits)
			upper[i] = uint32(later)
			sum += later
		}
		if before-sum <= e.settled {
			return false
		}
		before = sum
		for i := range s.rows {
			r := &s.rows[i]
			limit := (r.ofLeft*uint64(upper[r.left]) + r.ofStep*uint64(upper[r.step]) + roundUp) >> factorBits
			upper[r.right] = uint32(min(uint64(upper[r.right]), limit))
		}
		if upper[last] < lastTime {
			return true
		}
	}
	return false
}
