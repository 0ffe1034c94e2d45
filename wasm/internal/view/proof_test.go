package view

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/scene"
)

func proofAt(t *testing.T, k int, bound float64) proofSearch {
	t.Helper()
	status, err := prove.Run(t.Context(), prove.Options{K: k, Bound: bound}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return proofSearch{Status: status}
}

func TestEveryWordUpToSevenIsDrawnWithATrueSentence(t *testing.T) {
	shortfall := regexp.MustCompile(`^Even at .* the bound (allows|and rule .* allow), .* end (.*)% short`)
	for k := 2; k <= 7; k++ {
		s := proofAt(t, k, 0)
		if !s.isListed() {
			t.Fatalf("k = %d: the proof is not listed in full", k)
		}
		p := listedProof{s.Status, proofOf(k, 0)}
		for i, listed := range p.Words {
			word := p.word(i)
			match := shortfall.FindStringSubmatch(word.Sentence)
			noTimes := figure.FateOf(listed) == figure.NoTimesFit
			if (match != nil) != noTimes || listed.DeadEnd && len(word.Related) != k-1 {
				t.Fatalf("k = %d: %+v is explained by %+v", k, listed, word)
			}
			if match != nil {
				said, _ := strconv.ParseFloat(match[2], 64)
				if truth := 100 * (1 - word.Reach); said > truth || said < 0.9*truth {
					t.Errorf("k = %d: %v is %v%% short, and the page says %q", k, listed.Removals, truth, word.Sentence)
				}
			}
			checkInside(t, word.Draw(350, 260), fmt.Sprint(k, listed.Removals))
		}
	}
}

func checkInside(t *testing.T, d figure.Drawing, name string) {
	t.Helper()
	for _, s := range d.Shapes {
		if s.Kind != scene.LineKind && !(s.X >= 0 && s.X <= d.Width && s.Y >= 0 && s.Y <= d.Height) {
			t.Fatalf("%s: %+v is outside the picture", name, s)
		}
	}
}

func TestTheSentenceNamesRuleFourOnlyWhereItIsUsed(t *testing.T) {
	for k, want := range map[int]string{3: "the bound allows", 4: "the bound and rule 4 allow"} {
		p := listedProof{proofAt(t, k, 0).Status, proofOf(k, 0)}
		if got := p.figures(core.Pattern{k - 1}, "")[1].Summary; !strings.Contains(got, want) {
			t.Errorf("k = %d: %q", k, got)
		}
	}
}

func TestADeadEndNamesTheSideOnWhichItsNeighboursLie(t *testing.T) {
	p := listedProof{proofAt(t, 6, 0).Status, proofOf(6, 0)}
	seen := map[string]bool{}
	for i, listed := range p.Words {
		if !listed.DeadEnd {
			continue
		}
		word, last := p.word(i), len(listed.Removals)-1
		// A word that follows starts with this word's end. A word that comes before ends with this word's start.
		allFollow, allPrecede := true, true
		for _, other := range word.Related {
			allFollow = allFollow && slices.Equal(other.Removals[:last], listed.Removals[1:])
			allPrecede = allPrecede && slices.Equal(other.Removals[1:], listed.Removals[:last])
		}
		for words, isTrue := range map[string]bool{"needs a future": allFollow, "needs a past": allPrecede} {
			if strings.Contains(word.Sentence, words) {
				seen[words] = true
				if !isTrue {
					t.Errorf("%v %s, but its list is %v", listed.Removals, words, word.Related)
				}
			}
		}
	}
	if len(seen) != 2 {
		t.Errorf("only %v was said", seen)
	}
}

func TestAWordsCrossIsOnTheCheckpointThatItRemoves(t *testing.T) {
	p := listedProof{proofAt(t, 5, 0).Status, proofOf(5, 0)}
	for i, listed := range p.Words {
		var dots, crosses []float64
		for _, s := range p.word(i).Draw(900, 600).Shapes {
			isSlanted := s.Kind == scene.LineKind && s.Points[0].X < s.Points[1].X && s.Points[0].Y < s.Points[1].Y
			if s.Kind == scene.DotKind {
				dots = append(dots, s.X)
			} else if isSlanted {
				crosses = append(crosses, (s.Points[0].X+s.Points[1].X)/2)
			}
		}
		for line, position := range listed.Removals {
			if removed := dots[line*p.K+position-1]; math.Abs(crosses[line]-removed) > 1e-6 {
				t.Fatalf("%v: cross %d is at %v, and not at %v", listed.Removals, line+1, crosses[line], removed)
			}
		}
	}
}

func TestTheMapChoosesEveryWord(t *testing.T) {
	p := listedProof{proofAt(t, 6, 0).Status, proofOf(6, 0)}
	drawing, found := p.figures(nil, "")[0].Draw(600, 120), map[string]bool{}
	for x := 0.5; x < 600; x += 2 {
		for y := 0.5; y < 120; y += 4 {
			if choice, ok := drawing.Probe(scene.Point{X: x, Y: y}).Intent.(figure.ChooseWord); ok {
				found[choice.Removals.String()] = true
			}
		}
	}
	if len(found) != len(p.Words) || len(p.list().Rows) != len(p.Words) {
		t.Errorf("of %d words, the map has %d and the list %d", len(p.Words), len(found), len(p.list().Rows))
	}
}

func TestAFinishedProofNeverAsksToBeStarted(t *testing.T) {
	for _, s := range []proofSearch{proofAt(t, 6, 1.52), proofAt(t, 100, 1.3), proofAt(t, 300, 1.39)} {
		if len(s.Survivors) > 0 || strings.Contains(s.notice(), "Start") {
			t.Errorf("k = %d at %v: %q", s.K, s.Bound, s.notice())
		}
	}
}

func TestTheHalvesMeetAtTheFormula(t *testing.T) {
	for _, k := range []int{2, 3, 5, 33, 100, 1001, core.MaxK} {
		best, err := search.BestKnown(k)
		bound := figure.Halves{K: k}.Bound()
		if err != nil || math.Abs(bound-prove.LowerBound(k)) > 2e-6 || bound > best.Schedule.Discrepancy()+1e-12 {
			t.Errorf("k = %d: they meet at %v, and the proved bound is %v (%v)", k, bound, prove.LowerBound(k), err)
		}
	}
}
