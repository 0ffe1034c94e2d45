package compare

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/job"
)

// A comparison is what a worker has found so far, for each of [seriesOf].
type comparison struct {
	// Points have k as X, and are in the order in which they were solved.
	Points [][]scene.Point
	// HasGaps says that a family is not defined at some k.
	HasGaps []bool
	// Undefined are the values of k at which a family is not defined, and Refused those where a line has no true value.
	Undefined, Refused leftOut
}

func newComparison(lines int) comparison {
	return comparison{Points: make([][]scene.Point, lines), HasGaps: make([]bool, lines)}
}

// soFar returns a copy that further points leave as it is. It counts no k as left out, since that count may still grow.
func (c *comparison) soFar() comparison {
	return comparison{Points: slices.Clone(c.Points), HasGaps: slices.Clone(c.HasGaps)}
}

func (c *comparison) refuse(s series, k int, cause error) {
	c.Refused.add(leftOutAt(s, k, core.KeyErrorf("k", "at k = %d, %w", k, cause)))
}

// merge joins what the workers have found, and says what is left out.
func merge(shares []job.Reply) job.Reply {
	whole := shares[0]
	first, _ := whole.Extra.(comparison)
	all := newComparison(len(first.Points))
	for _, share := range shares {
		found, _ := share.Extra.(comparison)
		for line := range min(len(found.Points), len(all.Points)) {
			all.Points[line] = append(all.Points[line], found.Points[line]...)
			all.HasGaps[line] = all.HasGaps[line] || found.HasGaps[line]
		}
		all.Undefined.add(found.Undefined)
		all.Refused.add(found.Refused)
		whole.Done = whole.Done && share.Done
	}
	whole.Extra = all
	if whole.Done {
		sentences := slices.Concat(all.Undefined.warning("it is defined"), all.Refused.warning("it can be solved"))
		whole.Warning = strings.Join(sentences, "; ")
	}
	return whole
}

// leftOut counts values of k at which a line has no point, and keeps the cause at the least of them.
type leftOut struct {
	Count, K    int
	Line, Cause string
}

func leftOutAt(s series, k int, cause error) leftOut {
	return leftOut{1, k, s.Label, fmt.Sprint(errors.Unwrap(cause))}
}

func (l *leftOut) add(more leftOut) {
	switch {
	case more.Count == 0:
	case l.Count == 0:
		*l = more
	default:
		l.Count += more.Count
		if more.K < l.K {
			l.K, l.Cause = more.K, more.Cause
		}
		if more.Line != l.Line {
			l.Line = "Each family"
		}
	}
}

// warning returns one sentence, or none if no k is left out.
func (l *leftOut) warning(where string) []string {
	if l.Count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s is drawn only where %s, which leaves out %d values of k, such as this one (%s)",
		l.Line, where, l.Count, l.Cause)}
}
