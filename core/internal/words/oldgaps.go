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
	width, first := k/2+1, s.firstGuessed()
	before := s.chains[:1]
	for i := 1; i < k; i++ {
		p, most := &points[i], min(i, k-i)
		row := s.chains[i*width:][:most+1]
		row[0] = math.MaxFloat64
		longer, gaps := row[1:], oldGaps[:most]
		for m, length := range before[:most] {
			longer[m] = length + gaps[m]
		}
		for _, length := range before[most:] {
			row[most] = min(row[most], length+p.gap)
		}
		for save := p.merge; save != 0; save = points[save].earlier {
			left, gap := int(points[save].left), points[save].gap
			for m, length := range s.chains[left*width:][:min(left, k-left)+1] {
				cell := &row[min(m, most)]
				*cell = min(*cell, length+gap)
			}
		}
		// The older half's bounds are hardly ever read, so one chain will do for them.
		bound := row[most]
		if i >= first {
			for _, length := range row[:most] {
				bound = min(bound, length)
			}
		}
		p.bound = bound
		before = row
	}
}
