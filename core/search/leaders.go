package search

import (
	"cmp"
	"math"
	"slices"

	"checkpointlab/core"
)

const (
	maxLeaders = 10
	// tie is the difference below which the shorter pattern ranks first.
	tie = 1e-7
)

// Found is a pattern at its best γ, with the discrepancy that its schedule replays to.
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

// admit adds found to sorted leaders, if it is new and good enough.
func admit(leaders []Found, found Found) []Found {
	at, known := slices.BinarySearchFunc(leaders, found, rank)
	if known {
		return leaders
	}
	leaders = slices.Insert(leaders, at, found)
	return leaders[:min(len(leaders), maxLeaders)]
}
