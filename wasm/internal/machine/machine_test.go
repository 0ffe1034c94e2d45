package machine

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/view"
)

func (b *browser) expectTheLinksNumber() {
	b.Helper()
	solution, err := solve.Spec(parse(b.T, b.link()).Spec)
	b.expect(err, nil, b.text("discrepancy"), fmt.Sprintf("%.6f", solution.Discrepancy))
}

func TestBeforeTheFirstAnswerOnlyTheLinksValuesShow(t *testing.T) {
	b := load(t, "alg=best&k=500", false).ring(resultWait)
	b.expect(
		b.value("k"),
		"500",
		b.value("alg"),
		"best",
		b.value("pattern"),
		"",
		b.value("gamma"),
		"",
		len(b.dom[form.Place{ID: "period-value"}]),
		0,
		b.text("discrepancy"),
		"–",
		len(b.screen().Figures),
		0,
	)
}

func TestASmallQuestionStaysInThePage(t *testing.T) {
	for text, want := range map[string]Worker{
		"k=100": InPage, "view=play": InPage, "k=1000": Background,
		"view=plan": Background, "view=compare": Background,
	} {
		b := load(t, text, false)
		b.expect(b.asks[0].Worker, want)
	}
}

func TestEveryAlgorithmAndTheBestGamma(t *testing.T) {
	b := open(t, "k=16")
	for _, alg := range link.Algorithms() {
		b.enter("alg", string(alg)).expectTheLinksNumber()
		b.expect(parse(t, b.link()).Alg, alg)
	}
	tick := func() string {
		return either(b.dom[form.Place{ID: "gamma-best", Kind: form.Checked}] != "", "ticked", "not ticked")
	}
	before := b.enter("alg", "linear").text("discrepancy")
	b.do(Change{"gamma-best", "true"}).settle()
	b.expect(tick(), "ticked")
	expectBelow(b, b.text("discrepancy"), before)
	b.expect(b.press("improve").link(), "v=1&alg=lp&k=16&pattern=1-16")
	b.expect(b.enter("gamma", "2,2").link(), "v=1&alg=lp&k=16&pattern=1-16&gamma=2.2", tick(), "not ticked")
	b.expect(b.do(Change{"gamma-best", "true"}).settle().link(), "v=1&alg=lp&k=16&pattern=1-16")
}

func TestChangingKStretchesThePatternAndLosesNothing(t *testing.T) {
	b := open(t, "k=9&pattern=5,2,1").enter("k", "3")
	b.expect(b.value("pattern"), "2,1,1", b.text("pattern-note"), "Stretched from (5,2,1) at k = 9.")
	b.expect(b.enter("k", "9").value("pattern"), "5,2,1")
	b.expect(b.drag("period-slider", "0", "1", "2").value("pattern"), "5,2,1")
}

func TestBadInputSaysWhyAndASecondEditMendsIt(t *testing.T) {
	b := open(t, "k=12&pattern=6,3,1")
	text, number := b.link(), b.text("discrepancy")
	for _, c := range [][4]string{
		{"k", "1", "k", "2 to 4096"},
		{"pattern", "2,3", "pattern", "needs a 1"},
		{"gamma", "0.9", "gamma", "above 1"},
		{"gamma", "NaN", "gamma", "not a finite number"},
	} {
		b.enter(c[0], c[1]).expectIn(b.text("message"), c[2]+": ", c[3])
		b.expect(
			b.value(c[0]),
			c[1],
			b.attr(c[2], "aria-invalid"),
			"true",
			b.link(),
			text,
			b.text("discrepancy"),
			number,
		)
	}
	b.expect(b.press("dismiss").text("message"), "")
	b.enter("alg", "binary").enter("k", "12").expectIn(b.text("message"), "k: ", "8 or 16")
	b.expect(b.enter("k", "16").link(), "v=1&alg=binary&k=16", b.text("message"), "", b.attr("k", "aria-invalid"), "")
}

func TestAFieldAppliesAfterAPauseAndComplainsLater(t *testing.T) {
	b := open(t, "").do(Input{"k", "1"}).ring(typingPause)
	b.expect(b.text("message"), "")
	b.ring(complaintDelay).expectIn(b.text("message"), "k: ")
	b.do(Input{"k", "21"}).do(Input{"alpha", "1,5"}).settle()
	b.expect(b.link(), "v=1&alg=linear&k=21&alpha=1.5", b.value("alpha"), "1,5", b.text("message"), "")
}

