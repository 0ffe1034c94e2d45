package shell_test

import (
	"slices"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views"
)

func TestBeforeTheFirstAnswerOnlyTheLinksValuesShow(t *testing.T) {
	b := shelltest.Load(t, "alg=best&k=500", false).Ring("result")
	b.Expect(
		b.Value("k"),
		"500",
		b.Value("alg"),
		"best",
		b.Value("pattern"),
		"",
		b.Value("gamma"),
		"",
		len(b.DOM[form.Place{ID: "period-value"}]),
		0,
		b.Text("discrepancy"),
		"–",
		len(b.Screen().Figures),
		0,
	)
}

func TestASmallRequestStaysInThePage(t *testing.T) {
	for text, want := range map[string]shell.Worker{
		"k=100": shell.InPage, "view=play": shell.InPage, "k=1000": shell.Background,
		"view=plan": shell.Background, "view=compare": shell.Background,
	} {
		b := shelltest.Load(t, text, false)
		b.Expect(b.Asks[0].Worker, want)
	}
}

func TestEveryAlgorithmAndTheBestGamma(t *testing.T) {
	b := shelltest.Open(t, "k=16")
	for _, alg := range link.Algorithms() {
		b.Enter("alg", string(alg)).ExpectTheLinksNumber()
		b.Expect(shelltest.Parse(t, b.Link()).Alg, alg)
	}
	tick := func() string {
		return shelltest.Either(b.DOM[form.Place{ID: "gamma-best", Kind: form.Checked}] != "", "ticked", "not ticked")
	}
	before := b.Enter("alg", "linear").Text("discrepancy")
	b.Do(shell.Change{"gamma-best", "true"}).Settle()
	b.Expect(tick(), "ticked")
	shelltest.ExpectBelow(b, b.Text("discrepancy"), before)
	b.Expect(b.Press("improve").Link(), "v=1&alg=lp&k=16&pattern=1-16")
	b.Expect(b.Enter("gamma", "2,2").Link(), "v=1&alg=lp&k=16&pattern=1-16&gamma=2.2", tick(), "not ticked")
	b.Expect(b.Do(shell.Change{"gamma-best", "true"}).Settle().Link(), "v=1&alg=lp&k=16&pattern=1-16")
}

func TestChangingKStretchesThePatternAndLosesNothing(t *testing.T) {
	b := shelltest.Open(t, "k=9&pattern=5,2,1").Enter("k", "3")
	b.Expect(b.Value("pattern"), "2,1,1", b.Text("pattern-note"), "Stretched from (5,2,1) at k = 9.")
	b.Expect(b.Enter("k", "9").Value("pattern"), "5,2,1")
	b.Expect(b.Drag("period-slider", "0", "1", "2").Value("pattern"), "5,2,1")
}

func TestBadInputSaysWhyAndASecondEditFixesIt(t *testing.T) {
	b := shelltest.Open(t, "k=12&pattern=6,3,1")
	text, number := b.Link(), b.Text("discrepancy")
	for _, c := range [][4]string{
		{"k", "1", "k", "2 to 4096"},
		{"pattern", "2,3", "pattern", "needs a 1"},
		{"gamma", "0.9", "gamma", "above 1"},
		{"gamma", "NaN", "gamma", "not a finite number"},
	} {
		b.Enter(c[0], c[1]).ExpectIn(b.Text("message"), c[2]+": ", c[3])
		b.Expect(
			b.Value(c[0]),
			c[1],
			b.Attr(c[2], "aria-invalid"),
			"true",
			b.Link(),
			text,
			b.Text("discrepancy"),
			number,
		)
	}
	b.Expect(b.Press("dismiss").Text("message"), "")
	b.Do(shell.Escape{}).Enter("alg", "binary").Enter("k", "12").ExpectIn(b.Text("message"), "k: ", "8 or 16")
	b.Expect(b.Enter("k", "16").Link(), "v=1&alg=binary&k=16", b.Text("message"), "", b.Attr("k", "aria-invalid"), "")
}

func TestAFieldAppliesAfterAPauseAndComplainsLater(t *testing.T) {
	b := shelltest.Open(t, "").Do(shell.Input{"k", "1"}).Ring("typing")
	b.Expect(b.Text("message"), "")
	b.Ring("complaint").ExpectIn(b.Text("message"), "k: ")
	b.Do(shell.Input{"k", "21"}).Do(shell.Input{"alpha", "1,5"}).Settle()
	b.Expect(b.Link(), "v=1&alg=linear&k=21&alpha=1.5", b.Value("alpha"), "1,5", b.Text("message"), "")
}

