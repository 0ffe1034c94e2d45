package words

const (
	// margin covers all rounding in a sweep. Each bound comes from positive numbers by
	// fewer than 2^13 roundings in a row, and each errs by at most 2^−53 of its result.
	margin = 1 + 1.0/(1<<37)
	// That holds while nothing overflows or underflows, so the guesses stay in this range.
	leastGuess, mostGuess = 0x1p-900, 0x1p900
)

// firstGuessed is the oldest point whose guess a row reads.
func (s *system) firstGuessed() int { return (s.k + 1) / 2 }

// guessAfresh guesses that each save comes as late as it can.
func (s *system) guessAfresh() {
	guess := 0x1p800
	for i := len(s.points) - 1; i >= s.firstGuessed(); i-- {
		s.points[i].guess, s.points[i].gap = guess, s.share*guess
		guess *= s.rest
	}
}

// impossible reports whether it can show that the rows have no solution.
//
// Scale any solution until no time is above its guess, and one is equal to it. No time is
// then above its bound. So if every bound is below its guess, there is no solution.
// Otherwise the bounds are the next guesses. This is the power method, and a few sweeps
// mostly bring all bounds to one side of their guesses.
func (s *system) impossible(sweeps int) bool {
	for range sweeps {
		s.sweep()
		fell := s.guessAgain()
		guessed := s.points[s.firstGuessed():]
		switch {
		case guessed[0].guess < leastGuess || guessed[len(guessed)-1].guess > mostGuess:
			s.guessAfresh()
		case fell == len(guessed):
			return true
		case fell == 0:
			return false
		}
	}
	return false
}

// sweep bounds each time by the rows, given that no time is above its guess.
func (s *system) sweep() {
	s.boundStart()
	s.boundByEarlier()
	s.boundByLater()
}

// boundByEarlier applies validity, from the newest of the starting checkpoints on.
func (s *system) boundByEarlier() {
	points, growth := s.points, s.growth
	bound := points[s.k-1].bound
	for i := s.k; i < len(points); i++ {
		p := &points[i]
		bound *= growth
		for save := p.merge; save != 0; {
			m := &points[save]
			bound = min(bound, points[m.left].bound+m.gap)
			save = m.earlier
		}
		p.bound = bound
	}
}

// boundByLater applies the order of the times, and rules 2 and 3. They seldom lower a
// bound, so a branch is quicker here than min.
func (s *system) boundByLater() {
	points, rest, first := s.points, s.rest, s.firstGuessed()
	last := len(points) - 1
	later := min(points[last-1].bound, points[last].bound)
	points[last-1].bound = later
	for i := last - 2; i >= first; i-- {
		p := &points[i]
		byRule := rest * points[p.ahead].bound
		if byRule < p.bound || later < p.bound {
			p.bound = min(byRule, later)
		}
		later = p.bound
	}
}

// guessAgain takes the bounds as the next guesses, and counts those that fell.
func (s *system) guessAgain() (fell int) {
	points, share := s.points[s.firstGuessed():], s.share
	for i := range points {
		p := &points[i]
		if margin*p.bound < p.guess {
			fell++
		}
		p.guess, p.gap = p.bound, share*p.bound
	}
	return fell
}