func TestEachGestureIsOneEntryInTheHistory(t *testing.T) {
	b := open(t, "k=5").drag("k-slider", "4", "5", "6").drag("alpha-slider", "1.1", "1.2")
	b.do(HoldKey{true}).drag("k-slider", "7").drag("k-slider", "8").do(HoldKey{}).settle()
	b.expect(len(b.history), 4, b.link(), "v=1&alg=linear&k=10&alpha=1.2")
	b.travel(-2).settle().expectTheLinksNumber()
	b.expect(b.link(), "v=1&alg=linear&k=8", b.value("alpha"), "1.302", len(b.history), 4)
}

func TestADragWritesTheAddressOnlyOnceItPauses(t *testing.T) {
	b := open(t, "k=5").do(Input{"k-slider", "4"}).do(Input{"k-slider", "5"})
	putOff := slices.Contains(
		b.machine.Do(Input{"k-slider", "6"}),
		Effect(StartTimer{addressRewrite, delays[addressRewrite]}),
	)
	b.expect(either(putOff, "put off", "not put off"), "put off", b.link(), "v=1&alg=linear&k=6")
	b.expect(b.ring(addressRewrite).link(), "v=1&alg=linear&k=8")
}

func TestARefusedAddressIsWrittenAgain(t *testing.T) {
	b := open(t, "k=5").do(Input{"k-slider", "4"})
	b.history[b.entry] = "as it was"
	b.do(AddressRefused{WriteAddress{Address: site + "#v=1&alg=linear&k=6"}})
	b.expect(b.settle().link(), "v=1&alg=linear&k=6")
}

func TestABadLinkStaysInTheAddressAndLeavesAWorkingPage(t *testing.T) {
	b := open(t, "k=5&pattern=9,1")
	b.expectIn(b.text("message"), "pattern: entry 1 is 9")
	b.expect(b.link(), "k=5&pattern=9,1")
	b.enter("k", "6").expectTheLinksNumber()
	b.paste("v=2").settle().expectIn(b.text("message"), "v: ", "newer")
	b.expect(b.link(), "v=2", b.value("k"), "6")
}

func TestAWorkerThatKeepsDyingIsGivenUp(t *testing.T) {
	b := load(t, "k=500", false)
	for range maxTries {
		b.ring(resultWait).expect(len(b.asks), 1, b.text("message"), "")
		b.asks = nil
		b.do(Lost{Worker: Background})
	}
	b.expectIn(b.text("message"), "stopped again and again")
	b.enter("k", "501").expectTheLinksNumber()
}

func TestWhereWorkersAreForbiddenThePageDoesTheWork(t *testing.T) {
	b := load(t, "k=500", false)
	b.asks = nil
	b.do(Lost{Background, true}).expect(b.asks[0].Worker, InPage)
	b.settle().expectTheLinksNumber()
	b.paste("view=search&k=5&evaluations=200").expect(b.asks[len(b.asks)-1].Worker, InPage)
	b.expect(b.settle().stat("Evaluations"), "200")
}

func TestAHandoutIsLightAndHasTheSettingsAndTheLink(t *testing.T) {
	b := open(t, "k=5&pattern=3,1&theme=dark&embed=1&hide=history").do(Printing{true})
	b.expect(b.text("handout-settings"), "Explore: 5 checkpoints, algorithm LP, pattern (3,1), γ = 1.754878.",
		b.text("handout-link"), site+"#v=1&alg=lp&k=5&pattern=3,1&theme=dark", b.html("printed-3"), "")
	b.expectIn(b.html("printed-2"), "<svg", scene.Light[scene.Accent].String())
	b.expect(b.do(Printing{false}).html("printed-2"), "")
}

func TestAPhoneShowsThePictureThatTheSliderChanges(t *testing.T) {
	b := open(t, "k=5")
	tab := func() string { return b.attr(form.Root, "data-tab") }
	b.expect(tab(), "1")
	b.drag("gamma-slider", "200").expect(tab(), "2")
	b.drag("step-slider-2", "1").expect(tab(), "1")
	b.press("tab-3").expect(tab(), "3")
	b.paste("hide=history,timeline").settle().expect(tab(), "")
}

