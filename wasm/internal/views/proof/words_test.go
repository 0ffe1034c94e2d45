package proof

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

func TestAProofThatOutlastsItsTimeIsLeftToTheCommand(t *testing.T) {
	defer func(usual time.Duration) { proofTime = usual }(proofTime)
	proofTime = time.Nanosecond
	runner := job.Runner{Task: runProof}
	all := slices.Collect(runner.Replies(job.Request{Kind: job.Task, Link: "view=search&method=proof&k=12"}))
	status, _ := all[len(all)-1].Extra.(prove.Status)
	verdict := proofSearch{Status: status}.verdict(1.4600201)
	if status.Proved || !strings.HasSuffix(verdict, "checkpointlab prove -k 12 -bound 1.46002") {
		t.Errorf("%+v gives %q", status, verdict)
	}
}

func proofAt(t *testing.T, k int, bound float64) proofSearch {
	t.Helper()
	status, err := prove.Run(t.Context(), prove.Options{K: k, Bound: bound}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return proofSearch{Status: status}
}

func listedAt(t *testing.T, k int, bound float64) *listedProof {
	t.Helper()
	return list(proofAt(t, k, bound).Status, schedule.ProofOf(k, bound))
}

func shown(p *listedProof, choice core.Pattern) (content shell.Content) {
	p.show(&content, choice)
	return content
}

func TestEveryWordUpToSevenIsDrawnWithATrueSentence(t *testing.T) {
	shortfall := regexp.MustCompile(`longest that the bound (allows|and rule .* allow), they end (.*)% short`)
	for k := 2; k <= 7; k++ {
		s := proofAt(t, k, 0)
		if !s.isListed() {
			t.Fatalf("k = %d: the proof is not listed in full", k)
		}
		p := list(s.Status, schedule.ProofOf(k, 0))
		for i, listed := range p.Words {
			word := p.word(i)
			match := shortfall.FindStringSubmatch(word.Sentence)
			noTimes := FateOf(listed) == NoTimesFit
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
		p := listedAt(t, k, 0)
		if got := shown(p, core.Pattern{k - 1}).Figures[1].Summary; !strings.Contains(got, want) {
			t.Errorf("k = %d: %q", k, got)
		}
	}
}

func TestADeadEndNamesTheSideOnWhichItsNeighboursLie(t *testing.T) {
	p := listedAt(t, 6, 0)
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
	p := listedAt(t, 5, 0)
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

// labelledWords returns the words in a tree, and checks that each has its label, clear of the others, and opens.
func labelledWords(t *testing.T, tree figure.Drawing) (words []core.Pattern) {
	t.Helper()
	var labels []scene.Shape
	for _, s := range tree.Shapes {
		if s.Kind != scene.TextKind || s.Text[0] > '9' {
			continue
		}
		choice, _ := tree.Probe(scene.Point{X: s.X, Y: s.Y - 2}).Intent.(ChooseWord)
		if WordText(choice.Removals) != s.Text {
			t.Fatalf("the label %s opens %v", s.Text, choice.Removals)
		}
		width := scene.TextWidth(s.Text, scene.Font{Size: s.FontSize})
		if slices.ContainsFunc(labels, func(o scene.Shape) bool { return o.Y == s.Y && math.Abs(o.X-s.X) < width }) {
			t.Fatalf("the label %s covers another", s.Text)
		}
		labels, words = append(labels, s), append(words, choice.Removals)
	}
	return words
}

func TestClicksInTheTreeReachEveryWord(t *testing.T) {
	for _, k := range []int{4, 6, 7} {
		for _, width := range []float64{300, 950} {
			p, reached := listedAt(t, k, 0), map[string]bool{}
			for waiting := []core.Pattern{nil}; len(waiting) > 0; waiting = waiting[1:] {
				tree := shown(p, waiting[0]).Figures[0].Draw(width, 170)
				checkInside(t, tree, fmt.Sprint(k, waiting[0]))
				for _, word := range labelledWords(t, tree) {
					if !reached[word.String()] {
						reached[word.String()], waiting = true, append(waiting, word)
					}
				}
			}
			if len(reached) != len(p.Words) || len(p.list().Rows) != len(p.Words) {
				t.Errorf("k = %d: of %d words, clicks reach %d at the width %v", k, len(p.Words), len(reached), width)
			}
		}
	}
}

func TestALaptopShowsThePapersWholeProofAtOnce(t *testing.T) {
	p := listedAt(t, 6, 1.498)
	if words := labelledWords(t, shown(p, nil).Figures[0].Draw(950, 150)); len(words) != len(p.Words) {
		t.Errorf("%d of %d words are on show", len(words), len(p.Words))
	}
}

func TestNextWordOpensOnTheSimplestAndEndsWithNoneLeft(t *testing.T) {
	for _, bound := range []float64{1.498, 0} {
		p, seen := listedAt(t, 6, bound), map[string]bool{}
		content := shown(p, nil)
		if strings.Contains(content.Figures[1].Summary, "rule 4") {
			t.Errorf("it opens on %s", content.Figures[1].Title)
		}
		for chosen := p.steps[0]; ; {
			for _, r := range p.word(chosen).Related {
				if !seen[r.Opens.String()] {
					t.Fatalf("%v relies on %v, which comes later", p.Words[chosen].Removals, r.Opens)
				}
			}
			seen[p.Words[chosen].Removals.String()] = true
			if strings.Contains(content.Figures[1].Summary, "none is left") {
				break
			}
			next, err := link.Parse(content.Own.(actions).nextLink)
			if err != nil || seen[next.Word.String()] {
				t.Fatalf("%s leads to %v (%v)", content.Figures[1].Title, next.Word, err)
			}
			content = shown(p, next.Word)
			chosen = slices.IndexFunc(p.Words, func(w prove.Word) bool { return slices.Equal(w.Removals, next.Word) })
		}
		for _, word := range p.Words {
			if word.Survives == seen[word.Removals.String()] {
				t.Errorf("%+v was or was not visited", word)
			}
		}
	}
}

func TestEachInequalityIsDrawnWithItsTerms(t *testing.T) {
	p := listedAt(t, 6, 1.498)
	for _, width := range []float64{320, 900} {
		var texts []string
		for _, s := range shown(p, core.Pattern{5}).Figures[1].Draw(width, 400).Shapes {
			texts = append(texts, s.Text)
		}
		all := strings.Join(strings.Fields(strings.Join(texts, " ")), " ")
		if !strings.Contains(all, "D ≤ c·F + c·E + c·D + c·D") ||
			!strings.Contains(all, "at most c·F + c·E + c·D + c·D + c·E (rule 4). C–D cannot have arisen before D.") {
			t.Errorf("at the width %v the picture says: %s", width, all)
		}
	}
}

// The prover may use rules 2 and 3, though no listed word is known to need them. So the row is put in by the test.
func TestARowThatKeepsTimesApartIsWrittenOut(t *testing.T) {
	p := listedAt(t, 3, 0)
	word := p.word(0)
	word.Rows = append([]prove.Row{{{Rule: prove.ThreeInARow, From: 1, To: 3, Scale: 3}}}, word.Rows...)
	isWritten := func(s scene.Shape) bool { return s.Text == "C − A ≥ c·C, by Rule 2" }
	if !slices.ContainsFunc(word.Draw(600, 400).Shapes, isWritten) || word.Limits() != "the bound and rule 2" {
		t.Errorf("the row is not written, or the limits are %q", word.Limits())
	}
}

func TestABoundIsWrittenInFullAndApartFromTheBestKnown(t *testing.T) {
	for _, c := range []struct {
		k     int
		bound float64
		want  string
	}{
		{6, 1.5127399, "reaches 1.5127399. So 1.51273995 is optimal"},
		{5, 0, "reaches 1.470734. So 1.4707341 is optimal"},
		{3, 0, "reaches 1.527864. So 1.5278641 is optimal"},
		{6, 1.498, "reaches 1.498. The best known has 1.5127400. So the paper’s figure is too low."},
	} {
		best, err := search.BestKnown(c.k)
		got := proofAt(t, c.k, c.bound).verdict(best.Schedule.Discrepancy())
		if err != nil || !strings.Contains(got, c.want) {
			t.Errorf("k = %d: %q (%v)", c.k, got, err)
		}
	}
}

func TestAFinishedProofNeverAsksToBeStarted(t *testing.T) {
	for _, s := range []proofSearch{proofAt(t, 6, 1.52), proofAt(t, 100, 1.3), proofAt(t, 300, 1.39)} {
		if len(s.Survivors) > 0 || strings.Contains(s.notice(), "Start") {
			t.Errorf("k = %d at %v: %q", s.K, s.Bound, s.notice())
		}
	}
}
