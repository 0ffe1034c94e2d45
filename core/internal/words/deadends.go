package words

import "context"

// A word's marks say which of its ends lie on a remaining edge.
const (
	leaves  = 1 << iota // an edge starts at it
	arrives             // an edge ends at it
)

// dropDeadEnds drops each edge that no other overlaps on one of its sides, until there
// is none. In a large graph it leaves the last few to the next length, since each round
// reads every edge.
func (g *Graph) dropDeadEnds(ctx context.Context, next *level) error {
	const large, negligible = 1 << 14, 1 << 10
	prefixes, suffixes := next.prefixes, next.suffixes
	marks, newMarks := make([]uint8, g.Count()), make([]uint8, g.Count())
	for i, prefix := range prefixes {
		marks[prefix] |= leaves
		marks[suffixes[i]] |= arrives
	}
	for ctx.Err() == nil {
		kept := 0
		for i, prefix := range prefixes {
			suffix := suffixes[i]
			switch {
			case marks[suffix]&leaves == 0:
				g.observe(prefix, suffix, NothingFollows)
			case marks[prefix]&arrives == 0:
				g.observe(prefix, suffix, NothingPrecedes)
			default:
				newMarks[prefix] |= leaves
				newMarks[suffix] |= arrives
				prefixes[kept], suffixes[kept] = prefix, suffix
				if next.keepsPasts {
					next.pasts[kept] = next.pasts[i]
				}
				kept++
			}
		}
		dropped := len(prefixes) - kept
		prefixes, suffixes = prefixes[:kept], suffixes[:kept]
		if dropped == 0 || kept > large && dropped < kept/negligible {
			break
		}
		clear(marks)
		marks, newMarks = newMarks, marks
	}
	next.prefixes, next.suffixes = prefixes, suffixes
	if next.keepsPasts {
		next.pasts = next.pasts[:len(prefixes)]
	}
	return ctx.Err()
}
