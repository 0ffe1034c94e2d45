package schedule_test

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/explore"
)

func TestDraggingASaveMakesTheScheduleTheVisitorsOwnInOneUndoStep(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1").DragSave(1, 1.3, 1.25, 1.2345678)
	b.Expect(b.Link(), "v=1&alg=custom&k=5&pattern=3,1&times=1.2346,1.75487767")
	b.Expect(b.Value("times"), "1.2346, 1.75487767")
	b.ExpectTheLinksNumber()
	b.Expect(len(b.History), 2, b.Travel(-1).Settle().Link(), "v=1&alg=lp&k=5&pattern=3,1")
}

func TestEverySaveStopsAtBothItsNeighbours(t *testing.T) {
	const start = "k=6&pattern=5,4,3,2,1&times=1.2,1.4,1.6,1.8,2"
	around := []float64{1, 1.2, 1.4, 1.6, 1.8, 2}
	for step := 1; step < 5; step++ {
		for time, want := range map[float64]float64{0.5: around[step-1], 9: around[step+1]} {
			b := shelltest.Open(t, start).DragSave(step, time)
			b.Expect(shelltest.Parse(t, b.Link()).Times[step-1], want, b.Text("message"), "")
		}
	}
}

func TestTheLastSaveKeepsGammaInRange(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,2,1&times=1.2,1.5,2")
	b.Expect(b.DragSave(2, 9).Value("times"), "1.2, 2, 2", b.DragSave(2, 0).Value("times"), "1.2, 1.2, 2")
	b.Expect(b.DragSave(1, -5).Value("times"), "1, 1.2, 2", b.DragSave(3, 1).Value("times"), "1, 1.2, 1.2")
	b.Expect(b.DragSave(2, 1).DragSave(3, 1).Value("times"), "1, 1, 1.0002", b.Text("message"), "")
	b.Expect(b.DragSave(3, 1e305).Value("times"), "1, 1, 1e300", b.Text("message"), "")
}

func TestEveryAlgorithmBecomesTheVisitorsOwnWithTheSameNumber(t *testing.T) {
	for _, alg := range link.Algorithms() {
		for _, k := range []string{"4", "64", "128", "4096"} {
			b := shelltest.Open(t, "view=proof&alg="+string(alg)+"&k="+k)
			before := b.Shell.Content().Discrepancy
			after := b.Enter("alg", "custom").Shell.Content().Discrepancy
			b.Expect(b.Text("message"), "", b.Value("alg"), "custom")
			if format.Exact(after) != format.Exact(before) {
				t.Errorf("%s at k = %s: %v becomes %v", alg, k, before, after)
			}
		}
	}
	b := shelltest.Open(t, "alg=best&k=100")
	b.Expect(b.Text("discrepancy"), b.Enter("alg", "custom").Text("discrepancy"))
}

func TestTheKeyboardChoosesASaveAndMovesIt(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1&times=1.3,1.75")
	b.Do(explore.PickStep{By: -1}).Do(explore.PickStep{By: 1}).Settle()
	b.ExpectIn(b.Attr("time-slider", "aria-valuetext"), "step 2 saves at time 1.75")
	before := 1.75
	for range 30 {
		notch, _ := strconv.Atoi(b.Value("time-slider"))
		times := shelltest.Parse(t, b.Drag("time-slider", strconv.Itoa(notch-1)).Link()).Times
		b.Expect(times[0], 1.3)
		shelltest.ExpectBelow(b, before-0.03, times[1])
		shelltest.ExpectBelow(b, times[1], before)
		before = times[1]
	}
}

func TestChangingKGammaOrThePatternKeepsTheTimes(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1&times=1.5,2")
	b.Expect(b.Enter("k", "9").Link(), "v=1&alg=custom&k=9&pattern=5,1&times=1.5,2")
	b.Expect(b.Drag("step-slider-1", "2").Link(), "v=1&alg=custom&k=9&pattern=2,1&times=1.5,2")
	b.Expect(b.Drag("period-slider", "2").Value("times"), "1.5, 2, 3")
	b.Expect(b.Drag("period-slider", "0", "1").Value("times"), "1.5, 2")
	b.Expect(b.Enter("gamma", "4").Value("times"), "2.25, 4")
	grown := shelltest.Open(t, "k=3&times=1.2,1.5,2").Enter("k", "5")
	b.Expect(grown.Link(), "v=1&alg=custom&k=5&pattern=1,3,5&times=1.2,1.5,2")
}