func TestPlaybackEndsAfterThreePeriodsUnlessItLoops(t *testing.T) {
	b := open(t, "k=5&pattern=3,1").press("play")
	for b.screen().Animating {
		b.do(Tick{time.Second})
	}
	b.expect(
		b.settle().link(),
		"v=1&alg=lp&k=5&pattern=3,1&step=6",
		b.attr("play", "aria-label"),
		"Play",
		len(b.history),
		1,
	)

	b.paste("k=5&loop=1").settle().expect(b.motion(), "moving")
	b.do(Surroundings{}).expect(b.motion(), "still")
	b.do(Surroundings{Visible: true, ReducedMotion: true}).
		paste("k=6&loop=1").
		settle().
		expect(b.motion(), "still")
	for b.press("play"); parse(t, b.settle().link()).Step == 0; b.do(Tick{time.Second / 9}) {
		b.expect(parse(t, b.link()).Phase, 0.0)
	}
}

func TestOneButtonImprovesTheTimesAndThenThePattern(t *testing.T) {
	for _, k := range []string{"8", "300"} {
		b := open(t, "k="+k)
		b.expect(b.text("improve"), "Improve the times", b.press("improve").link(), "v=1&alg=lp&k="+k+"&pattern=1-"+k)
		b.expect(b.text("improve"), "Improve the pattern", b.press("improve").link(), "v=1&alg=best&k="+k)
		b.expect(b.attr("improve", "aria-disabled"), either(b.text("improve") == "None better known", "true", ""))
	}
	b := open(t, "")
	b.expect(b.text("meaning"), "At its worst, the longest gap is 1.68 times an even one.")
}

func TestPlanFromTheMenuStartsTodayWhereTheVisitorIs(t *testing.T) {
	b := open(t, "k=6").press("menu-plan")
	b.expect(b.link(), "v=1&view=plan&alg=best&k=6&start=2027-03-04&tz=Europe/Berlin")
	b.enter("alg", "linear").press("menu-explore").press("menu-plan").expect(b.value("alg"), "linear")
	open(t, "view=plan").expectIn(open(t, "view=plan").html("list"), "2027-01-01 00:00:00 UTC")
}

func TestPlayWarnsOfAStartThatCannotWin(t *testing.T) {
	b := open(t, "view=play&k=4")
	b.expectIn(b.text("meaning"), "already at 1.562", "best known 1.540")
	b.expect(b.press("improve").link(), "v=1&view=play&alg=best&k=4", b.attr("meaning", "data-warning"), "")
}

func TestCompareHidesAndHighlightsLinesAndGivesEmptyPinsNoRoom(t *testing.T) {
	b := open(t, "view=compare")
	b.expect(b.attr("pair", "hidden"), "true")
	for _, line := range lines {
		b.do(Change{ID: "line-" + line.Name}).enter("highlight", line.Name).expect(b.text("message"), "")
	}
	b.expect(len(parse(t, b.link()).Omit), len(lines))
	b.do(Change{"line-best", "true"}).
		press("pin-b").
		press("lifelines-3").
		expectIn(b.link(), "layout=lifelines", "highlight=bounds")
	b.expect(b.attr("figure-2", "hidden"), "true", b.attr("figure-3", "hidden"), "")
}

func TestAGameIsPlayedUndoneAndScoredAnew(t *testing.T) {
	b := open(t, "view=play&alg=best&k=3").drag("now-slider", "80").press("give-up-2")
	b.expectIn(b.link(), "alg=lp&k=3&pattern=1&gamma=", "&moves=1.")
	for b.press("undo").press("hint"); b.stat("Score") == "not yet"; b.press("hint") {
		b.press(ids.GiveUpButtons[b.machine.hint.move.Position-1])
	}
	b.expect(b.stat("Score"), "1.527864", open(t, b.link()+"&score=1.0").stat("Score"), "1.527864")
}

