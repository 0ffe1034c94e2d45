package state

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

func (b *browser) expectTheLinksNumber() {
	b.Helper()
	solution, err := solve.Spec(parse(b.T, b.link()).Spec)
	b.expect(err, nil, b.text("discrepancy"), fmt.Sprintf("%.6f", solution.Discrepancy))
}

func TestBeforeTheFirstAnswerOnlyTheLinksValuesShow(t *testing.T) {
	b := load(t, "alg=best&k=500", false).ring(answerWait)
	b.expect(b.value("k"), "500", b.value("alg"), "best", b.value("pattern"), "", b.value("gamma"), "", b.text("period-value"), "",
		b.text("discrepancy"), "–", len(b.machine.Screen().Figures), 0)
}

func TestASmallQuestionStaysInThePage(t *testing.T) {
	for text, want := range map[string]Worker{"k=100": InPage, "view=play": InPage, "k=1000": Background, "view=plan": Background, "view=compare": Background} {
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
	checked := func() bool { return b.dom[form.Place{ID: "gamma-best", Kind: form.Checked}] != "" }
	before := b.enter("alg", "linear").text("discrepancy")
	b.do(Change{"gamma-best", "true"}).settle()
	b.expect(checked(), true, b.text("discrepancy") < before, true)
	b.expect(b.press("improve").link(), "v=1&alg=lp&k=16&pattern=1-16")
	b.expect(b.enter("gamma", "2,2").link(), "v=1&alg=lp&k=16&pattern=1-16&gamma=2.2", checked(), false)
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
		{"alg", "binary", "k", "8 or 16"},
	} {
		b.enter(c[0], c[1]).expectIn(b.text("message"), c[2]+": ", c[3])
		b.expect(b.value(c[0]), c[1], b.attr(c[2], "aria-invalid"), "true", b.link(), text, b.text("discrepancy"), number)
	}
	b.expect(b.press("dismiss").text("message"), "")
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

func TestARefusedAddressIsWrittenAgain(t *testing.T) {
	b := open(t, "k=5").do(Input{"k-slider", "4"})
	b.history[b.entry] = "as it was"
	b.expect(b.do(AddressRefused{}).settle().link(), "v=1&alg=linear&k=6")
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
		b.expect(len(b.asks), 1, b.text("message"), "")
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
	for b.machine.Screen().Animating {
		b.do(Tick{time.Second})
	}
	b.expect(b.settle().link(), "v=1&alg=lp&k=5&pattern=3,1&step=6", b.attr("play", "aria-label"), "Play", len(b.history), 1)

	b.paste("k=5&loop=1").settle().expect(b.machine.Screen().Animating, true)
	b.do(Surroundings{}).expect(b.machine.Screen().Animating, false)
	b.do(Surroundings{Visible: true, ReducedMotion: true}).paste("k=6&loop=1").settle().expect(b.machine.Screen().Animating, false)
	for b.press("play"); parse(t, b.settle().link()).Step == 0; b.do(Tick{time.Second / 9}) {
		b.expect(parse(t, b.link()).Phase, 0.0)
	}
}

func TestEveryLessonOpensAndABareLessonLinkGetsItsConfiguration(t *testing.T) {
	b := open(t, "theme=dark").press("learn")
	for number := 1; number <= len(lessons); number++ {
		b.expect(parse(t, b.link()).Tour, number, b.text("message"), "", b.attr(lessonIDs[number-1], "hidden"), "")
		b.expect(open(t, "theme=dark&tour="+strconv.Itoa(number)).link(), b.link())
		b.press("tour-next")
	}
	b.expect(parse(t, b.link()).View, link.Play)
}

func TestAGameIsPlayedUndoneAndScoredAnew(t *testing.T) {
	b := open(t, "k=100").press("menu-play")
	b.expect(b.link(), "v=1&view=play&alg=best&k=5")
	b.enter("k", "3").drag("now-slider", "80").press("give-up-2").expectIn(b.link(), "alg=lp&k=3&pattern=1&gamma=", "&moves=1.")
	for b.press("undo"); b.stat("Score") == "not yet"; {
		b.press("hint").press(giveUpButtons[b.machine.shown.Hint.Position-1])
	}
	b.expectIn(b.stat("Score"), "1.52")
	b.expect(open(t, b.link()+"&score=1.0").stat("Score"), b.stat("Score"))
}

func TestStoppingASearchKeepsWhatWasFound(t *testing.T) {
	b := open(t, "view=search&k=20").do(Press{"search-start"})
	for range 5 {
		b.answer()
	}
	b.do(Input{"k-slider", "3"}).do(Press{"search-start"}).settle()
	b.expect(b.text("result-label"), "Best found, k = 20", b.text("search-start"), "Start", b.text("discrepancy") < "1.6", true)
	_, row, _ := strings.Cut(b.html("list"), `href="`)
	row, _, _ = strings.Cut(row, `"`)
	number := b.text("discrepancy")
	b.expect(b.do(OpenRow{row}).settle().text("discrepancy"), number, parse(t, b.link()).View, link.Explore)
}

func TestComparePinsTwoSchedulesInTheLink(t *testing.T) {
	b := open(t, "view=compare&alg=binary&k=16").press("pin-a").enter("alg", "best").press("pin-b")
	b.expectIn(b.link(), "&a.alg=binary&a.k=16&b.alg=best&b.k=16")
	b.expect(b.stat("Pinned as A"), "1.481207")
	b.press("data-1").expectIn(b.html("data-table"), "LP on Binary</a></td><td>1024</td><td>1.39131", "not reproduced)</td><td>6</td><td>1.498")
	b.press("data-2").press("export-schedule.json").expect(b.saves[0].Name, "checkpointlab-binary-k16-schedule-20270304-050607.json")
	b.expect(b.press("clear-b").press("open-a").link(), "v=1&alg=binary&k=16&a.alg=binary&a.k=16")
}

func TestTheLowerBoundFollowsTheSchedule(t *testing.T) {
	b := open(t, "view=proof&alg=binary&k=32")
	b.expect(b.stat("Checkpoints gone"), "12 of 32", b.enter("k", "64").stat("Checkpoints gone"), "23 of 64")
}

func TestAPlanKeepsItsListWhenAFieldIsBad(t *testing.T) {
	b := open(t, "view=plan&k=4").enter("format", "<b>%Y</b>")
	b.expect(b.text("format-preview"), "<b>2027</b>", strings.Contains(b.html("list"), "<b>"), false)
	b.expectIn(b.text("message"), "Warning: ", "both would be named")
	list := b.html("list")
	b.enter("start", "03/04/2027").expectIn(b.text("message"), "start: ")
	b.expect(b.html("list"), list, b.value("start"), "03/04/2027", b.attr("start", "aria-invalid"), "true")
}

func TestShareWritesTheBestKnownOutAndFollowsItsBoxes(t *testing.T) {
	b := open(t, "alg=best&k=5").press("share").do(Change{"share-hide-alpha", "true"}).do(Change{"share-hide-table", "true"})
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
		b.press(menuID(v))
		b.expect(parse(t, b.link()).View, v.Name, b.text("message"), "", len(b.machine.content.Figures), len(v.Figures))
	}
}
