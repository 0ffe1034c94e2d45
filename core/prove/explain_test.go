package prove

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

// listedProofs has each listed k at its default bound, and at lower ones.
func listedProofs(t *testing.T) (proofs []Status) {
	t.Helper()
	for k := 2; k <= listedK; k++ {
		for _, bound := range []float64{0, 1.47, 1.3, 1} {
			proofs = append(proofs, sample.Must(Run(t.Context(), Options{K: k, Bound: bound}, nil)))
		}
	}
	return append(proofs, sample.Must(Run(t.Context(), Options{K: 6, Bound: 1.498}, nil)))
}

// checkRowIsTrue replays a word, and finds the source of a row in docs/proof.md.
func checkRowIsTrue(t *testing.T, k int, word Word, row Row) {
	t.Helper()
	var held []int
	for i := range k + 1 {
		held = append(held, i)
	}
	var known []Span
	for j, p := range word.Removals {
		known = append(known, Span{Rule: MergedGap, From: held[p-1], To: held[p+1], Scale: k + 1 + j})
		known = append(known, Span{Rule: LeftNeighbour, From: held[p-1], To: held[p], Scale: held[p]})
		held = append(slices.Delete(held, p, p+1), k+1+j)
	}
	starting := 0
	for i, s := range row {
		holds := slices.Contains(known, s)
		switch s.Rule {
		case StartingGap:
			holds = s.To == s.From+1 && s.To <= k && s.Scale == max(s.To, k-starting)
			starting++
		case NewestGap:
			holds = s.To == s.From+1 && s.To >= k && s.Scale == s.To
		case ThreeInARow:
			holds = s.To == s.From+2 && s.Scale == s.To
		case InOrder:
			holds = s.To == s.From+1 && s.Scale == 0
		}
		if !holds || i > 0 && (s.From != row[i-1].To || !row.IsGaps()) {
			t.Errorf("k = %d: %v does not have the row %v", k, word.Removals, row)
		}
	}
}

// solvable decides in rationals, by Fourier and Motzkin's elimination, whether the rows
// have a solution with the last time at 1 and no other above it.
func solvable(rows []Row, c *big.Rat, last int) bool {
	// An inequality says that the sum of coefficient·t(i) is at least 0.
	var system [][]*big.Rat
	add := func() []*big.Rat {
		system = append(system, nil)
		for range last + 1 {
			system[len(system)-1] = append(system[len(system)-1], new(big.Rat))
		}
		return system[len(system)-1]
	}
	unit := big.NewRat(1, 1)
	for _, row := range rows {
		a := add()
		for _, s := range row {
			a[s.Scale].Add(a[s.Scale], c)
			a[s.From].Add(a[s.From], unit)
			a[s.To].Sub(a[s.To], unit)
		}
		for i := 0; !row.IsGaps() && i <= last; i++ {
			a[i].Neg(a[i])
		}
	}
	for i := 1; i < last; i++ {
		below := add()
		below[last].SetInt64(1)
		below[i].SetInt64(-1)
	}
	for i := 1; i < last; i++ {
		before := system
		system = slices.DeleteFunc(slices.Clone(before), func(a []*big.Rat) bool { return a[i].Sign() != 0 })
		for _, a := range before {
			for _, b := range before {
				if a[i].Sign() <= 0 || b[i].Sign() >= 0 {
					continue
				}
				for j, sum := range add() {
					sum.Sub(new(big.Rat).Mul(a[i], b[j]), new(big.Rat).Mul(b[i], a[j]))
				}
			}
		}
	}
	return !slices.ContainsFunc(system, func(a []*big.Rat) bool { return a[last].Sign() < 0 })
}

func TestTheRowsOfAnExplanationAloneHaveNoSolution(t *testing.T) {
	explained := 0
	for _, s := range listedProofs(t) {
		c, _ := new(big.Rat).SetString(fmt.Sprint(s.Bound))
		c.Quo(c, big.NewRat(int64(s.K+1), 1))
		for i, word := range s.Words {
			if word.Survives || word.DeadEnd {
				continue
			}
			explained++
			e, last := s.Explain(i), s.K+len(word.Removals)
			if len(e.Times) != last+1 || e.Reach <= 0 || e.Reach >= 1 || solvable(e.Rows, c, last) {
				t.Fatalf("k = %d at %v: %v is not ruled out by %+v", s.K, s.Bound, word.Removals, e)
			}
			for j, row := range e.Rows {
				checkRowIsTrue(t, s.K, word, row)
				if !solvable(slices.Concat(e.Rows[:j], e.Rows[j+1:]), c, last) {
					t.Errorf("k = %d at %v: %v does not need %v", s.K, s.Bound, word.Removals, row)
				}
			}
		}
	}
	if explained < 150 {
		t.Errorf("only %d words were explained", explained)
	}
}

func spaced(removals []int) string { return " " + strings.Trim(fmt.Sprint(removals), "[]") + " " }

func TestADeadEndNamesEveryNeighbourAndNeverItself(t *testing.T) {
	sides := map[string]int{}
	for _, s := range listedProofs(t) {
		var check func(i int, path []int)
		check = func(i int, path []int) {
			word := s.Words[i]
			if word.Survives || slices.Contains(path, i) {
				t.Fatalf("k = %d at %v: the reasons %v lead to %+v", s.K, s.Bound, path, word)
			}
			if !word.DeadEnd {
				return
			}
			e := s.Explain(i)
			sides[word.Reason]++
			if len(e.Neighbours) != s.K-1 || e.Before != strings.Contains(word.Reason, "before") || e.Rows != nil {
				t.Fatalf("k = %d: %+v has %+v", s.K, word, e)
			}
			for j, n := range e.Neighbours {
				want := append(slices.Clone(word.Removals[1:]), j+1)
				if e.Before {
					want = slices.Insert(slices.Clone(word.Removals), 0, j+1)[:len(want)]
				}
				part := s.Words[n.Fell].Removals
				if !slices.Equal(n.Removals, want) || !strings.Contains(spaced(want), spaced(part)) {
					t.Errorf("k = %d: %v has the neighbour %+v", s.K, word.Removals, n)
				}
				check(n.Fell, append(path, i))
			}
		}
		for i, word := range s.Words {
			if !word.Survives {
				check(i, nil)
			}
		}
	}
	if len(sides) != 2 {
		t.Errorf("the dead ends were %v", sides)
	}
}
