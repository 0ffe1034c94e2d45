package words

import "math"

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
	// t ≤ ρ·t(ahead). That is two points on by rule 2, or one where rule 3 says more.
	ahead int32
	// merge is the last save whose removal made a gap that ends here, or 0.
	merge int32
	// This point's save merges the gaps from left to right. earlier is the save before
	// it that made a gap with the same right end, or 0.
	left, removed, right, earlier int32
}

// A system is the rows of one word. Words that follow one another in order mostly begin
// alike, so it changes only the removals that differ.
type system struct {
	factors
	k      int
	word   []byte
	points []point
	held   []int32 // time 0 and the k checkpoints after the word
	// chains is the table of boundStart, and oldGaps[m] is c·t(k−m).
	chains, oldGaps []float64
}

func newSystem(k int, f factors) *system {
	s := &system{factors: f, k: k, chains: make([]float64, k*(k/2+1)), oldGaps: make([]float64, k/2)}
	for i := range int32(k + 1) {
		s.points = append(s.points, point{ahead: i + 2})
		s.held = append(s.held, i)
	}
	return s
}

// load sets up the rows of a word. It keeps the guesses if the length is the same.
func (s *system) load(word []byte) {
	same := 0
	for same < min(len(word), len(s.word)) && word[same] == s.word[same] {
		same++
	}
	resized := len(word) != len(s.word)
	for len(s.word) > same {
		s.undo()
	}
	for len(s.points) <= s.k+len(word) {
		s.points = append(s.points, point{ahead: int32(len(s.points) + 2)})
	}
	s.points = s.points[:s.k+len(word)+1]
	for _, position := range word[same:] {
		s.remove(position)
	}
	if resized {
		s.guessAfresh()
	}
}

// remove adds a save to the word.
func (s *system) remove(position byte) {
	s.word = append(s.word, position)
	save := int32(s.k + len(s.word))
	p, near := &s.points[save], s.held[position-1:]
	p.left, p.removed, p.right = near[0], near[1], near[2]
	p.earlier = s.points[p.right].merge
	s.points[p.right].merge = save
	if p.removed == p.left+1 {
		s.points[p.left].ahead = p.removed
	}
	copy(near[1:], near[2:])
	s.held[s.k] = save
}

// undo takes back the word's last save.
func (s *system) undo() {
	p := &s.points[s.k+len(s.word)]
	later := s.held[s.word[len(s.word)-1]:]
	copy(later[1:], later)
	later[0] = p.removed
	s.points[p.right].merge = p.earlier
	if p.removed == p.left+1 {
		s.points[p.left].ahead = p.left + 2
	}
	s.word = s.word[:len(s.word)-1]
}