func TestTypedTimesTakeThePatternOnShowAndSayWhatIsWrong(t *testing.T) {
	b := shelltest.Open(t, "alg=best&k=3").Enter("times", "φ")
	b.Expect(b.Value("alg"), "custom", b.Value("pattern"), "1", b.Text("discrepancy"), "1.527864")
	b.Enter("times", "1\n3\n4\n8").ExpectIn(b.Text("message"), "times: ", "not cyclic", "entry 2 is 3")
	good := b.Link()
	b.Enter("times", "2, 3").ExpectIn(b.Text("message"), "times: ", "entry 2")
	b.Expect(b.Link(), good, b.Value("times"), "2, 3", b.Attr("times", "aria-invalid"), "true")
	b.Expect(b.Enter("times", "").Link(), "v=1&alg=lp&k=3&pattern=1")
}

func TestImproveMovesTheDotsUnlessMotionIsReduced(t *testing.T) {
	const start = "k=5&pattern=3,1&times=1.1,1.5"
	end := shelltest.Open(t, "k=5&pattern=3,1").Handle()
	b := shelltest.Open(t, start).Press("improve")
	seen := map[scene.Box]int{}
	for b.Expect(b.Text("discrepancy"), "1.470734"); b.Screen().Animating; {
		seen[b.Handle()]++
		b.Do(shell.Tick{Elapsed: 600 * time.Millisecond / 5})
	}
	b.Expect(len(seen), 5, seen[end], 0, b.Handle(), end)

	b = shelltest.Open(t, start).Do(shell.Surroundings{Visible: true, ReducedMotion: true}).Press("improve")
	b.Expect(b.Motion(), "still", b.Handle(), end)
	b.Expect(shelltest.Open(t, start).Press("improve").Enter("k", "6").Motion(), "still")
}

func TestAPastedLinkOrAnExportedFileOpens(t *testing.T) {
	const text = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75"
	b := shelltest.Open(t, text)
	b.Press("data-1").Press("export-svg").Press("export-schedule.csv").Press("export-schedule.json")
	for _, file := range b.Saves {
		b.Expect(shelltest.Open(t, "").Do(shelltest.DropOf(file)).Settle().Link(), text)
		b.Expect(shelltest.Open(t, "").Do(shell.Open{Content: file.Content}).Settle().Link(), text)
	}
	b = shelltest.Open(t, "").Do(shell.Open{Content: []byte(" https://elsewhere.example/#" + text + "\n")}).Settle()
	b.Expect(b.Link(), text, len(b.History), 2)
	b.Do(shell.Open{Content: []byte("Dear all")}).ExpectIn(b.Text("message"), "neither a link nor an export")
	b.Do(shell.Open{Name: "cat.png", Content: []byte("\x89PNG....")}).Settle().
		ExpectIn(b.Text("message"), "cat.png: this PNG holds no link")
	b.Do(shell.Open{Content: []byte("k=1")}).ExpectIn(b.Text("message"), "k: ")
	b.Expect(b.Link(), text)
}

func TestAPictureIsEnlargedInTheLink(t *testing.T) {
	b := shelltest.Open(t, "k=5").Press("enlarge-2")
	shown := func() string { return fmt.Sprint(b.Shell.Places()) }
	b.Expect(b.Link(), "v=1&alg=linear&k=5&enlarge=2", shown(), "[1]", b.Attr("enlarge-2", "aria-pressed"), "true")
	b.Expect(b.Press("enlarge-2").Link(), "v=1&alg=linear&k=5", shown(), "[0 1 2]")
	b.Expect(shelltest.Parse(t, b.Press("enlarge-1").Press("menu-plan").Link()).Enlarge, 0)
	b.Paste("enlarge=2&hide=curve").Settle().Expect(shown(), "[0 2]")
}

func TestAPatternThatWasTypedAndStillFitsIsNotStretched(t *testing.T) {
	b := shelltest.Open(t, "").Enter("times", "1.3247, 1.7549").Enter("pattern", "3,1").Enter("k", "5")
	b.Expect(b.Value("pattern"), "3,1", b.Text("discrepancy"), "1.470853")
	b.Expect(b.Enter("k", "2").Text("message"), "", b.Value("pattern"), "1,1")
}
