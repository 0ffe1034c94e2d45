package shell_test

import (
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestAQuickSecondEditWaitsForTheAnswerToTheFirst(t *testing.T) {
	b := shelltest.Open(t, "alg=doubling&k=300")
	b.Do(shell.Change{"alg", "best"}).Do(shell.Input{"gamma", "2"}).Do(shell.Change{"gamma", "2"})
	b.Ring("result").Expect(b.Link(), "v=1&alg=best&k=300", b.Value("gamma"), "2")
	b.ExpectIn(b.Settle().Text("discrepancy"), "1.62557")

	b = shelltest.Open(t, "k=600").Do(shell.Change{"k", "500"}).Do(shell.Change{"alg", "lp"}).Settle()
	b.Expect(b.Text("message"), "", b.Link(), "v=1&alg=lp&k=500&pattern=1-500")
}

func TestATapOnAnOldPictureEditsTheNewPattern(t *testing.T) {
	b := shelltest.Open(t, "k=4")
	b.Do(shell.Change{"k", "5"}).Do(shell.Tap{figure.SetRemoval{Step: 2, Position: 4}}).Settle()
	b.Expect(b.Link(), "v=1&alg=lp&k=5&pattern=1,4,3,4,5")
}

func TestASliderStaysWhereItWasPutWhileItsEditWaits(t *testing.T) {
	b := shelltest.Open(t, "k=300").Do(shell.Change{"alg", "best"}).Do(shell.Input{"period-slider", "3"})
	b.Expect(b.Screen().Form.Get(form.Place{ID: "period-slider", Kind: form.Value}), "")
	b.Expect(b.Settle().Value("period-slider"), "3")
}

func TestShareAndExportWaitForTheAnswer(t *testing.T) {
	b := shelltest.Open(t, "alg=best&k=5").Do(shell.Change{"k", "6"}).Do(shell.Press{"share"}).Ring("result")
	b.Expect(b.Read(form.Place{ID: "share-dialog", Kind: form.Modal}), "")
	b.ExpectIn(b.Settle().Value("share-link"), "alg=lp&k=6&pattern=")
	// A host may change the link under the open dialog.
	b.Do(shell.SetLink{"alg=best&k=7", true}).Ring("result").ExpectIn(b.Value("share-link"), "alg=best&k=7")

	b = shelltest.Open(t, "k=5").Press("data-1").Do(shell.Change{"k", "6"}).Press("export-svg")
	b.ExpectIn(b.Saves[0].Name, "-k6-")
}

func TestBackDropsAnEditThatIsStillWaiting(t *testing.T) {
	b := shelltest.Open(t, "k=300").Do(shell.Change{"alg", "best"}).Do(shell.Input{"period-slider", "3"})
	b.Expect(b.Travel(-1).Settle().Link(), "v=1&alg=linear&k=300")
}

func TestALessonsLinkRestoresChoicesThatAreDefaults(t *testing.T) {
	b := shelltest.Open(t, "tour=6").Enter("alg", "linear").Enter("k", "8").Press("rows-1")
	again := shelltest.Open(t, b.Link())
	b.Expect(again.Link(), b.Link(), again.Value("alg"), "linear", again.Value("k"), "8")
}

func TestTheAddressFollowsTheAnimationAfterARefusal(t *testing.T) {
	b := shelltest.Open(t, "k=5").Enter("k", "1").Press("play").Do(shell.Tick{time.Second}).Settle()
	b.ExpectIn(b.Link(), "phase=")
	b.Expect(b.Value("k"), "1", len(b.History), 1)

	// A bad address keeps its entry.
	b.Paste("k=0").Settle().Expect(b.Motion(), "still")
	b.Press("play").Do(shell.Tick{time.Second}).Settle().ExpectIn(b.Link(), "k=5", "phase=")
	b.Expect(b.History[1], shelltest.Site+"#k=0")
}

func TestAPatternWithoutAOneCanBeFixedBySlidingAnotherStep(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=4,1").Drag("step-slider-2", "2").Drag("step-slider-1", "3", "2", "1")
	b.Expect(b.Link(), "v=1&alg=lp&k=5&pattern=1,2")
}

func TestABestGammaThatTheViewCannotFindIsRefused(t *testing.T) {
	b := shelltest.Open(t, "view=proof&k=5").Enter("gamma", "best")
	b.ExpectIn(b.Text("message"), "gamma: only Explore")
}

func TestTheHostNeverHearsAnOldNumberWithANewLink(t *testing.T) {
	b := shelltest.Load(t, "k=5", true).Settle().Do(shell.SetLink{"k=6", true}).Ring("result")
	b.Expect(len(b.Posts), 1)
	b.Expect(len(b.Settle().Posts), 2)
}

func TestAFailureGoesWithItsRequest(t *testing.T) {
	b := shelltest.Open(t, "view=plan&tz=Nowhere")
	b.ExpectIn(b.Text("message"), "tz: ")
	b.Expect(b.Do(shell.Change{"tz", "UTC"}).Ring("result").Text("message"), "")
}

func TestAnotherScheduleStartsANewGameAndAnEmbedStaysOnItsSlide(t *testing.T) {
	b := shelltest.Open(t, "view=play&k=4&moves=1.2:1&embed=1&slide=1").Enter("k", "5")
	b.Expect(len(shelltest.Parse(t, b.Link()).Moves), 0)
	b.ExpectIn(b.Press("learn").Link(), "slide=1")
}

func TestATextWithAMistakeStaysWhileKChanges(t *testing.T) {
	for _, c := range []struct{ link, field, text string }{
		{"alg=lp&k=17&pattern=15,1", "times", "1.3, abc"},
		{"view=search&k=8", "seed", "abc"},
		{"view=search&k=4&method=proof", "bound", "1,4x"},
		{"view=compare&kmax=12", "removal", "2i-"},
	} {
		b := shelltest.Open(t, c.link).Enter(c.field, c.text).Enter("k", "5")
		b.Expect(b.Value(c.field), c.text, b.Value("k"), "5")
		b.ExpectIn(b.Text("message"), c.field+": ")
	}
}

func TestATypedPatternThatHadToWaitIsNotStretched(t *testing.T) {
	b := shelltest.Open(t, "alg=lp&k=12&pattern=3,1").Enter("pattern", "15,1").Enter("k", "16").Enter("k", "17")
	b.Expect(b.Link(), "v=1&alg=lp&k=17&pattern=15,1")
}

func TestTheFieldThatCausedARefusalIsMarked(t *testing.T) {
	b := shelltest.Open(t, "view=compare&k=10&kmin=16&kmax=20&removal=if(i=1,10,1)&period=2").Enter("k", "8")
	b.Expect(b.Read(form.Place{ID: "k", Kind: form.Attribute, Name: "aria-invalid"}), "true")
}
