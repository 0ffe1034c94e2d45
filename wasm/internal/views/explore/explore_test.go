package explore_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestTheAxisStandsStillWhileASaveIsHeldAndThenEases(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes)
	before := b.Handle()
	b.Expect(b.HoldSave(2, 1.6).Handle(), before)
	b.Expect(b.Do(shell.Release{ID: shell.Pictures}).Settle().Handle(), before)

	end := shelltest.Open(t, b.Link()).Handle()
	frames := 0
	for last := before; b.Screen().Animating; last = b.Handle() {
		frames++
		moved := b.Do(shell.Tick{Elapsed: 300 * time.Millisecond / 10}).Handle().X - last.X
		if share := moved / (end.X - before.X); share <= 0 || share > 0.25 {
			t.Errorf("frame %d goes %v of the way", frames, share)
		}
	}
	b.Expect(frames, 10, b.Handle(), end)
}

func TestTheAxisDoesNotEaseIfMotionIsReduced(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes).Do(shell.Surroundings{Visible: true, ReducedMotion: true})
	b.HoldSave(2, 1.6).Do(shell.Release{ID: shell.Pictures}).Settle()
	b.Expect(b.Motion(), "still", b.Handle(), shelltest.Open(t, b.Link()).Handle())
}

func TestARingGrabbedWhileTheAxisEasesDoesNotJump(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes).HoldSave(2, 1.5).Do(shell.Release{ID: shell.Pictures}).Settle()
	b.Do(shell.Tick{Elapsed: 300 * time.Millisecond / 2})
	before := b.Handle()
	after := b.HoldSave(2, 1.51).Do(shell.Tick{Elapsed: 300 * time.Millisecond}).Handle()
	shelltest.ExpectBelow(b, math.Abs(after.X-before.X), 1e-6)
}

func TestTheCurveSnapsToItsBestPointAndOnlyNearIt(t *testing.T) {
	b := shelltest.Open(t, "k=3&pattern=1&gamma=1.3")
	drawing := b.Screen().Figures[1].Draw(400, 200)
	var numbers []string
	for x := 0.0; x < 400; x++ {
		b.Do(shell.Drag{Intent: drawing.Probe(scene.Point{X: x, Y: 100}).Intent}).Settle()
		numbers = append(numbers, b.Text("discrepancy"))
	}
	if pixels := strings.Count(fmt.Sprint(numbers), "1.527864"); pixels < 10 || pixels > 20 {
		t.Errorf("%d pixels give the best point", pixels)
	}
}

func TestPlaybackEndsAfterThreePeriodsUnlessItLoops(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1").Press("play")
	for b.Screen().Animating {
		b.Do(shell.Tick{Elapsed: time.Second})
	}
	b.Expect(
		b.Settle().Link(),
		"v=1&alg=lp&k=5&pattern=3,1&step=6",
		b.Attr("play", "aria-label"),
		"Play",
		len(b.History),
		1,
	)

	b.Paste("k=5&loop=1").Settle().Expect(b.Motion(), "moving")
	b.Do(shell.Surroundings{}).Expect(b.Motion(), "still")
	b.Do(shell.Surroundings{Visible: true, ReducedMotion: true}).
		Paste("k=6&loop=1").
		Settle().
		Expect(b.Motion(), "still")
	for b.Press("play"); shelltest.Parse(t, b.Settle().Link()).Step == 0; b.Do(shell.Tick{Elapsed: time.Second / 9}) {
		b.Expect(shelltest.Parse(t, b.Link()).Phase, 0.0)
	}
}

func TestOneButtonImprovesTheTimesAndThenThePattern(t *testing.T) {
	for _, k := range []string{"8", "300"} {
		b := shelltest.Open(t, "k="+k)
		b.Expect(b.Text("improve"), "Improve the times", b.Press("improve").Link(), "v=1&alg=lp&k="+k+"&pattern=1-"+k)
		b.Expect(b.Text("improve"), "Improve the pattern", b.Press("improve").Link(), "v=1&alg=best&k="+k)
		wantDisabled := shelltest.Either(b.Text("improve") == "None better known", "true", "")
		b.Expect(b.Attr("improve", "aria-disabled"), wantDisabled)
	}
	b := shelltest.Open(t, "")
	b.Expect(b.Text("meaning"), "At its worst, the longest gap is 1.68 times an even one.")
}

func TestOnlyAScheduleAtTheProvedBoundIsCalledOptimal(t *testing.T) {
	for text, optimal := range map[string]bool{
		"alg=best&k=8": true, "k=8": false, "k=5&pattern=3,1&gamma=1.75": false, "alg=best&k=100": false,
	} {
		b := shelltest.Open(t, text)
		if optimal {
			b.ExpectIn(b.Text("meaning"), "optimal, to within")
		} else {
			b.ExpectNotIn(b.Text("meaning"), "optimal, to within")
		}
	}
	b := shelltest.Open(t, "k=8")
	b.Expect(b.Text("scale-best"), "best of all patterns: 1.485")
}

func TestTakingHoldOfAnythingPausesPlayback(t *testing.T) {
	for _, action := range []shell.Action{
		shell.Drag{Intent: figure.Seek{Steps: 1}},
		shell.Tap{Intent: figure.Rewind{Share: 0.5}},
		shell.Grab{ID: "rewind-slider"},
		shell.Input{ID: "alpha-slider", Value: "1.2"},
	} {
		b := shelltest.Open(t, "k=5").Press("play")
		// A finger that lands on a picture may only be scrolling the page.
		b.Do(shell.Grab{ID: shell.Pictures}).Expect(b.Motion(), "moving")
		b.Do(action).Settle().Expect(b.Motion(), "still")
	}
}

func TestTheFirstScreenExportsWhatIsOnShow(t *testing.T) {
	b := shelltest.Open(t, "").Do(shell.Activity{})
	shown := b.Timeline()
	b.Press("data-1").Press("export-svg").Expect(b.Timeline(), shown)
	b.ExpectIn(string(b.Saves[0].Content), "go back to here", "layout=now")
}

func TestTheCurvesFileHasBothCurves(t *testing.T) {
	b := shelltest.Open(t, "k=5").Press("data-2").Press("export-curve.csv")
	rows, err := csv.NewReader(bytes.NewReader(b.Saves[0].Content)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	b.Expect(strings.Join(rows[0], ","), "gamma,discrepancy,with_lp_times,with_linear_times,link")
	b.Expect(rows[99][1], rows[99][2])
	own, _ := strconv.ParseFloat(rows[99][3], 64)
	b.Expect(b.Enter("gamma", rows[99][0]).Text("discrepancy"), format.Exact(own))
}

func TestNothingOldIsSaidOfANewLink(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1").Paste("alg=best&k=4096").Ring("result")
	b.Expect(b.Value("k"), "4096", b.Text("discrepancy"), "–", b.Text("meaning"), "", b.Value("pattern"), "")
}
