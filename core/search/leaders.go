package search

import (
	"cmp"
	"math"
	"slices"

	"checkpointlab/core"
)

const (
	maxLeaders = 10
	// Discrepancies are rounded to a multiple of tie for ranking. If they are then
	// equal, the shorter pattern ranks first.
	tie = 1e-7
)

// Found is a pattern with its best γ, and the discrepancy measured by replaying that
// schedule.
type Found struct {
	Pattern     core.Pattern
	Gamma       float64
	Discrepancy float64
}

// rank is a total order, so the leaders do not depend on who reports first.
func rank(a, b Found) int {
	return cmp.Or(
		cmp.Compare(math.Round(a.Discrepancy/tie), math.Round(b.Discrepancy/tie)),
		cmp.Compare(len(a.Pattern), len(b.Pattern)),
		slices.Compare(a.Pattern, b.Pattern),
	)
}

// admit adds found to the leaders, the sorted list of the best patterns so far, if it
// is new and good enough.
func admit(leaders []Found, found Found) []Found {
	at, known := slices.BinarySearchFunc(leaders, found, rank)
	if known {
		return leaders
	}
	leaders = slices.Insert(leaders, at, found)
	return leaders[:min(len(leaders), maxLeaders)]
}
