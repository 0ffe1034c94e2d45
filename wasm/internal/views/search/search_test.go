package search_test

import (
	"cmp"
	"strings"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestStoppingASearchKeepsWhatWasFound(t *testing.T) {
	b := shelltest.Open(t, "view=search&k=20").Do(shell.Press{ID: "search-start"})
	for range 40 {
		b.Answer()
	}
	b.Do(shell.Input{ID: "k-slider", Value: "3"}).Do(shell.Press{ID: "search-start"}).Settle()
	b.Expect(b.Text("result-label"), "Best found, k = 20", b.Text("search-start"), "Start")
	_, row, _ := strings.Cut(b.HTML("list"), `href="`)
	row, _, _ = strings.Cut(row, `"`)
	number := b.Text("discrepancy")
	b.Expect(b.Do(shell.OpenRow{Link: row}).Settle().Text("discrepancy"), number)
	b.Expect(shelltest.Parse(t, b.Link()).View, link.Explore)
}

func TestAStoppedSearchStaysStoppedAndItsLinkGivesThatRun(t *testing.T) {
	b := shelltest.Open(t, "view=search&k=20").Do(shell.Press{ID: "search-start"})
	for range 40 {
		b.Answer()
	}
	b.Answer() // a part of the next round
	leaders, stopped := b.Press("search-start").HTML("list"), b.Link()
	b.Expect(shelltest.Open(t, stopped).HTML("list"), leaders)

	b.Do(shell.OpenRow{Link: "k=20&pattern=1"}).Settle().Travel(-1)
	b.Expect(b.Searching(), "stopped", b.Settle().HTML("list"), leaders, b.Link(), stopped)
}

func TestAnAlgorithmThatDoesNotTakeAKGivesWay(t *testing.T) {
	b := shelltest.Open(t, "view=search&alg=binary").Enter("k", "9")
	b.Expect(b.Link(), "v=1&view=search&alg=recursive&k=9")
}

// Each run is stopped at a random point, and its k or its budget may be changed before the next.
func TestWhatARunHasReachedNeverChangesWhatTheNextIsAskedToDo(t *testing.T) {
	for seed := range uint64(shelltest.Seeds() / 3) {
		c := shelltest.ChaosIn(shelltest.Open(t, "view=search&k=30"), seed)
		typed := ""
		for range 5 {
			switch c.Random.IntN(4) {
			case 0:
				c.Enter("k", shelltest.Pick(c, []string{"7", "20", "30"}))
			case 1:
				typed = shelltest.Pick(c, []string{"", "900000"})
				c.Enter("evaluations", typed)
			case 2:
				c.Press("menu-explore").Enter("k", "25").Press("menu-search")
			}
			c.Expect(c.Value("evaluations"), typed)
			asked := cmp.Or(typed, c.Attr("evaluations", "placeholder"))
			c.Do(shell.Press{ID: "search-start"}).Expect(c.Shell.Config().Value("evaluations"), asked)
			for range c.Random.IntN(12) {
				c.Answer()
			}
			c.Press("search-start")
			reopened := shelltest.Open(t, c.Link())
			c.Expect(reopened.Text("meaning"), c.Text("meaning"), reopened.Text("discrepancy"), c.Text("discrepancy"))
		}
	}
}

func TestALinkToAnotherKEndsTheSearch(t *testing.T) {
	b := shelltest.Open(t, "view=search&k=20").Do(shell.Press{ID: "search-start"})
	b.Answer()
	b.Paste("view=search&k=30").Settle()
	b.Expect(b.Text("result-label"), "Best found, k = 30", b.Text("search-start"), "Start")
}