func TestEachGestureIsOneEntryInTheHistory(t *testing.T) {
	b := shelltest.Open(t, "k=5").Drag("k-slider", "4", "5", "6").Drag("alpha-slider", "1.1", "1.2")
	b.Do(shell.HoldKey{true}).Drag("k-slider", "7").Drag("k-slider", "8").Do(shell.HoldKey{}).Settle()
	b.Expect(len(b.History), 4, b.Link(), "v=1&alg=linear&k=10&alpha=1.2")
	b.Travel(-2).Settle().ExpectTheLinksNumber()
	b.Expect(b.Link(), "v=1&alg=linear&k=8", b.Value("alpha"), "1.302", len(b.History), 4)
}

func TestADragWritesTheAddressOnlyOnceItPauses(t *testing.T) {
	b := shelltest.Open(t, "k=5").Do(shell.Input{"k-slider", "4"}).Do(shell.Input{"k-slider", "5"})
	putOff := slices.ContainsFunc(b.Shell.Do(shell.Input{ID: "k-slider", Value: "6"}), func(effect shell.Effect) bool {
		start, isStart := effect.(shell.StartTimer)
		return isStart && start.Timer.Name == "address"
	})
	b.Expect(shelltest.Either(putOff, "put off", "not put off"), "put off", b.Link(), "v=1&alg=linear&k=6")
	b.Expect(b.Ring("address").Link(), "v=1&alg=linear&k=8")
}

func TestARefusedAddressIsWrittenAgain(t *testing.T) {
	b := shelltest.Open(t, "k=5").Do(shell.Input{"k-slider", "4"})
	b.History[b.Entry] = "as it was"
	b.Do(shell.AddressRefused{shell.WriteAddress{Address: shelltest.Site + "#v=1&alg=linear&k=6"}})
	b.Expect(b.Settle().Link(), "v=1&alg=linear&k=6")
}

func TestABadLinkStaysInTheAddressAndLeavesAWorkingPage(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=9,1")
	b.ExpectIn(b.Text("message"), "pattern: entry 1 is 9")
	b.Expect(b.Link(), "k=5&pattern=9,1")
	b.Enter("k", "6").ExpectTheLinksNumber()
	b.Paste("v=2").Settle().ExpectIn(b.Text("message"), "v: ", "newer")
	b.Expect(b.Link(), "v=2", b.Value("k"), "6")
}

func TestAWorkerThatKeepsDyingIsGivenUp(t *testing.T) {
	b := shelltest.Load(t, "k=500", false)
	for range 4 {
		b.Ring("result").Expect(len(b.Asks), 1, b.Text("message"), "")
		b.Asks = nil
		b.Do(shell.Lost{Worker: shell.Background})
	}
	b.ExpectIn(b.Text("message"), "stopped again and again")
	b.Enter("k", "501").ExpectTheLinksNumber()
}

func TestWhereWorkersAreForbiddenThePageDoesTheWork(t *testing.T) {
	b := shelltest.Load(t, "k=500", false)
	b.Asks = nil
	b.Do(shell.Lost{shell.Background, true}).Expect(b.Asks[0].Worker, shell.InPage)
	b.Settle().ExpectTheLinksNumber()
	b.Paste("view=search&k=5&evaluations=200").Expect(b.Asks[len(b.Asks)-1].Worker, shell.InPage)
	b.Expect(b.Settle().Stat("Evaluations"), "200")
}

func TestAHandoutIsLightAndHasTheSettingsAndTheLink(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1&theme=dark&embed=1&hide=history").Do(shell.Printing{true})
	b.Expect(b.Text("handout-settings"), "Explore: 5 checkpoints, algorithm LP, pattern (3,1), γ = 1.754878.",
		b.Text("handout-link"), shelltest.Site+"#v=1&alg=lp&k=5&pattern=3,1&theme=dark", b.HTML("printed-3"), "")
	b.ExpectIn(b.HTML("printed-2"), "<svg", scene.Light[scene.Accent].String())
	b.Expect(b.Do(shell.Printing{false}).HTML("printed-2"), "")
}