func TestStoppingASearchKeepsWhatWasFound(t *testing.T) {
	b := open(t, "view=search&k=20").do(Press{"search-start"})
	for range 5 {
		b.answer()
	}
	b.do(Input{"k-slider", "3"}).do(Press{"search-start"}).settle()
	b.expect(
		b.text("result-label"),
		"Best found, k = 20",
		b.text("search-start"),
		"Start",
	)
	_, row, _ := strings.Cut(b.html("list"), `href="`)
	row, _, _ = strings.Cut(row, `"`)
	number := b.text("discrepancy")
	b.expect(b.do(OpenRow{Link: row}).settle().text("discrepancy"), number, parse(t, b.link()).View, link.Explore)
}

func TestAProofRunsFromItsLinkAndShowsEveryWordForASmallK(t *testing.T) {
	b := open(t, "view=search&method=proof&k=5")
	b.expectIn(b.text("meaning"), "Proved: no schedule reaches 1.470", "1.4707341 is optimal")
	b.expectIn(b.html("list"), "word by word", ">4</a></td>")
	b.expect(
		b.text("search-start"),
		"Start",
		b.attr("bound-row", "hidden"),
		"",
		b.attr("search-options", "hidden"),
		"true",
	)
	expectBelow(b, b.text("discrepancy"), "1.6")

	b.enter("k", "7").enter("bound", "1.55").press("search-start").expectIn(b.text("meaning"), "No proof")
	expectBelow(b, b.text("discrepancy"), "1.55")
	b.expect(open(t, b.link()).text("discrepancy"), b.text("discrepancy"))
	b.expect(b.enter("k", "8").value("bound"), "")
}

func TestAStoppedProofProvesNothing(t *testing.T) {
	b := load(t, "view=search&method=proof&k=8", false)
	b.press("search-start").
		expect(b.text("discrepancy"), "–", b.text("search-start"), "Start")
	b.expectNotIn(b.text("meaning"), "Proved")
}

func TestOnlyAScheduleAtTheProvedBoundIsCalledOptimal(t *testing.T) {
	for text, optimal := range map[string]bool{
		"alg=best&k=8": true, "k=8": false, "k=5&pattern=3,1&gamma=1.75": false, "alg=best&k=100": false,
	} {
		b := open(t, text)
		if optimal {
			b.expectIn(b.text("meaning"), "optimal, to within")
		} else {
			b.expectNotIn(b.text("meaning"), "optimal, to within")
		}
	}
	b := open(t, "k=8")
	b.expect(b.text("scale-best"), "best possible: 1.485")
}

func TestComparePinsTwoSchedulesInTheLink(t *testing.T) {
	b := open(t, "view=compare&alg=binary&k=16").press("pin-a").enter("alg", "best").press("pin-b")
	b.expectIn(b.link(), "&a.alg=binary&a.k=16&b.alg=best&b.k=16")
	b.expect(b.stat("Pinned as A"), "1.481207")
	b.press("data-1").
		expectIn(b.html("data-table"), "LP on Binary</th>", ">1.39131", "1.498, proved impossible")
	b.press("data-2").
		press("export-schedule.json").
		expect(b.saves[0].Name, "checkpointlab-binary-k16-schedule-20270304-050607.json")
	b.expect(b.press("clear-b").press("open-a").link(), "v=1&alg=binary&k=16&a.alg=binary&a.k=16")
}

func TestTheLowerBoundFollowsTheSchedule(t *testing.T) {
	b := open(t, "view=proof&alg=binary&k=32")
	b.expect(b.stat("Checkpoints gone"), "12 of 32", b.enter("k", "64").stat("Checkpoints gone"), "23 of 64")
}

func TestAPlanKeepsItsListWhenAFieldIsBad(t *testing.T) {
	b := open(t, "view=plan&k=4").enter("format", "<b>%Y</b>")
	b.expect(b.text("format-preview"), "<b>2027</b>")
	b.expectNotIn(b.html("list"), "<b>")
	b.expectIn(b.text("message"), "Warning: ", "both would be named")
	list := b.html("list")
	b.enter("start", "03/04/2027").expectIn(b.text("message"), "start: ")
	b.expect(b.html("list"), list, b.value("start"), "03/04/2027", b.attr("start", "aria-invalid"), "true")
}

