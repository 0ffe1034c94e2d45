package words

import (
	"math"
	"math/bits"

	"checkpointlab/core/internal/cycle"
)

// Times are integers in units of 2^−60 of a word's last time, which leaves the oldest
// times of a long word enough digits. Factors are in units of 2^−62, and below 2.01.
const (
	lastTime = 1 << 60
	one      = 1 << 62
)

// times returns factor·time, rounded up. The time is at most lastTime.
func times(factor, time uint64) uint64 {
	high, _ := bits.Mul64(factor, time<<2)
	return high + 1
}

// factors are the coefficients of the rows.
type factors struct {
	share  uint64 // c, the longest gap as a share of the time
	rest   uint64 // ρ = 1 − c, exactly
	growth uint64 // c/ρ, rounded up: the most that time grows from one save to the next
}

// factorsFor picks a c just above bound/(k+1), for a bound up to 2. A schedule that
// meets the bound also meets that c. It starts from the next float64, to cover a bound
// that was rounded down when it was read from a decimal.
func factorsFor(k int, bound float64) factors {
	share := uint64(math.Nextafter(bound, 3)*one)/uint64(k+1) + 1
	rest := one - share
	growth, _ := bits.Div64(share>>2, share<<62, rest)
	return factors{share, rest, growth + 1}
}

// A row says t(right) ≤ t(left) + factor·t(step).
type row struct {
	right, left, step int32
	factor            uint64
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
	upper []uint64

	merges []row
	held   []int32
	place  []int32
	chains []chain
}

func newSystem(k int, f factors) *system {
	return &system{factors: f, k: k, held: make([]int32, k+1), chains: make([]chain, k)}
}

// load sets up the rows of a word, and bounds every time by the last.
func (s *system) load(word []byte) {
	k, last := s.k, s.k+len(word)
	s.upper, s.ahead, s.place = cycle.Resize(s.upper, last+1), cycle.Resize(s.ahead, last+1), cycle.Resize(s.place, last+1)
	s.merges, s.rows = cycle.Resize(s.merges, len(word)), cycle.Resize(s.rows, last+len(word))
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
		s.merges[j] = row{right, left, step, s.share}
		place[right]++
		copy(held[position:], held[position+1:])
		held[k] = step
	}

	next := int32(0)
	for i := int32(1); int(i) <= last; i++ {
		if int(i) < k {
			rows[next] = row{i, i - 1, int32(k), s.share}
		} else {
			rows[next] = row{i, i - 1, i - 1, s.growth}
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
func (s *system) inherit(prefix, suffix []packed, firstRemoved int) {
	upper := s.upper[1:]
	for i, bound := range suffix {
		if i+1 >= firstRemoved {
			i++
		}
		upper[i] = bound.time()
	}
	scale := upper[len(prefix)-1] * (one / lastTime)
	for i, bound := range prefix {
		upper[i] = min(upper[i], times(scale, bound.time()))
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
	before := uint64(0) // the sums may wrap around, which at worst keeps a word
	for range e.sweeps {
		later := upper[last-1]
		sum := later
		for i := last - 2; i > 0; i-- {
			later = min(later, upper[i], times(rest, upper[ahead[i]]))
			upper[i] = later
			sum += later
		}
		if before-sum <= e.settled {
			return false
		}
		before = sum
		s.lowerByOldGaps()
		for i := range s.rows {
			r := &s.rows[i]
			upper[r.right] = min(upper[r.right], upper[r.left]+times(r.factor, upper[r.step]))
		}
		if upper[last] < lastTime {
			return true
		}
	}
	return false
}
