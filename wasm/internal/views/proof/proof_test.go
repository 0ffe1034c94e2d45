package proof_test

import (
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/proof"
)

func TestAProofRunsFromItsLinkAndShowsEveryWordForASmallK(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=5")
	b.ExpectIn(b.Text("meaning"), "Proved: no schedule reaches 1.470", "1.4707341 is optimal")
	b.ExpectIn(b.HTML("list"), "word by word", ">4</a></td>")
	b.Expect(b.Text("proof-start"), "Done", b.Attr("proof-progress", "value"), "1", b.Attr("", "data-view"), "proof")
	shelltest.ExpectBelow(b, b.Text("discrepancy"), "1.6")

	b.Enter("k", "7").Enter("bound", "1.55").Press("proof-start").ExpectIn(b.Text("meaning"), "No proof")
	shelltest.ExpectBelow(b, b.Text("discrepancy"), "1.55")
	b.Expect(shelltest.Open(t, b.Link()).Text("discrepancy"), b.Text("discrepancy"))
	b.Expect(b.Enter("k", "8").Value("bound"), "")
}

func TestAStoppedProofProvesNothing(t *testing.T) {
	b := shelltest.Load(t, "view=search&method=proof&k=8", false)
	b.Press("proof-start").
		Expect(b.Text("discrepancy"), "–", b.Text("proof-start"), "Prove it")
	b.ExpectNotIn(b.Text("meaning"), "Proved")
}

func TestAWordIsChosenInTheTreeOrTheListAndStaysInTheLink(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=6&bound=1.498")
	list := b.HTML("list")
	b.Expect(b.Text("figure-title-2"), "Word 1,3,1,4: no times fit (1 of 36)")

	b.Do(shell.Tap{Intent: proof.ChooseWord{Removals: core.Pattern{3}}}).Settle()
	b.Expect(b.Link(), "v=1&view=search&alg=linear&k=6&method=proof&bound=1.498&word=3")
	b.Expect(shelltest.Open(t, b.Link()).Text("figure-title-2"), b.Text("figure-title-2"))

	// The list stays as it is, or the keyboard would lose its place in it.
	b.Do(shell.OpenRow{Link: "#view=search&k=6&method=proof&bound=1.498&word=2,3"})
	b.Expect(b.Text("proof-start"), "Done", b.HTML("list"), list, b.Attr("", "data-tab"), "2")
	b.ExpectIn(b.Text("figure-title-2"), "Word 2,3: ")
	b.ExpectNotIn(shelltest.Open(t, b.Link()).Enter("bound", "1.49").Link(), "word")
	b.ExpectNotIn(b.Enter("k", "7").Link(), "word")
}

func TestAWordThatTheProofLacksIsNamed(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=4&word=9,9")
	b.ExpectIn(b.Attr("plot-2", "aria-label"), "This proof has no word 9,9, so here is another.")
}

func TestTheOptimalBadgeLeadsToTheProof(t *testing.T) {
	for _, k := range []string{"2", "6"} {
		b := shelltest.Open(t, "alg=best&k="+k)
		b.Expect(b.Text("improve"), "Optimal: see why", b.Attr("improve", "aria-disabled"), "")
		b.Expect(b.Press("improve").Link(), "v=1&view=search&alg=best&k="+k+"&method=proof")
		b.ExpectIn(b.Text("meaning"), "Proved: ", "is optimal, to within 0.000001.")
	}
}

func TestALinkToTheProofKeepsTheEmbed(t *testing.T) {
	b := shelltest.Open(t, "view=proof&k=12&pattern=12,1&embed=1")
	b.Do(shell.OpenRow{Link: "#v=1&view=search&k=6&method=proof&bound=1.498"}).Settle()
	b.Expect(b.Link(), "v=1&view=search&alg=linear&k=6&method=proof&bound=1.498&embed=1")
	b.ExpectIn(b.Text("meaning"), "Proved: no schedule reaches 1.498.")
}

func TestNextWordGoesOnWithoutProvingAgainAndStartsOver(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=3")
	b.Press("next-word")
	b.ExpectIn(b.Text("figure-title-2"), "(2 of 2)")
	b.ExpectIn(b.Attr("plot-2", "aria-label"), "none is left, so no schedule reaches 1.527864.")
	b.Expect(b.Text("next-word"), "Start over")
	b.ExpectNotIn(b.Link(), "bound")
	b.ExpectIn(b.Press("next-word").Text("figure-title-2"), "(1 of 2)")
}

