package words

import "math"

// boundStart bounds the times before t(k) by rule 4, each by the best of all its chains.
//
// A starting gap that ends at t(i), and follows m others in a chain, adds
// c·t(max(i, k−m)). So the table has the shortest chain to each point for each m. Past
// point i it makes no difference whether m is k−i or more, and those chains share a cell.
func (s *system) boundStart() {
	k, points, oldGaps := s.k, s.points, s.oldGaps
	for m := range oldGaps {
		oldGaps[m] = points[k-m].gap
	}
	rows, first := s.chains, s.firstGuessed()
	before := rows[0]
	for i := 1; i < len(rows); i++ {
		p, row := &points[i], rows[i]
		most := len(row) - 1
		longer, gaps := row[1:], oldGaps[:most]
		for m, length := range before[:most] {
			longer[m] = length + gaps[m]
		}
		row[0] = math.MaxFloat64
		if len(before) > most {
			row[most] = min(row[most], least(before[most:])+p.gap)
		}
		for link := p.merge; link != noSave; {
			save := &points[link.index(points)]
			from, gap := rows[save.left], save.gap
			link = save.otherMerge
			if len(from) > len(row) {
				row[most] = min(row[most], least(from[most:])+gap)
				from = from[:most]
			}
			cells := row[:len(from)]
			for m, length := range from {
				cells[m] = min(cells[m], length+gap)
			}
		}
		// The older half's bounds are hardly ever read, so one chain will do for them.
		p.bound = row[most]
		if i >= first {
			p.bound = least(row)
		}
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

// least returns the least of some lengths. Positive floats are in the order of their bits, which compare faster.
func least(lengths []float64) float64 {
	best := math.Float64bits(lengths[0])
	for _, length := range lengths[1:] {
		best = min(best, math.Float64bits(length))
	}
	return math.Float64frombits(best)
}
