package machine

import (
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/figure"
)

func TestAWordIsChosenInTheMapOrTheListAndStaysInTheLink(t *testing.T) {
	b := open(t, "view=search&method=proof&k=6&bound=1.498")
	list := b.html("list")
	b.expect(b.text("figure-title-2"), "The word 5: no times fit")

	b.do(Tap{figure.ChooseWord{Removals: core.Pattern{3}}}).settle()
	b.expect(b.link(), "v=1&view=search&alg=linear&k=6&method=proof&bound=1.498&word=3")
	b.expect(open(t, b.link()).text("figure-title-2"), b.text("figure-title-2"))

	// The list stays as it is, or the keyboard would lose its place in it.
	b.do(OpenRow{Link: "#view=search&k=6&method=proof&bound=1.498&word=2,3"})
	b.expect(b.text("search-start"), "Start", b.html("list"), list, b.attr("", "data-tab"), "2")
	b.expectIn(b.text("figure-title-2"), "The word 2,3: ")
	b.expect(strings.Contains(b.enter("k", "7").link(), "word"), false)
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