func TestAProvedBoundIsNeverRoundedUp(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=6&bound=1.5127399")
	b.Expect(b.Text("discrepancy"), "1.5127399")
}

func TestALongProofIsLeftToTheCommand(t *testing.T) {
	b := shelltest.Open(t, "alg=best&k=19").Press("improve")
	b.Expect(b.Text("discrepancy"), "1.433869", b.Text("proof-start"), "Done")
	b.ExpectIn(b.Text("meaning"), "Proved beforehand: no schedule reaches 1.433869. So 1.4338691 is optimal",
		"checkpointlab prove -k 19 -bound 1.433869")

	// What is asked for is not proved, so only the stored bound is claimed.
	b = shelltest.Open(t, "view=search&method=proof&k=24&bound=1.42")
	b.ExpectIn(b.Text("meaning"), "no schedule reaches 1.412. The best known has", "-bound 1.42")
	large := shelltest.Open(t, "view=search&method=proof&k=19&bound=1.39")
	b.ExpectIn(large.Text("meaning"), "Proved: no schedule reaches 1.39.")
}

func TestARepeatedPatternGetsItsTrueMinimum(t *testing.T) {
	b := shelltest.Open(t, "k=3&pattern=1"+strings.Repeat(",1", 39))
	b.ExpectIn(b.Attr("plot-2", "aria-label"), "The minimum is certified",
		"no times for this pattern are below 1.52786")
	b.ExpectIn(b.Stat("The best times would gain"), "nothing")
	b.Expect(shelltest.Open(t, "alg=best&k=5").Text("scale-best"), "best of all patterns: 1.471")
}

func TestAStoppedProofStartsAgainFromItsLinkAndAFinishedOneDoesNot(t *testing.T) {
	for _, text := range []string{"view=search&method=proof&k=5", "view=search&k=5&evaluations=200"} {
		for _, again := range []shell.Action{shell.Press{ID: "reset"}, shell.SetLink{Link: text, IsText: true}} {
			b := shelltest.Load(t, text, true)
			b.Press(b.Shell.View().ID + "-start")
			b.Expect(b.Text("discrepancy"), "–")
			b.ExpectIn(b.Do(again).Settle().Text("discrepancy"), "1.4")
			b.Expect(b.Do(again).Searching(), "stopped")
		}
	}
}

func TestAnotherBoundTakesTheProofAwayAndEnterStartsItsOwn(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=6&bound=1.498").Enter("bound", "1.49")
	b.Expect(b.Text("discrepancy"), "–", b.Attr("save-proof", "hidden"), "true", len(b.Press("save-proof").Saves), 0)
	b.Do(shell.Submit{ID: "bound"}).Settle().Expect(b.Text("discrepancy"), "1.490000")
	b.Enter("bound", "many").Do(shell.Submit{ID: "bound"}).Expect(b.Searching(), "stopped")
}

func TestTheProofIsUnderLowerBoundAndSaysWhatItProves(t *testing.T) {
	b := shelltest.Open(t, "view=proof").Press("open-proof")
	b.Expect(b.Text("proof-claim"), "Proof that no schedule with 6 checkpoints has a discrepancy of 1.498 or less",
		b.Attr("menu-proof", "aria-current"), "true", b.Attr("menu-search", "aria-current"), "")
	b.ExpectIn(b.Text("figure-title-2"), "(1 of 36)")
	b.Expect(b.Enter("bound", "1.6").Press("proof-start").Text("proof-claim"),
		"Can any schedule with 6 checkpoints have a discrepancy of 1.6 or less?")
	b.Expect(b.Press("open-argument").Attr("", "data-view"), "lowerbound")
	b.Expect(b.Press("open-proof").Press("menu-search").Attr("", "data-view"), "search")
}

func TestPreviousWordStopsAtTheFirst(t *testing.T) {
	b := shelltest.Open(t, "view=search&method=proof&k=3").Press("next-word")
	for range 2 {
		b.ExpectIn(b.Press("previous-word").Text("figure-title-2"), "(1 of 2)")
		b.Expect(b.Attr("previous-word", "aria-disabled"), "true")
	}
}
