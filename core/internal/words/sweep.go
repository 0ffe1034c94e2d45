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

// An effort says when to give up on a word, which only keeps it.
type effort struct {
	sweeps int
	// isHasty gives up as soon as few bounds fall. That is rarely too soon.
	isHasty bool
}

// givesUp is asked after each sweep, from 1, with the number of times that are guessed and the number that fell.
func (e effort) givesUp(sweep, guessed, fell int) bool {
	switch {
	case !e.isHasty:
		return fell == 0
	case sweep == 1:
		return fell <= guessed/5
	}
	return fell <= guessed/2
}

// impossible reports whether it can show that the rows have no solution.
//
// Scale any solution until no time is above its guess, and one is equal to it. No time is
// then above its bound. So if every bound is below its guess, there is no solution.
// Otherwise the bounds are the next guesses. This is the power method, and a few sweeps
// mostly bring all bounds to one side of their guesses.
func (s *system) impossible(e effort) bool {
	guessed := s.points[s.firstGuessed():]
	for sweep := 1; sweep <= e.sweeps; sweep++ {
		s.sweep()
		fell := s.guessAgain()
		switch {
		case guessed[0].guess < leastGuess || guessed[len(guessed)-1].guess > mostGuess:
			s.guessAfresh()
		case fell == len(guessed):
			return true
		case e.givesUp(sweep, len(guessed), fell):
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
		for link := p.merge; link != noSave; {
			save := &points[link.index(points)]
			bound = min(bound, points[save.left].bound+save.gap)
			link = save.otherMerge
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
		byRule := rest * points[i+int(p.ahead)].bound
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
