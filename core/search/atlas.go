package search

import (
	_ "embed" // the atlas
	"fmt"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/patterns"
	"checkpointlab/core/lp"
)

// atlas has a line "k γ pattern…" for each small k, and for the stops of the page's slider. `make atlas` writes it.
//
//go:embed atlas.txt
var atlas string

// BestKnown returns the best schedule that this release knows for k: from the
// atlas of search results up to k = 128, and constructed beyond. Later releases
// may return better ones.
func BestKnown(k int) (lp.Result, error) {
	if err := core.CheckK(k); err != nil {
		return lp.Result{}, err
	}
	_, entry, listed := strings.Cut(atlas, "\n"+strconv.Itoa(k)+" ")
	if !listed {
		return lp.Best(k, patterns.Construct(k))
	}
	entry, _, _ = strings.Cut(entry, "\n")
	fields := strings.Fields(entry)
	gamma, err := strconv.ParseFloat(fields[0], 64)
	pattern := make(core.Pattern, len(fields)-1)
	for i := 0; i < len(pattern) && err == nil; i++ {
		pattern[i], err = strconv.Atoi(fields[i+1])
	}
	if err != nil {
		return lp.Result{}, fmt.Errorf("atlas, k = %d: %w", k, err)
	}
	return lp.Solve(k, pattern, gamma)
}
