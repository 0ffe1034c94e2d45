package machine

import (
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/form"
)

func TestAQuickSecondEditWaitsForTheAnswerToTheFirst(t *testing.T) {
	b := open(t, "alg=doubling&k=300").do(Change{"alg", "best"}).do(Input{"gamma", "2"}).do(Change{"gamma", "2"})
	b.ring(resultWait).expect(b.link(), "v=1&alg=best&k=300", b.value("gamma"), "2")
	b.expectIn(b.settle().text("discrepancy"), "1.62557")

	b = open(t, "k=600").do(Change{"k", "500"}).do(Change{"alg", "lp"}).settle()
	b.expect(b.text("message"), "", b.link(), "v=1&alg=lp&k=500&pattern=1-500")
}

func TestAMoveJustAfterImproveStartsFromTheImprovedStart(t *testing.T) {
	b := open(t, "view=play&k=4").do(Press{"improve"}).do(Input{"now-slider", "50"}).do(Press{"give-up-1"}).settle()
	b.expect(b.link(), open(t, "view=play&alg=best&k=4").drag("now-slider", "50").press("give-up-1").link())
}

func TestATapOnAnOldPictureEditsTheNewPattern(t *testing.T) {
	b := open(t, "k=4").do(Change{"k", "5"}).do(Tap{figure.SetRemoval{Step: 2, Position: 4}}).settle()
	b.expect(b.link(), "v=1&alg=lp&k=5&pattern=1,4,3,4,5")
}

func TestASliderStaysWhereItWasPutWhileItsEditWaits(t *testing.T) {
	b := open(t, "k=300").do(Change{"alg", "best"}).do(Input{"period-slider", "3"})
	b.expect(b.screen().Form.Get(form.Place{ID: "period-slider", Kind: form.Value}), "")
	b.expect(b.settle().value("period-slider"), "3")
}

func TestShareAndExportWaitForTheAnswer(t *testing.T) {
	b := open(t, "alg=best&k=5").do(Change{"k", "6"}).do(Press{"share"}).ring(resultWait)
	b.expect(b.read(form.Place{ID: "share-dialog", Kind: form.Modal}), "")
	b.expectIn(b.settle().value("share-link"), "alg=lp&k=6&pattern=")
	// A host may change the link under the open dialog.
	b.do(SetLink{"alg=best&k=7", true}).ring(resultWait).expectIn(b.value("share-link"), "alg=best&k=7")

	b = open(t, "k=5").press("data-1").do(Change{"k", "6"}).press("export-svg")
	b.expectIn(b.saves[0].Name, "-k6-")
}

func TestBackDropsAnEditThatIsStillWaiting(t *testing.T) {
	b := open(t, "k=300").do(Change{"alg", "best"}).do(Input{"period-slider", "3"})
	b.expect(b.travel(-1).settle().link(), "v=1&alg=linear&k=300")
}

func TestALessonsLinkRestoresChoicesThatAreDefaults(t *testing.T) {
	b := open(t, "tour=6").enter("alg", "linear").enter("k", "8").press("rows-1")
	again := open(t, b.link())
	b.expect(again.link(), b.link(), again.value("alg"), "linear", again.value("k"), "8")
}

func TestTheAddressFollowsTheAnimationAfterARefusal(t *testing.T) {
	b := open(t, "k=5").enter("k", "1").press("play").do(Tick{time.Second}).settle()
	b.expectIn(b.link(), "phase=")
	b.expect(b.value("k"), "1", len(b.history), 1)

	// A bad address keeps its entry.
	b.paste("k=0").settle().expect(b.motion(), "still")
	b.press("play").do(Tick{time.Second}).settle().expectIn(b.link(), "k=5", "phase=")
	b.expect(b.history[1], site+"#k=0")
}

func TestAStoppedProofStartsAgainFromItsLinkAndAFinishedOneDoesNot(t *testing.T) {
	for _, text := range []string{"view=search&method=proof&k=5", "view=search&k=5&evaluations=200"} {
		for _, again := range []Action{Press{"reset"}, SetLink{text, true}} {
			b := load(t, text, true).press("search-start")
			b.expect(b.text("discrepancy"), "–")
			b.expectIn(b.do(again).settle().text("discrepancy"), "1.4")
			b.expect(b.do(again).searching(), "stopped")
		}
	}
}

func TestAHintGoesWithTheNextMove(t *testing.T) {
	b := open(t, "view=play&alg=best&k=4").press("hint")
	b.expectIn(b.text("hint-note"), "The time is set to")
	b.expectIn(b.drag("now-slider", "20").text("hint-note"), "give up checkpoint")
	b.expect(b.press("give-up-1").text("hint-note"), "")
}

func TestAPatternWithoutAOneCanBeMendedBySlidingAnotherStep(t *testing.T) {
	b := open(t, "k=5&pattern=4,1").drag("step-slider-2", "2").drag("step-slider-1", "3", "2", "1")
	b.expect(b.link(), "v=1&alg=lp&k=5&pattern=1,2")
}

func TestABestGammaThatTheViewCannotFindIsRefused(t *testing.T) {
	b := open(t, "view=proof&k=5").enter("gamma", "best")
	b.expectIn(b.text("message"), "gamma: only Explore")
}

func TestShareWritesOutEachPinsOwnSchedule(t *testing.T) {
	b := open(t, "view=compare&k=8&a.alg=best&a.k=5&b.alg=best&b.k=3").press("share")
	b.expectIn(b.value("share-link"), "a.k=5&a.pattern=3,1&", "b.k=3&b.pattern=1&")
}

func TestTheHostNeverHearsAnOldNumberWithANewLink(t *testing.T) {
	b := load(t, "k=5", true).settle().do(SetLink{"k=6", true}).ring(resultWait)
	b.expect(len(b.posts), 1)
	b.expect(len(b.settle().posts), 2)
}

func TestAFailureGoesWithItsQuestion(t *testing.T) {
	b := open(t, "view=plan&tz=Nowhere")
	b.expectIn(b.text("message"), "tz: ")
	b.expect(b.do(Change{"tz", "UTC"}).ring(resultWait).text("message"), "")
}

func TestAnotherScheduleStartsANewGameAndAnEmbedStaysOnItsSlide(t *testing.T) {
	b := open(t, "view=play&k=4&moves=1.2:1&embed=1&slide=1").enter("k", "5")
	b.expect(len(parse(t, b.link()).Moves), 0)
	b.expectIn(b.press("learn").link(), "slide=1")
}
