package machine

import (
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/figure"
)

func TestAWordIsChosenInTheTreeOrTheListAndStaysInTheLink(t *testing.T) {
	b := open(t, "view=search&method=proof&k=6&bound=1.498")
	list := b.html("list")
	b.expect(b.text("figure-title-2"), "Word 1,3,1,4: no times fit (1 of 36)")

	b.do(Tap{figure.ChooseWord{Removals: core.Pattern{3}}}).settle()
	b.expect(b.link(), "v=1&view=search&alg=linear&k=6&method=proof&bound=1.498&word=3")
	b.expect(open(t, b.link()).text("figure-title-2"), b.text("figure-title-2"))

	// The list stays as it is, or the keyboard would lose its place in it.
	b.do(OpenRow{Link: "#view=search&k=6&method=proof&bound=1.498&word=2,3"})
	b.expect(b.text("search-start"), "Start", b.html("list"), list, b.attr("", "data-tab"), "2")
	b.expectIn(b.text("figure-title-2"), "Word 2,3: ")
	b.expectNotIn(open(t, b.link()).enter("bound", "1.49").link(), "word")
	b.expectNotIn(b.enter("k", "7").link(), "word")
}

func TestAWordThatTheProofLacksIsNamed(t *testing.T) {
	b := open(t, "view=search&method=proof&k=4&word=9,9")
	b.expectIn(b.attr("plot-2", "aria-label"), "This proof has no word 9,9, so here is another.")
}

func TestTheOptimalBadgeLeadsToTheProof(t *testing.T) {
	for _, k := range []string{"2", "6"} {
		b := open(t, "alg=best&k="+k)
		b.expect(b.text("improve"), "Optimal: see why", b.attr("improve", "aria-disabled"), "")
		b.expect(b.press("improve").link(), "v=1&view=search&alg=best&k="+k+"&method=proof")
		b.expectIn(b.text("meaning"), "Proved: ", "is optimal, to within 0.000001.")
	}
}

func TestALinkToTheProofKeepsTheEmbed(t *testing.T) {
	b := open(t, "view=proof&k=12&pattern=12,1&embed=1")
	b.do(OpenRow{Link: "#v=1&view=search&k=6&method=proof&bound=1.498"}).settle()
	b.expect(b.link(), "v=1&view=search&alg=linear&k=6&method=proof&bound=1.498&embed=1")
	b.expectIn(b.text("meaning"), "Proved: no schedule reaches 1.498.")
}

func TestNextWordGoesOnWithoutProvingAgainAndStartsOver(t *testing.T) {
	b := open(t, "view=search&method=proof&k=3")
	b.press("next-word")
	b.expectIn(b.text("figure-title-2"), "(2 of 2)")
	b.expectIn(b.attr("plot-2", "aria-label"), "none is left, so no schedule reaches 1.527864.")
	b.expect(b.text("next-word"), "Start over")
	b.expectNotIn(b.link(), "bound")
	b.expectIn(b.press("next-word").text("figure-title-2"), "(1 of 2)")
}

func TestAProvedBoundIsNeverRoundedUp(t *testing.T) {
	b := open(t, "view=search&method=proof&k=6&bound=1.5127399")
	b.expect(b.text("discrepancy"), "1.5127399")
}

func TestALongProofIsLeftToTheCommand(t *testing.T) {
	b := open(t, "alg=best&k=19").press("improve")
	b.expect(b.text("discrepancy"), "1.433869", b.text("search-start"), "Start")
	b.expectIn(b.text("meaning"), "Proved beforehand: no schedule reaches 1.433869. So 1.4338691 is optimal",
		"checkpointlab prove -k 19 -bound 1.433869")

	// What is asked for is not proved, so only the stored bound is claimed.
	b = open(t, "view=search&method=proof&k=24&bound=1.42")
	b.expectIn(b.text("meaning"), "no schedule reaches 1.412. The best known has", "-bound 1.42")
	b.expectIn(open(t, "view=search&method=proof&k=19&bound=1.39").text("meaning"), "Proved: no schedule reaches 1.39.")
}

func TestARepeatedPatternGetsItsTrueMinimum(t *testing.T) {
	b := open(t, "k=3&pattern=1"+strings.Repeat(",1", 39))
	b.expectIn(b.attr("plot-2", "aria-label"), "The minimum is certified",
		"no times for this pattern are below 1.52786")
	b.expectIn(b.stat("The best times would gain"), "nothing")
	b.expect(open(t, "alg=best&k=5").text("scale-best"), "best possible: 1.470")
}
