package words

import "slices"

// A Rule is the reason for a [Span].
type Rule uint8

// The rules. The first three limit a gap from above, and the others keep two times apart.
const (
	// StartingGap is a gap that was there before the word. The starting gaps of one row
	// are limited only in their sum, by rule 4.
	StartingGap Rule = iota
	// MergedGap is the gap that a removal leaves.
	MergedGap
	// NewestGap is the gap from one save to the next.
	NewestGap
	// ThreeInARow is rule 2.
	ThreeInARow
	// LeftNeighbour is rule 3.
	LeftNeighbour
	// InOrder says that times never decrease. Its Span has no Scale.
	InOrder
)

// A Span is the time from t(From) to t(To), which a rule compares with c·t(Scale).
type Span struct {
	Rule            Rule
	From, To, Scale int
}

// A Row is one inequality. If its spans are gaps, they lie end to end, and their sum is at
// most that of their c·t(Scale). Otherwise it has one span, which is at least that long.
type Row []Span

// IsGaps reports whether the row limits gaps from above.
func (r Row) IsGaps() bool { return r[0].Rule <= NewestGap }

// limit returns the time that a row bounds, and its bound if no time is above upper.
func (r Row) limit(f factors, upper []float64) (time int, bound float64) {
	first := r[0]
	switch first.Rule {
	case NewestGap:
		return first.To, f.growth * upper[first.From]
	case ThreeInARow, LeftNeighbour:
		return first.From, f.rest * upper[first.To]
	case InOrder:
		return first.From, upper[first.To]
	}
	bound = upper[first.From]
	for _, gap := range r {
		bound += f.share * upper[gap.Scale]
	}
	return r[len(r)-1].To, bound
}

// A Conflict shows why a word is impossible.
type Conflict struct {
	// Rows have no solution in which the last save is at time 1 and no time is later.
	// Without any one of them, they would have one.
	Rows []Row
	// Reach is below 1: the latest time for the last save that Rows then allow.
	Reach float64
	// Times has t(0) and on: each as late as the word's rows allow, if the last is 1.
	Times []float64
}

// Explain finds the conflict in a short word. A possible word gets only its Times.
func Explain(k int, bound float64, word []byte) Conflict {
	s := newSystem(k, factorsFor(k, bound))
	s.load(word)
	rows := s.listRows()
	times, reach := s.latest(rows)
	if margin*reach >= 1 {
		return Conflict{Times: times}
	}
	for i := len(rows) - 1; i >= 0; i-- {
		without := slices.Concat(rows[:i], rows[i+1:])
		if _, r := s.latest(without); margin*r < 1 {
			rows, reach = without, r
		}
	}
	return Conflict{rows, reach, times}
}

// latest lowers each time from 1 by the rows, except for the last. It returns the times,
// and the least bound that the rows then put on the last.
func (s *system) latest(rows []Row) (upper []float64, reach float64) {
	const mostSweeps, settled = 2000, 1e-13
	last := len(s.points) - 1
	upper, reach = make([]float64, last+1), 1
	for i := range last {
		upper[i+1] = 1
	}
	for sweeps, fell := 0, true; fell && sweeps < mostSweeps; sweeps++ {
		fell = false
		for _, row := range rows {
			time, bound := row.limit(s.factors, upper)
			if time == last {
				reach = min(reach, bound)
			} else if bound < upper[time] {
				fell = fell || upper[time]-bound > settled
				upper[time] = bound
			}
		}
	}
	return upper, reach
}

// listRows spells out what a sweep applies. Explain drops rows from the end, so the rules come last.
func (s *system) listRows() (rows []Row) {
	for i := s.k - 1; i > 0; i-- {
		rows = s.addChains(rows, nil, i)
	}
	add := func(rule Rule, from, to, scale int) { rows = append(rows, Row{{rule, from, to, scale}}) }
	last := len(s.points) - 1
	for i := s.k; i <= last; i++ {
		add(NewestGap, i-1, i, i)
		for _, gap := range s.mergedGapsTo(i) {
			rows = append(rows, Row{gap})
		}
	}
	for i := 1; i < last; i++ {
		add(InOrder, i, i+1, 0)
		if s.points[i].ahead == 1 {
			add(LeftNeighbour, i, i+1, i+1)
		} else if i+2 <= last {
			add(ThreeInARow, i, i+2, i+2)
		}
	}
	return rows
}

func (s *system) mergedGapsTo(right int) (gaps []Span) {
	for link := s.points[right].merge; link != noSave; {
		save := link.index(s.points)
		gaps = append(gaps, Span{MergedGap, int(s.points[save].left), right, save})
		link = s.points[save].otherMerge
	}
	return gaps
}

// addChains adds every chain from time 0 that comes to the starting checkpoint i, and goes on as rest does.
func (s *system) addChains(rows []Row, rest Row, i int) []Row {
	if i == 0 {
		s.applyRuleFour(rest)
		return append(rows, rest)
	}
	through := func(gap Span) { rows = s.addChains(rows, append(Row{gap}, rest...), gap.From) }
	for _, gap := range s.mergedGapsTo(i) {
		through(gap)
	}
	through(Span{Rule: StartingGap, From: i - 1, To: i})
	return rows
}

// applyRuleFour gives each starting gap of a chain its scale.
func (s *system) applyRuleFour(chain Row) {
	scale := s.k
	for i := range chain {
		if gap := &chain[i]; gap.Rule == StartingGap {
			gap.Scale = max(gap.To, scale)
			scale--
		}
	}
}
