package machine

import (
	"fmt"
	"strconv"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

func (b *browser) dragSave(step int, times ...float64) *browser {
	for _, time := range times {
		b.do(Drag{figure.SetTime{Step: step, Time: time}}).settle()
	}
	return b.do(Release{Pictures}).settle()
}

func TestDraggingASaveMakesTheScheduleTheVisitorsOwnInOneUndoStep(t *testing.T) {
	b := open(t, "k=5&pattern=3,1").dragSave(1, 1.3, 1.25, 1.2345678)
	b.expect(b.link(), "v=1&alg=custom&k=5&pattern=3,1&times=1.2346,1.75487767")
	b.expect(b.value("times"), "1.2346, 1.75487767")
	b.expectTheLinksNumber()
	b.expect(len(b.history), 2, b.travel(-1).settle().link(), "v=1&alg=lp&k=5&pattern=3,1")
}

func TestEverySaveStopsAtBothItsNeighbours(t *testing.T) {
	const start = "k=6&pattern=5,4,3,2,1&times=1.2,1.4,1.6,1.8,2"
	around := []float64{1, 1.2, 1.4, 1.6, 1.8, 2}
	for step := 1; step < 5; step++ {
		for time, want := range map[float64]float64{0.5: around[step-1], 9: around[step+1]} {
			b := open(t, start).dragSave(step, time)
			b.expect(parse(t, b.link()).Times[step-1], want, b.text("message"), "")
		}
	}
}

func TestTheLastSaveKeepsGammaInRange(t *testing.T) {
	b := open(t, "k=5&pattern=3,2,1&times=1.2,1.5,2")
	b.expect(b.dragSave(2, 9).value("times"), "1.2, 2, 2", b.dragSave(2, 0).value("times"), "1.2, 1.2, 2")
	b.expect(b.dragSave(1, -5).value("times"), "1, 1.2, 2", b.dragSave(3, 1).value("times"), "1, 1.2, 1.2")
	b.expect(b.dragSave(2, 1).dragSave(3, 1).value("times"), "1, 1, 1.0002", b.text("message"), "")
	b.expect(b.dragSave(3, 1e305).value("times"), "1, 1, 1e300", b.text("message"), "")
}

func TestEveryAlgorithmBecomesTheVisitorsOwnWithTheSameNumber(t *testing.T) {
	for _, alg := range link.Algorithms() {
		for _, k := range []string{"4", "64", "128", "4096"} {
			b := open(t, "view=proof&alg="+string(alg)+"&k="+k)
			before := b.machine.display.content.Discrepancy
			after := b.enter("alg", "custom").machine.display.content.Discrepancy
			b.expect(b.text("message"), "", b.value("alg"), "custom")
			if format.Exact(after) != format.Exact(before) {
				t.Errorf("%s at k = %s: %v becomes %v", alg, k, before, after)
			}
		}
	}
	b := open(t, "alg=best&k=100")
	b.expect(b.text("discrepancy"), b.enter("alg", "custom").text("discrepancy"))
}

func TestTheKeyboardChoosesASaveAndMovesIt(t *testing.T) {
	b := open(t, "k=5&pattern=3,1&times=1.3,1.75").do(PickStep{-1}).do(PickStep{1}).settle()
	b.expectIn(b.attr("time-slider", "aria-valuetext"), "step 2 saves at time 1.75")
	before := 1.75
	for range 30 {
		notch, _ := strconv.Atoi(b.value("time-slider"))
		times := parse(t, b.drag("time-slider", strconv.Itoa(notch-1)).link()).Times
		b.expect(times[0], 1.3)
		expectBelow(b, before-0.03, times[1])
		expectBelow(b, times[1], before)
		before = times[1]
	}
}

func TestChangingKGammaOrThePatternKeepsTheTimes(t *testing.T) {
	b := open(t, "k=5&pattern=3,1&times=1.5,2")
	b.expect(b.enter("k", "9").link(), "v=1&alg=custom&k=9&pattern=5,1&times=1.5,2")
	b.expect(b.drag("step-slider-1", "2").link(), "v=1&alg=custom&k=9&pattern=2,1&times=1.5,2")
	b.expect(b.drag("period-slider", "2").value("times"), "1.5, 2, 3")
	b.expect(b.drag("period-slider", "0", "1").value("times"), "1.5, 2")
	b.expect(b.enter("gamma", "4").value("times"), "2.25, 4")
	b.expect(open(t, "k=3&times=1.2,1.5,2").enter("k", "5").link(), "v=1&alg=custom&k=5&pattern=1,3,5&times=1.2,1.5,2")
}

func TestTypedTimesTakeThePatternOnShowAndSayWhatIsWrong(t *testing.T) {
	b := open(t, "alg=best&k=3").enter("times", "φ")
	b.expect(b.value("alg"), "custom", b.value("pattern"), "1", b.text("discrepancy"), "1.527864")
	b.enter("times", "1\n3\n4\n8").expectIn(b.text("message"), "times: ", "not cyclic", "entry 2 is 3")
	good := b.link()
	b.enter("times", "2, 3").expectIn(b.text("message"), "times: ", "entry 2")
	b.expect(b.link(), good, b.value("times"), "2, 3", b.attr("times", "aria-invalid"), "true")
	b.expect(b.enter("times", "").link(), "v=1&alg=lp&k=3&pattern=1")
}

func TestImproveMovesTheDotsUnlessMotionIsReduced(t *testing.T) {
	const start = "k=5&pattern=3,1&times=1.1,1.5"
	end := open(t, "k=5&pattern=3,1").handle()
	b := open(t, start).press("improve")
	seen := map[scene.Box]int{}
	for b.expect(b.text("discrepancy"), "1.470734"); b.screen().Animating; {
		seen[b.handle()]++
		b.do(Tick{morphTime / 5})
	}
	b.expect(len(seen), 5, seen[end], 0, b.handle(), end)

	b = open(t, start).do(Surroundings{Visible: true, ReducedMotion: true}).press("improve")
	b.expect(b.motion(), "still", b.handle(), end)
	b.expect(open(t, start).press("improve").enter("k", "6").motion(), "still")
}

func TestAPastedLinkOrAnExportedFileOpens(t *testing.T) {
	const text = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75"
	b := open(t, text).press("data-1").press("export-svg").press("export-schedule.csv").press("export-schedule.json")
	for _, file := range b.saves {
		b.expect(open(t, "").do(dropOf(file)).settle().link(), text)
		b.expect(open(t, "").do(Open{Content: file.Content}).settle().link(), text)
	}
	b = open(t, "").do(Open{Content: []byte(" https://elsewhere.example/#" + text + "\n")}).settle()
	b.expect(b.link(), text, len(b.history), 2)
	b.do(Open{Content: []byte("Dear all")}).expectIn(b.text("message"), "neither a link nor an export")
	b.do(Open{Name: "cat.png", Content: []byte("\x89PNG....")}).
		expectIn(b.text("message"), "cat.png: this PNG holds no link")
	b.do(Open{Content: []byte("k=1")}).expectIn(b.text("message"), "k: ")
	b.expect(b.link(), text)
}

func TestAPictureIsEnlargedInTheLink(t *testing.T) {
	b := open(t, "k=5").press("enlarge-2")
	shown := func() string { return fmt.Sprint(b.machine.State().Places()) }
	b.expect(b.link(), "v=1&alg=linear&k=5&enlarge=2", shown(), "[1]", b.attr("enlarge-2", "aria-pressed"), "true")
	b.expect(b.press("enlarge-2").link(), "v=1&alg=linear&k=5", shown(), "[0 1 2]")
	b.expect(parse(t, b.press("enlarge-1").press("menu-plan").link()).Enlarge, 0)
	b.paste("enlarge=2&hide=curve").settle().expect(shown(), "[0 2]")
}
