package schedule_test

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

const binaryRemoval = "if(i=k/2, 1, 1+k/2^(1+ruler(i)))"

func TestAFamilyWorksWhereAPatternDoes(t *testing.T) {
	b := shelltest.Open(t, "k=5").Do(shell.Change{ID: "explore-example", Value: "Odd positions"}).Settle()
	b.Expect(b.Value("removal"), "2i-1", b.Value("period"), "ceil(k/2)", b.Value("pattern"), "1,3,5")
	b.Enter("k", "8").Expect(b.Value("pattern"), "1,3,5,7", b.Value("removal"), "2i-1")
	b.Enter("gamma", "1.5").Press("improve").Expect(b.Link(), "v=1&alg=lp&k=8&removal=2i-1&period=ceil%28k/2%29")
	b.Press("data-1").Press("export-schedule.json").ExpectIn(string(b.Saves[0].Content), `"pattern":[1,3,5,7]`)
	b.Expect(shelltest.Open(t, "").Do(shelltest.DropOf(b.Saves[0])).Settle().Link(), b.Link())
	b.Do(shell.Close{ID: "data-dialog"}).Enter("removal", "").Expect(b.Link(), "v=1&alg=lp&k=8&pattern=1,3,5,7")

	// Its slider stops only where it is defined.
	b = shelltest.Open(t, "k=5").Do(shell.Change{ID: "explore-example", Value: "Binary’s"}).Settle()
	b.ExpectIn(b.Text("message"), "k is now 4")
	b.Drag("k-slider", "3").Expect(b.Value("k"), "16")
	b.Do(shell.Drag{Intent: figure.SetTime{Step: 1, Time: 1.05}}).Do(shell.Release{ID: shell.Pictures}).Settle()
	b.ExpectIn(b.Link(), "alg=custom&k=16&pattern=9,5,9,3,9,5,9,1&times=")
}

func TestEveryExampleIsDefinedAtManyK(t *testing.T) {
	for _, example := range edit.Examples {
		b := shelltest.Open(t, "view=compare&kmax=32")
		b.Do(shell.Change{ID: "compare-example", Value: example.Name}).Settle()
		b.Expect(b.Value("removal"), example.Removal, b.Value("period"), example.Period, b.Shell.Refusal().Text, "")
	}
}

func TestAFormulaThatIsRefusedWaitsForItsPeriodAndItsK(t *testing.T) {
	b := shelltest.Open(t, "view=compare&k=6&kmax=16")
	start := b.Link()
	// Typed key by key, with a pause after each.
	for end := range binaryRemoval {
		b.Do(shell.Input{ID: "removal", Value: binaryRemoval[:end+1]}).Settle()
	}
	b.Do(shell.Change{ID: "removal", Value: binaryRemoval}).Settle().Expect(b.Link(), start)
	b.ExpectIn(b.Text("message"), "removal: at k = 6 and i = 2 it is 2.5")
	b.Press("pin-a").Expect(b.Link(), start)
	b.Enter("period", "k/").ExpectIn(b.Text("message"), "period: it ends where")
	b.Enter("period", "k/2").Enter("k", "7").ExpectIn(b.Text("message"), "period: at k = 7 it is 3.5")
	b.Enter("k", "8").ExpectIn(b.Text("family-note"), "(5,3,5,1)")
	b.ExpectIn(b.Text("message"), "leaves out 11 values", "at k = 3")
	b.Expect(strings.Count(b.Text("message"), "Warning"), 1)
}

func TestAFigureForAPaperHasNoCursorAndNoSelection(t *testing.T) {
	paper := func(text, figure string) string {
		b := shelltest.Open(t, text).Press("data-" + figure).Press("export-tikz")
		_, drawn, _ := strings.Cut(string(b.Saves[0].Content), "\n") // the first line is the link
		return drawn
	}
	for _, c := range []struct{ link, moved, figure string }{
		{"k=5", "&step=2&phase=0.5&rewind=0.3", "1"},
		{"k=5&layout=lifelines", "&step=2&phase=0.5", "1"},
		{"k=5", "&step=2&phase=0.5", "3"},
		{"view=compare&kmax=9", "&k=3", "1"},
	} {
		if paper(c.link, c.figure) != paper(c.link+c.moved, c.figure) {
			t.Errorf("figure %s of %s shows %s", c.figure, c.link, c.moved)
		}
	}
}
