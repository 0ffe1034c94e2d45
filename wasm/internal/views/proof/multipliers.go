package proof

import (
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/form"
)

// A share is c, the bound divided by k + 1, as an exact fraction.
type share struct{ numerator, denominator uint64 }

func shareOf(k int, bound float64) share {
	// A bound is below 2, so its 17 digits fit.
	numerator, _ := strconv.ParseUint(strings.Replace(form.Digits(bound), ".", "", 1), 10, 64)
	return share{numerator, uint64(k+1) * uint64(math.Pow10(decimalsOf(bound)))}
}

// times returns c·n, rounded down, and whether that is exact.
func (c share) times(n int64) (product int64, isExact bool) {
	high, low := bits.Mul64(uint64(max(n, -n)), c.numerator)
	quotient, remainder := bits.Div64(high, low, c.denominator)
	if n >= 0 {
		return int64(quotient), remainder == 0
	}
	if remainder != 0 {
		quotient++
	}
	return -int64(quotient), remainder == 0
}

// A coefficient is plain + c·ofShare.
type coefficient struct{ plain, ofShare int64 }

// A contradiction is a sum of rows, each brought to the form "… ≤ 0" and multiplied by its multiplier/denominator.
// No time has a negative coefficient in it, and the last save has a positive one. So the rows cannot all hold.
type contradiction struct {
	rows        []prove.Row
	multipliers []int64
	denominator int64
	// sum has a coefficient for each time, over the same denominator.
	sum []coefficient
}

// limited returns the time that a row limits from above.
func limited(row prove.Row) int {
	if row.IsGaps() {
		return row[len(row)-1].To
	}
	return row[0].From
}

// withOrder adds "no later than the last save" for each time that the rows use and do not limit.
func withOrder(rows []prove.Row, last int) []prove.Row {
	all := slices.Clone(rows)
	for _, row := range rows {
		used := []int{row[0].From, row[len(row)-1].To}
		for _, span := range row {
			used = append(used, span.Scale)
		}
		for _, time := range used {
			if time > 0 && !slices.ContainsFunc(all, func(r prove.Row) bool { return limited(r) == time }) {
				all = append(all, prove.Row{{Rule: prove.InOrder, From: time, To: last}})
			}
		}
	}
	return all
}

// contradict finds multipliers with the least power of ten as their denominator.
func contradict(e prove.Explanation, c share) (found contradiction, isFound bool) {
	const largestDenominator = 1e16
	last := len(e.Times) - 1
	found.rows = withOrder(e.Rows, last)
	for found.denominator = 1; found.denominator <= largestDenominator && e.Rows != nil; found.denominator *= 10 {
		if found.balance(c, last) {
			return found, true
		}
	}
	return found, false
}

// balance gives the row of the last save the multiplier 1, and raises the others until no
// earlier time has a negative coefficient. It reports whether the last save's is then positive.
func (x *contradiction) balance(c share, last int) bool {
	x.multipliers, x.sum = make([]int64, len(x.rows)), make([]coefficient, last+1)
	x.raise(slices.IndexFunc(x.rows, func(row prove.Row) bool { return limited(row) == last }), x.denominator)
	for isRaised := true; isRaised; {
		isRaised = false
		for i, row := range x.rows {
			time := limited(row)
			product, isExact := c.times(x.sum[time].ofShare)
			roundedDown := x.sum[time].plain + product
			switch {
			case time == last && (roundedDown < 0 || roundedDown == 0 && isExact):
				return false // further raises would only lower it
			case time != last && roundedDown < 0:
				x.raise(i, -roundedDown)
				isRaised = true
			}
			if x.multipliers[i] > 100*x.denominator {
				return false
			}
		}
	}
	return true
}

// raise adds so much more of a row to the sum.
func (x *contradiction) raise(i int, more int64) {
	x.multipliers[i] += more
	row := x.rows[i]
	if !row.IsGaps() {
		more = -more // such a row has "≥"
	}
	x.sum[row[len(row)-1].To].plain += more
	x.sum[row[0].From].plain -= more
	for _, span := range row {
		x.sum[span.Scale].ofShare -= more
	}
}
