package words

// A chain leads from time 0 to a starting checkpoint, by merges and starting gaps.
type chain struct {
	length uint64 // bounds the checkpoint's time
	gaps   uint64 // how many starting gaps it uses
}

// lowerByOldGaps applies rule 4: a starting gap that ends at t(i), and follows m others
// in a chain, adds at most c·t(max(i, k−m)) to the chain's bound. Any chain gives a valid
// bound. This takes the shortest, with a slight liking for more gaps, since its next gap
// then costs less.
func (s *system) lowerByOldGaps() {
	k, upper, chains := int32(s.k), s.upper, s.chains
	liking := times(s.share, upper[k]) / 32
	for i := 0; s.rows[i].right < k; i++ {
		r := &s.rows[i]
		from, to := chains[r.left], &chains[r.right]
		// The row of a starting gap comes before the merges that end at the same time.
		if r.step == k {
			*to = chain{from.length + times(s.share, upper[max(r.right, k-int32(from.gaps))]), from.gaps + 1}
		} else if length := from.length + times(s.share, upper[r.step]); length+liking*to.gaps < to.length+liking*from.gaps {
			*to = chain{length, from.gaps}
		}
		upper[r.right] = min(upper[r.right], to.length)
	}
}
