package search

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"checkpointlab/core"
	"checkpointlab/core/internal/numeric"
)

// A levelList describes a ruler pattern of period 2^len: step i removes position
// levels[e], where 2^e is the largest power of two dividing i, and the last step
// removes the oldest. Binary's list is k/2+1, k/4+1, …
type levelList []int

func (levels levelList) pattern(into core.Pattern) core.Pattern {
	into = into[:0]
	for i := 1; i < 1<<len(levels); i++ {
		into = append(into, levels[bits.TrailingZeros(uint(i))])
	}
	return append(into, 1)
}

// levelsOf is the inverse of pattern.
func levelsOf(ruler core.Pattern, into levelList) levelList {
	into = into[:0]
	for i := 1; i < len(ruler); i *= 2 {
		into = append(into, ruler[i-1])
	}
	return into
}

// geometricLevels returns the list of a given depth that is best if the step times
// grow geometrically. It bisects for the least share of the present time to which k
// checkpoints can keep every interval.
func geometricLevels(k, depth int) levelList {
	const bisections = 40
	counts := make([]int, depth+1)
	low, high := 1/float64(k+1), 0.99
	for range bisections {
		if share := (low + high) / 2; countLevels(share, counts) <= k {
			high = share
		} else {
			low = share
		}
	}
	countLevels(high, counts)
	levels, position := make(levelList, depth), k+1
	for e := range levels {
		position -= counts[e]
		levels[e] = min(max(position, 1), k)
	}
	return levels
}

// countLevels works out how many checkpoints keep every interval within a share of the
// present time. counts[e] is how many are held 2^e steps apart: they have to stay so
// until they are old enough for every second one to be removed. It returns the sum.
func countLevels(share float64, counts []int) int {
	rate := -math.Log1p(-share) // time grows by e^rate a step
	age, total := 0.0, 0
	for e := range counts {
		spacing := float64(int(1) << e)
		// merged is the length of the interval that a removal leaves, divided by the
		// removed checkpoint's time. At the last level that interval starts at time 0.
		merged := numeric.Exp(rate * spacing)
		if e < len(counts)-1 {
			merged -= 1 / merged
		}
		oldEnough := math.Log(merged/share) / rate
		counts[e] = max(1, int(math.Ceil((oldEnough-age)/spacing)))
		age += float64(counts[e]) * spacing
		total += counts[e]
	}
	return total
}

// startingLevels gives each lane a depth near Recursive's ⌊lg k⌋ − 1.
func startingLevels(k, lane, maxLength int) levelList {
	depth := bits.Len(uint(k)) - 2 + [...]int{0, 1, -1}[lane%3]
	return geometricLevels(k, min(max(depth, 0), bits.Len(uint(maxLength))-1))
}

// nudge moves one to three levels by one position.
func (levels levelList) nudge(k int, random *rand.Rand) {
	if len(levels) == 0 {
		return
	}
	for range 1 + random.IntN(3) {
		e := random.IntN(len(levels))
		levels[e] = min(max(levels[e]+randomSign(random), 1), k)
	}
}