func TestWarningsShowInThePage(t *testing.T) {
	b := open(t, "k=5&free=k")
	b.expect(b.text("message"), "Warning: free: only an exercise has a use for it, so it is ignored; add ask or goal.")
	b.expect(b.enter("k", "k = 2^3").text("message"), "", b.link(), "v=1&alg=linear&k=8")
	b.paste("view=plan&tz=Etc/GMT%2B2").settle().expectIn(b.text("message"), "sign reversed")
}

func TestTodayAndNowAreWrittenOut(t *testing.T) {
	b := open(t, "view=plan").enter("start", " Today").enter("until", "tomorrow 18:00")
	b.expect(b.value("start"), "2027-03-04", b.value("until"), "2027-03-05 18:00", b.text("message"), "")
	b.expect(b.enter("start", "now").value("start"), "2027-03-04 05:06Z")
}

func TestTodayIsTheDateInThePlansZone(t *testing.T) {
	// It is 05:06 UTC on 4 March.
	for zone, want := range map[string]string{
		"America/Los_Angeles": "2027-03-03", "utc-6": "2027-03-03", "Asia/Tokyo": "2027-03-04",
	} {
		b := open(t, "view=plan").enter("tz", zone).enter("start", "today")
		b.expect(b.value("start"), want, b.text("message"), "")
	}
	b := open(t, "view=plan").enter("tz", "Mars/Base").enter("start", "today")
	b.expect(b.value("start"), "2027-03-04")
}

func TestThePlansCommandHasItsScheduleAndStartWrittenOut(t *testing.T) {
	command := open(t, "view=plan&alg=best&k=5&theme=dark").enter("format", "it's $(x) %F").value("share-command")
	text := strings.TrimSuffix(strings.TrimPrefix(command, "ls | checkpointlab thin '"), "' -list")
	c := parse(t, text)
	isWrittenOut := c.Alg == link.LP && c.Gamma != 0 && c.Start == "2027-01-01"
	if strings.ContainsAny(text, "'$ ") || c.Format != "it's $(x) %F" || !isWrittenOut {
		t.Errorf("got %s", command)
	}
}

func TestThePlanGivesNoCommandWhileASettingIsRefused(t *testing.T) {
	b := open(t, "view=plan").enter("every", "1 parsec")
	b.expect(b.value("share-command"), "", b.value("share-cron"), "")
	b.expectIn(b.text("thin-obstacle"), "has to be mended")
	b.expectIn(b.enter("every", "1 day").value("share-command"), "every=1%20day")
}

func TestShareWritesTheBestKnownOutAndFollowsItsBoxes(t *testing.T) {
	b := open(
		t,
		"alg=best&k=5",
	).press("share").
		do(Change{"share-hide-alpha", "true"}).
		do(Change{"share-hide-table", "true"})
	b.expectIn(b.value("share-link"), "#v=1&alg=lp&k=5&pattern=3,1&gamma=1.75")
	b.expectIn(b.value("share-snippet"), `&amp;embed=1&amp;hide=alpha" title="Checkpoint Lab: Best known, k = 5"`)
	b.expect(b.link(), "v=1&alg=best&k=5")
}

func TestAFramedPageTellsItsHostAndLeavesItsAddress(t *testing.T) {
	b := load(t, "k=5&embed=1&hide=curve", true).settle().do(SetLink{"K=5&pattern=(3, 1)", true}).settle()
	b.expect(len(b.posts), 2, b.posts[1]["link"], "v=1&alg=lp&k=5&pattern=3,1&embed=1&hide=curve")
	for _, bad := range []SetLink{{"k=1", true}, {"k=1", true}, {}} {
		count := len(b.posts)
		b.do(bad).expect(len(b.posts), count+1, b.posts[count]["subject"], "checkpointLab.error")
	}
	b.expect(b.enter("k", "7").press("reset").text("discrepancy"), "1.470734", b.link(), "k=5&embed=1&hide=curve")
}

func TestEveryViewOpensFromTheMenu(t *testing.T) {
	b := open(t, "k=6")
	for _, v := range view.All {
		b.press(ids.Menu(v))
		b.expect(
			parse(t, b.link()).View,
			v.Name,
			b.text("message"),
			"",
			len(b.machine.display.content.Figures),
			len(v.Name.Figures()),
		)
	}
}
