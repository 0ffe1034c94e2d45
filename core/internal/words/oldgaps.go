package words

import "math"

// boundStart bounds the times before t(k) by rule 4, each by the best of all its chains.
//
// A starting gap that ends at t(i), and follows m others in a chain, adds c·t(max(i, k−m)).
// That is also enough if it follows more than m, since the times are in order. So the table has
// the shortest chain to each point with at least m starting gaps. Past point i, an m above k−i gains nothing.
func (s *system) boundStart() {
	k, points, oldGaps := s.k, s.points, s.oldGaps
	for m := range oldGaps {
		oldGaps[m] = points[k-m].gap
	}
	rows := s.chains
	before := rows[0]
	for i := 1; i < len(rows); i++ {
		p, row := &points[i], rows[i]
		most := len(row) - 1
		// Positive floats are in the order of their bits, which compare faster.
		shortest := uint64(math.MaxUint64)
		if len(before) > most {
			shortest = math.Float64bits(before[most] + p.gap)
		}
		longer, shorter, gaps := row[1:], before[:most], oldGaps[:most]
		for m := len(longer) - 1; m >= 0; m-- {
			shortest = min(shortest, math.Float64bits(shorter[m]+gaps[m]))
			longer[m] = math.Float64frombits(shortest)
		}
		row[0] = math.Float64frombits(shortest)
		for link := p.merge; link != noSave; {
			save := &points[link.index(points)]
			from, gap := rows[save.left], save.gap
			link = save.otherMerge
			for m := range min(len(from), len(row)) {
				row[m] = min(row[m], from[m]+gap)
			}
		}
		p.bound = row[0]
		before = row
	}
}

// newChains makes the table of boundStart, with a row for each point below k.
func newChains(k int) [][]float64 {
	rows := make([][]float64, k)
	for i := range rows {
		rows[i] = make([]float64, min(i, k-i)+1)
	}
	return rows
}
