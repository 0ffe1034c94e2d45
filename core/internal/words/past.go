package words

// pastLength is the number of removals that must fit before a word. They fill a [past].
const pastLength = bytesPerPast

// A past is the removals before a word, a byte each, with the latest in the top byte.
// So pasts compare as the search meets them. A zero byte is below every removal.
//
// Wherever a word occurs in an endless sequence of possible words, the removals before it are a true past of it.
type past uint64

const (
	bytesPerPast = 8
	topByte      = 8 * (bytesPerPast - 1)
)

// latest returns the removal just before the word.
func (p past) latest() byte { return byte(p >> topByte) }

// rest returns the removals before the latest.
func (p past) rest() past { return p << 8 }

// then returns the past that has one more removal after these.
func (p past) then(removal byte) past { return past(removal)<<topByte | p>>8 }

// inheritedPast returns a past that no true past of a candidate is below. A true past of the candidate
// is also one of its prefix, and together with the candidate's first removal it gives one of its suffix.
func (g *Graph) inheritedPast(prefix, suffix uint32) (least past, canHavePast bool) {
	if g.pasts == nil {
		return 0, true
	}
	least, ofSuffix := g.pasts[prefix], g.pasts[suffix]
	switch first := g.Word(int(prefix))[0]; {
	case first < ofSuffix.latest():
		return 0, false
	case first == ofSuffix.latest():
		return max(least, ofSuffix.rest()), true
	}
	return least, true
}

// An arrival is a word, seen from its suffix.
type arrival struct {
	past    past
	prefix  uint32
	removal byte // its first
}

// A backIndex leads from a word to those that can come before it.
type backIndex struct {
	prefix []uint32 // for each word
	// The words with the suffix s are arrivals[first[s]:first[s+1]], in order.
	arrivals []arrival
	first    []uint32
}

func (g *Graph) bytesOfBackIndex() int64 {
	const bytesPerArrival = 16
	return (4+bytesPerArrival)*int64(g.Count()) + 4*int64(len(g.first))
}

func (g *Graph) indexBackwards() *backIndex {
	index := &backIndex{
		prefix: make([]uint32, g.Count()), arrivals: make([]arrival, g.Count()), first: make([]uint32, len(g.first)),
	}
	for prefix := range len(g.first) - 1 {
		for word := g.first[prefix]; word < g.first[prefix+1]; word++ {
			index.prefix[word] = uint32(prefix)
		}
	}
	// This is a counting sort: first[s] starts as the end of its words, and counts down.
	for _, suffix := range g.suffix {
		index.first[suffix]++
	}
	for suffix := 1; suffix < len(index.first); suffix++ {
		index.first[suffix] += index.first[suffix-1]
	}
	for word := g.Count() - 1; word >= 0; word-- {
		a := arrival{prefix: index.prefix[word], removal: g.Word(word)[0]}
		if g.pasts != nil {
			a.past = g.pasts[word]
		}
		index.first[g.suffix[word]]--
		index.arrivals[index.first[g.suffix[word]]] = a
	}
	return index
}

// endingWith returns the words that have a suffix, from the first whose own first removal is at least least.
func (index *backIndex) endingWith(suffix uint32, least byte) []arrival {
	arrivals := index.arrivals[index.first[suffix]:index.first[suffix+1]]
	for len(arrivals) > 0 && arrivals[0].removal < least {
		arrivals = arrivals[1:]
	}
	return arrivals
}
