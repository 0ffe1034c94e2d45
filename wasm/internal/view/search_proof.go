package view

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/scene"
)

// A proofSearch shows the search for a proof: how many sequences of removals, called
// words, survive at each length. When none is left, no schedule reaches the bound.
type proofSearch struct {
	prove.Status
	running bool
}

func proofSearchScreen(m Model) Screen {
	known := m.Result.runs[0]
	s := proofSearch{prove.Status{K: known.K}, false}
	if m.Search.Proof != nil && m.Search.Proof.K == known.K {
		s = proofSearch{*m.Search.Proof, m.Search.Running}
	}
	screen := Screen{
		Label: "Proved bound, k = " + strconv.Itoa(s.K), Meaning: s.verdict(known.Discrepancy),
		Stats: []Stat{{"Best known", exact(known.Discrepancy), "period " + count(known.n)}, boundStat(s.K), {"Longest words", count(len(s.Survivors)), "removals in a row"}},
	}
	screen.Figures = []Figure{{Title: "The words that survive", Term: Term{"word", "term-word"}, Summary: screen.Meaning, Draw: s.draw, Table: s.table}}
	switch found := s.Counterexample; {
	case found != nil:
		screen.Label, screen.Discrepancy = "Found, k = "+strconv.Itoa(s.K), found.Discrepancy
		screen.List = patternList("A schedule that reaches the bound: choose it to open it in Explore", s.K, *found)
	case s.Proved:
		screen.Discrepancy = s.Bound
	}
	if screen.List == nil && len(s.Words) > 0 {
		screen.List = s.wordByWord()
	}
	return screen
}

func (s proofSearch) verdict(bestKnown float64) string {
	bound := scene.Number(s.Bound, 10)
	switch {
	case s.Proved && bestKnown-s.Bound <= OptimalWithin:
		return fmt.Sprintf("Proved: no schedule reaches %s. So %s is optimal, to within 0.0001.", bound, exact(bestKnown))
	case s.Proved:
		return fmt.Sprintf("Proved: no schedule reaches %s. The best known has %s.", bound, exact(bestKnown))
	case s.Counterexample != nil:
		return fmt.Sprintf("No proof: the schedule below reaches %s.", bound)
	case s.running:
		return fmt.Sprintf("Trying the words of %d removals…", len(s.Survivors)+1)
	case s.Stopped != "":
		return "Not proved: " + s.Stopped + "."
	case s.Bound != 0:
		return fmt.Sprintf("Not proved: it was stopped at words of %d removals.", len(s.Survivors))
	}
	return fmt.Sprintf("Can any schedule beat the best known %s? Press Start to rule them all out.", exact(bestKnown))
}

func (s proofSearch) wordByWord() *Table {
	table := &Table{Caption: "The whole proof, word by word", Head: []string{"Removals", "Verdict"}}
	for _, word := range s.Words {
		verdict := word.Reason
		if word.Survives {
			verdict = "survives"
		}
		if !table.add(word.Removals.String(), verdict) {
			break
		}
	}
	return table
}

func (s proofSearch) table() Table {
	table := Table{Caption: "The words that survive at each length", Head: []string{"Removals", "Words left"}}
	for i, left := range s.Survivors {
		if !table.add(count(i+1), count(left)) {
			break
		}
	}
	return table
}

func (s proofSearch) draw(width, height float64) Drawing {
	// The axis starts below 1, so that a single word still has a bar.
	const floor, leastLengths = 0.5, 8
	p := scene.New(width, height)
	lengths, most := max(len(s.Survivors)+1, leastLengths), slices.Max(append([]int{10}, s.Survivors...))
	y := scene.Axis{Min: floor, Max: 2.5 * float64(most), Log: true, Title: "words left, log scale"}
	every := 1 + len(strconv.Itoa(most))*18/max(int(height)-50, 1)
	for power, value := 0, 1; float64(value) <= y.Max; power, value = power+1, value*10 {
		if power%every == 0 {
			y.Ticks = append(y.Ticks, scene.Tick{Value: float64(value), Text: count(value)})
		}
	}
	x := scene.Axis{Min: 0.5, Max: float64(lengths) + 0.5, Title: "removals in a word"}
	for length := 1; lengths <= 20 && length <= lengths; length++ {
		x.Ticks = append(x.Ticks, scene.Tick{Value: float64(length), Text: count(length)})
	}
	chart := p.Chart(scene.Box{W: width, H: height}, x, y)
	if len(s.Survivors) == 0 {
		p.Notice(map[bool]string{false: "Press Start to prove.", true: "Proving…"}[s.running])
		return Drawing{Picture: p}
	}
	bar := func(i int) scene.Box {
		corner := chart.At(scene.Point{X: float64(i) + 0.6, Y: max(float64(s.Survivors[i]), floor)})
		return scene.Box{X: corner.X, Y: corner.Y, W: chart.X.At(float64(i)+1.4) - corner.X, H: chart.Y.From - corner.Y}
	}
	for i, left := range s.Survivors {
		if left > 0 {
			p.Rect(bar(i), scene.Style{Ink: scene.Accent})
		}
	}
	label := func(i int, text string, ink scene.Ink) {
		box := bar(i)
		p.Label(scene.Point{X: box.X + box.W/2, Y: box.Y}, text, scene.Style{Ink: ink, Bold: true}, scene.Above)
	}
	if s.Proved {
		label(len(s.Survivors)-1, "none left", scene.Third)
	}
	if peak := slices.Max(s.Survivors); peak > 0 {
		label(slices.Index(s.Survivors, peak), count(peak), scene.Accent)
	}
	return Drawing{p, func(at scene.Point) Target {
		i := min(int(chart.X.Value(at.X)-0.5), len(s.Survivors)-1)
		return Target{Box: bar(i), Tip: fmt.Sprintf("%s words of %d removals survive", count(s.Survivors[i]), i+1)}
	}}
}

// methodOf returns the link's method as the menu names it.
func methodOf(c link.Config) string {
	if c.Prove {
		return "proof"
	}
	return c.Method.String()
}