func TestAPhoneKeepsThePictureThatTheVisitorChose(t *testing.T) {
	b := shelltest.Open(t, "k=5")
	tab := func() string { return b.Attr(form.Root, "data-tab") }
	b.Drag("k-slider", "100").Expect(tab(), "1")
	// Until the visitor has chosen, γ brings its curve, and no slider takes that away.
	b.Drag("gamma-slider", "200").Expect(tab(), "2")
	for _, chosen := range []string{"2", "3", "1"} {
		b.Press("tab-" + chosen)
		for _, slider := range []string{"k-slider", "alpha-slider", "step-slider-2", "gamma-slider"} {
			b.Drag(slider, "1", "2").Expect(tab(), chosen)
		}
	}
	b.Press("tab-2").Press("menu-proof").Expect(tab(), "1")
	b.Paste("hide=history,timeline").Settle().Expect(tab(), "")
}

func TestTheLastTwoFiguresTakeTurnsUnlessALinkHidesOne(t *testing.T) {
	b := shelltest.Open(t, "k=5")
	turn := func() string { return b.Attr(form.Root, "data-turn") }
	b.Expect(turn(), "2", b.Press("turn-3").Drag("k-slider", "100").Attr("turn-3", "aria-pressed"), "true", turn(), "3")
	b.Paste("hide=curve").Settle().Expect(turn(), "", b.Attr("figure-3", "hidden"), "")
	b.Paste("enlarge=3").Settle().Expect(turn(), "", b.Attr("figure-3", "hidden"), "")
}

func TestAHiddenNumberIsNotAnnounced(t *testing.T) {
	for text, want := range map[string]string{"k=8": "Discrepancy: 1.676728", "k=8&hide=result": "", "tour=1": ""} {
		b := shelltest.Open(t, text)
		b.Expect(b.Text("announcement"), want)
	}
}

func TestAButtonThatChangesOnlyAPictureIsAnnounced(t *testing.T) {
	b := shelltest.Open(t, "k=5").Press("forward")
	b.ExpectIn(b.Text("announcement"), "step 1. ")
	b.ExpectIn(b.Enter("k", "8").Text("announcement"), "Discrepancy: 1.676728")
	b.Paste("view=search&method=proof&k=3").Settle().Press("next-word")
	b.ExpectIn(b.Text("announcement"), "That was the last word")
}

func TestWarningsShowInThePage(t *testing.T) {
	b := shelltest.Open(t, "k=5&free=k")
	b.Expect(b.Text("message"), "Warning: free: only an exercise has a use for it, so it is ignored; add ask or goal.")
	b.Expect(b.Enter("k", "k = 2^3").Text("message"), "", b.Link(), "v=1&alg=linear&k=8")
	b.Paste("view=plan&tz=Etc/GMT%2B2").Settle().ExpectIn(b.Text("message"), "sign reversed")
}

func TestShareWritesTheBestKnownOutAndFollowsItsBoxes(t *testing.T) {
	b := shelltest.Open(t, "alg=best&k=5").Press("share").Press("share-for-frame").
		Do(shell.Change{"share-hide-alpha", "true"}).
		Do(shell.Change{"share-hide-table", "true"})
	b.ExpectIn(b.Value("share-link"), "#v=1&alg=lp&k=5&pattern=3,1&gamma=1.75")
	b.ExpectIn(b.Value("share-snippet"), `&amp;embed=1&amp;hide=alpha" title="Checkpoint Lab: Best known, k = 5"`)
	b.Expect(b.Link(), "v=1&alg=best&k=5")
}

func TestAFramedPageTellsItsHostAndLeavesItsAddress(t *testing.T) {
	b := shelltest.Load(t, "k=5&embed=1&hide=curve", true).Settle()
	b.Do(shell.SetLink{"K=5&pattern=(3, 1)", true}).Settle()
	b.Expect(len(b.Posts), 2, b.Posts[1]["link"], "v=1&alg=lp&k=5&pattern=3,1&embed=1&hide=curve")
	for _, bad := range []shell.SetLink{{"k=1", true}, {"k=1", true}, {}} {
		count := len(b.Posts)
		b.Do(bad).Expect(len(b.Posts), count+1, b.Posts[count]["subject"], "checkpointLab.error")
	}
	b.Expect(b.Enter("k", "7").Press("reset").Text("discrepancy"), "1.470734", b.Link(), "k=5&embed=1&hide=curve")
}

func TestEveryViewOpensFromTheMenu(t *testing.T) {
	b := shelltest.Open(t, "k=6")
	for _, v := range views.All.Menu() {
		b.Press(v.MenuID())
		b.Expect(
			shelltest.Parse(t, b.Link()).View,
			v.Name,
			b.Text("message"),
			"",
			len(b.Shell.Content().Figures),
			len(v.Figures),
		)
	}
}
