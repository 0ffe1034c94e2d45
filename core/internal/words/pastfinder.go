package words

const (
	// Above mostKWithPasts, the bounds within reach need only short words, and those cost less than their pasts.
	mostKWithPasts = 20
	// After mostTests for one candidate, the search keeps it, and goes on from there at the next length.
	mostTests = 4096
)

// A pastFinder searches for pasts, in order and depth first. Each worker has its own.
type pastFinder struct {
	// index is nil if each candidate is tested alone.
	index  *backIndex
	effort effort
	// testsLeft is for the present candidate.
	testsLeft int
	// letters has room for a past, in the order of time, and then the candidate.
	letters []byte
	// byDepth[n] holds the candidate with n removals before it.
	byDepth []*system
	// inherited holds the candidate with the whole past that it has inherited.
	inherited *system
}

func (g *Graph) newPastFinder(index *backIndex, e effort) *pastFinder {
	f := &pastFinder{index: index, effort: e}
	f.letters = make([]byte, pastLength+g.length+1)
	f.inherited = newSystem(g.k, g.factors)
	for range pastLength + 1 {
		f.byDepth = append(f.byDepth, newSystem(g.k, g.factors))
	}
	return f
}

// candidate is the place for the word whose past is wanted.
func (f *pastFinder) candidate() []byte { return f.letters[pastLength:] }

// forget makes the next answers independent of the words that were tested so far.
func (f *pastFinder) forget() {
	f.byDepth[0].guessAfresh()
	f.inherited.guessAfresh()
}

// find returns the first past from least on that it cannot exclude. It never excludes a true past.
func (f *pastFinder) find(prefix uint32, least past) (found past, hasPast bool) {
	// Most candidates keep the past that they inherit, so that one is tried first.
	if f.index != nil && f.spell(f.index.prefix[prefix], least) {
		f.inherited.load(f.letters)
		if !f.inherited.impossible(f.effort) {
			return least, true
		}
		least++
	}
	alone := f.byDepth[0]
	alone.load(f.candidate())
	if alone.impossible(f.effort) {
		return 0, false
	}
	if f.index == nil {
		return least, true
	}
	f.testsLeft = mostTests
	return f.search(f.index.prefix[prefix], 0, least)
}

// spell writes a past before the candidate, and reports whether it is whole and runs along surviving words.
func (f *pastFinder) spell(front uint32, p past) bool {
	for i := pastLength - 1; i >= 0; i-- {
		before := f.index.endingWith(front, p.latest())
		if len(before) == 0 || before[0].removal != p.latest() {
			return false
		}
		f.letters[i] = p.latest()
		front, p = before[0].prefix, p.rest()
	}
	return true
}

// search completes a past of which depth removals are in place. With them, the candidate begins
// with the word front, which is of the length before the graph's. least and found are the rest of a past.
func (f *pastFinder) search(front uint32, depth int, least past) (found past, hasPast bool) {
	if depth == pastLength {
		return 0, true
	}
	if f.testsLeft <= 0 {
		return least, true
	}
	longer := f.byDepth[depth+1]
	for _, before := range f.index.endingWith(front, least.latest()) {
		// The rest of a true past begins a true past of the word before.
		leastRest := before.past
		if before.removal == least.latest() {
			leastRest = max(leastRest, least.rest())
		}
		// A test is left to the next depth, unless the search branches there.
		isWorthTesting := true
		if depth+1 < pastLength {
			choices := len(f.index.endingWith(before.prefix, leastRest.latest()))
			if choices == 0 {
				continue
			}
			isWorthTesting = choices > 1
		}
		f.testsLeft--
		longer.precede(f.byDepth[depth], before.removal)
		if isWorthTesting && longer.impossible(f.effort) {
			continue
		}
		if rest, isWhole := f.search(before.prefix, depth+1, leastRest); isWhole {
			return rest.then(before.removal), true
		}
	}
	return 0, false
}
