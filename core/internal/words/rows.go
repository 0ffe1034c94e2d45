package words

import (
	"math"

	"checkpointlab/core/internal/cycle"
)

// factors are the coefficients of the rows.
type factors struct {
	share  float64 // c, the longest gap as a share of the time
	rest   float64 // ρ = 1 − c
	growth float64 // 1/ρ: the most that time grows from one save to the next
}

// factorsFor picks a c just above bound/(k+1), for a bound up to 2. A schedule that
// meets the bound also meets that c. It starts from the next float64, to cover a bound
// that was rounded down when it was read from a decimal.
func factorsFor(k int, bound float64) factors {
	share := math.Nextafter(math.Nextafter(bound, 3)/float64(k+1), 1)
	return factors{share, 1 - share, 1 / (1 - share)}
}

// A point is a checkpoint of a word, with the rows that bound its time. Points are
// numbered as the times are: 1 to k are held before the word, and the rest are its saves.
type point struct {
	// guess is any positive number. gap is c·guess, and bound is what the rows make of
	// the time if no time is above its guess.
	guess, gap, bound float64
	// t(i) ≤ ρ·t(i + ahead). That is two points on by rule 2, or one where rule 3 says more.
	ahead int16
	// merge is a save whose removal made a gap that ends here.
	merge saveLink
	// This point's save makes a merged gap that starts at left. otherMerge is
	// the next save in the list of those whose gaps have the same right end.
	left       int16
	otherMerge saveLink
}

// A saveLink names a save by its distance from the end of the points, so a removal before the word does not change it.
type saveLink int16

const noSave saveLink = 0

func (l saveLink) index(points []point) int { return len(points) - int(l) }

func linkTo(save int, points []point) saveLink { return saveLink(len(points) - save) }

// A system is the rows of one word. Words that follow one another in order mostly begin
// alike, so it changes only the removals that differ.
type system struct {
	factors
	k      int
	word   []byte
	points []point
	// held is time 0 and the k checkpoints after the word, and removed has the point that each removal took.
	held, removed []int16
	// chains is the table of boundStart, and oldGaps[m] is c·t(k−m).
	chains  [][]float64
	oldGaps []float64
}

func newSystem(k int, f factors) *system {
	return &system{factors: f, k: k, chains: newChains(k), oldGaps: make([]float64, k/2)}
}

// load sets up the rows of a word. It keeps the guesses if the length is the same.
func (s *system) load(word []byte) {
	if len(s.points) != s.k+len(word)+1 {
		s.reset(len(word))
	}
	same := 0
	for same < len(s.word) && word[same] == s.word[same] {
		same++
	}
	for len(s.word) > same {
		s.undo()
	}
	for _, position := range word[same:] {
		s.remove(position)
	}
}

// reset makes the points for a word of some length, with none of its removals made.
func (s *system) reset(length int) {
	s.points = make([]point, s.k+length+1)
	for i := range s.points {
		s.points[i].ahead = 2
	}
	s.word, s.held, s.removed = nil, nil, nil
	for i := range int16(s.k + 1) {
		s.held = append(s.held, i)
	}
	s.guessAfresh()
}

// remove adds a save to the word.
func (s *system) remove(position byte) {
	near := s.held[position-1:]
	left, removed, right := near[0], near[1], near[2]
	s.word, s.removed = append(s.word, position), append(s.removed, removed)
	save := s.k + len(s.word)
	s.addMerge(left, right, save)
	if removed == left+1 {
		s.points[left].ahead = 1
	}
	copy(near[1:], near[2:])
	s.held[s.k] = int16(save)
}

func (s *system) addMerge(left, right int16, save int) {
	s.points[save].left = left
	s.points[save].otherMerge = s.points[right].merge
	s.points[right].merge = linkTo(save, s.points)
}

// undo takes back the word's last save.
func (s *system) undo() {
	last := len(s.word) - 1
	save, removed := &s.points[s.k+1+last], s.removed[last]
	later := s.held[s.word[last]:]
	right := later[0]
	copy(later[1:], later)
	later[0] = removed
	s.points[right].merge = save.otherMerge
	if removed == save.left+1 {
		s.points[save.left].ahead = 2
	}
	s.word, s.removed = s.word[:last], s.removed[:last]
}

// precede sets up the rows of another system's word with one more removal before it, and takes over its guesses.
// The checkpoint that this removal takes is a new point, so the later points move up by one.
// The system can then be swept, and be preceded in its turn, but it must never be loaded.
func (s *system) precede(word *system, position byte) {
	removed := int16(position)
	s.points = cycle.Resize(s.points, len(word.points)+1)
	points := s.points
	copy(points, word.points[:removed])
	copy(points[removed+1:], word.points[removed:])
	for i := s.k + 2; i < len(points); i++ {
		left := points[i].left
		if left >= removed {
			left++
		}
		points[i].left = left
	}
	points[removed] = point{ahead: 2}
	points[removed-1].ahead = 1
	s.addMerge(removed-1, removed+1, s.k+1)
	// One point needs a guess: the new one, or else the one that has moved up among the guessed.
	unguessed := max(int(removed), s.firstGuessed())
	points[unguessed].guess, points[unguessed].gap = points[unguessed+1].guess, points[unguessed+1].gap
}
