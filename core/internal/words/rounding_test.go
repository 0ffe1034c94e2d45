package words

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"checkpointlab/core/internal/sample"
)

func exactly(x float64) *big.Float { return new(big.Float).SetPrec(256).SetFloat64(x) }

func randomWord(random *rand.Rand, k, length int) []byte {
	word := make([]byte, length)
	for i := range word {
		word[i] = byte(1 + random.IntN(k-1))
	}
	return word
}

func TestTheShareIsRoundedUp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 20_000 {
		k := 2 + random.IntN(MaxK-1)>>random.IntN(9)
		decimal := strconv.FormatFloat(1+random.Float64(), 'f', random.IntN(20), 64)
		bound, err := strconv.ParseFloat(decimal, 64)
		exact, ok := new(big.Rat).SetString(decimal)
		if err != nil || !ok {
			t.Fatalf("cannot read %s", decimal)
		}
		share := new(big.Rat).SetFloat64(factorsFor(k, bound).share)
		if share.Cmp(exact.Quo(exact, big.NewRat(int64(k+1), 1))) < 0 {
			t.Fatalf("k = %d at %s: c is %v", k, decimal, share)
		}
	}
}

// preciseBounds applies the listed rows with 256 bits, in the order of a sweep.
func preciseBounds(s *system) []*big.Float {
	c := exactly(s.share)
	rest := exactly(1).Sub(exactly(1), c)
	bounds := []*big.Float{exactly(0)}
	rows := s.listRows()
	lower := func(i int, to *big.Float) {
		if to.Cmp(bounds[i]) < 0 {
			bounds[i] = to
		}
	}
	for i := 1; i < len(s.points); i++ {
		bounds = append(bounds, exactly(0).SetInf(false))
		for _, row := range rows {
			if !row.IsGaps() || row[len(row)-1].To != i {
				continue
			}
			sum := exactly(0).Set(bounds[row[0].From])
			for _, gap := range row {
				if gap.Rule == NewestGap {
					sum.Quo(sum, rest)
				} else {
					sum.Add(sum, exactly(0).Mul(c, exactly(s.points[gap.Scale].guess)))
				}
			}
			lower(i, sum)
		}
	}
	for i := len(rows) - 1; !rows[i].IsGaps(); i-- {
		span := rows[i][0]
		if span.Rule == InOrder {
			lower(span.From, bounds[span.To])
		} else {
			lower(span.From, exactly(0).Mul(rest, bounds[span.To]))
		}
	}
	return bounds
}

// readsEarlyBound reports whether a merged gap reaches from the older half of the start
// to its end. A sweep does not try every chain to the left end of such a gap.
func readsEarlyBound(s *system) bool {
	for right := s.k; right < len(s.points); right++ {
		if slices.ContainsFunc(s.mergedGapsTo(right), func(gap Span) bool { return gap.From < s.firstGuessed() }) {
			return true
		}
	}
	return false
}

func TestASweepAppliesTheListedRowsWellWithinItsMargin(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	for i := range 500 {
		k, length := 2+random.IntN(14), 1+random.IntN(30)
		if i%50 == 0 {
			length = MaxLength
		}
		s := newSystem(k, factorsFor(k, 1+random.Float64()))
		s.load(randomWord(random, k, length))
		s.impossible(effort{sweeps: random.IntN(2)})
		s.sweep()
		for i, precise := range preciseBounds(s)[s.firstGuessed():] {
			ratio, _ := exactly(0).Quo(precise, exactly(s.points[s.firstGuessed()+i].bound)).Float64()
			if ratio-1 > (margin-1)/8 || 1-ratio > (margin-1)/8 && !readsEarlyBound(s) {
				t.Fatalf("k = %d, %v: a bound is off by a factor of %v", k, s.word, ratio)
			}
		}
	}
}

func TestLoadingAWordForgetsTheOneBefore(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 0))
	for k := 2; k <= 9; k++ {
		f := factorsFor(k, 1.5)
		used := newSystem(k, f)
		for range 200 {
			word := append([]byte{}, used.word[:random.IntN(len(used.word)+1)]...)
			word = append(word, randomWord(random, k, 1+random.IntN(6))...)
			fresh := newSystem(k, f)
			fresh.load(word)
			used.load(word)
			if got, want := used.listRows(), fresh.listRows(); !reflect.DeepEqual(got, want) {
				t.Fatalf("k = %d: after another word, %v has the rows\n%v\nwant\n%v", k, word, got, want)
			}
		}
	}
}

func TestARemovalPutBeforeAWordGivesTheRowsOfTheLongerWord(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 0))
	rowsOf := func(s *system) (rows []string) {
		for _, row := range s.listRows() {
			rows = append(rows, fmt.Sprint(row))
		}
		slices.Sort(rows)
		return rows
	}
	for range sample.Size(500, 50) {
		k := 2 + random.IntN(9)
		f := factorsFor(k, 1.5)
		word := randomWord(random, k, pastLength+1+random.IntN(6))
		s := newSystem(k, f)
		s.load(word[pastLength:])
		for from := pastLength - 1; from >= 0; from-- {
			longer, loaded := newSystem(k, f), newSystem(k, f)
			longer.precede(s, word[from])
			loaded.load(word[from:])
			if got, want := rowsOf(longer), rowsOf(loaded); !slices.Equal(got, want) {
				t.Fatalf("k = %d: %v built backwards has the rows\n%v\nwant\n%v", k, word[from:], got, want)
			}
			for _, p := range longer.points[longer.firstGuessed():] {
				if p.guess <= 0 || p.gap != f.share*p.guess {
					t.Fatalf("k = %d: %v has the guess %v with the gap %v", k, word[from:], p.guess, p.gap)
				}
			}
			s = longer
		}
	}
}
