package explore_test

import (
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestTheBareAddressShowsTheProblemOnceAndThenRests(t *testing.T) {
	b := shelltest.Open(t, "")
	const frame = time.Second / 20
	pictures, elapsed := map[string]bool{}, time.Duration(0)
	for ; b.Screen().Animating; elapsed += frame {
		pictures[b.Do(shell.Tick{Elapsed: frame}).Timeline()] = true
	}
	shelltest.ExpectBelow(b, 100, len(pictures))
	shelltest.ExpectBelow(b, elapsed, 10*time.Second)
	b.ExpectIn(b.Timeline(), "go back to here", "redo 17% of the run")
	b.Expect(b.Settle().Link(), shelltest.DefaultLink, len(b.History), 1, b.Attr("now-1", "aria-pressed"), "true")
	b.Expect(b.Paste("").Settle().Motion(), "still")
	for _, text := range []string{"v=1", "k=8", "theme=dark", "embed=1", "k=0"} {
		b.Expect(shelltest.Open(t, text).Motion(), "still")
	}
}

func TestAnyInputOrReducedMotionLeavesTheLastFrame(t *testing.T) {
	ended := shelltest.Open(t, "")
	for ended.Screen().Animating {
		ended.Do(shell.Tick{Elapsed: time.Second})
	}
	for _, action := range []shell.Action{shell.Activity{}, shell.Surroundings{Visible: true, ReducedMotion: true}} {
		b := shelltest.Open(t, "").Do(shell.Tick{Elapsed: time.Second}).Do(action)
		b.Expect(b.Motion(), "still", b.Timeline(), ended.Timeline(), b.Link(), shelltest.DefaultLink)
	}
}

func TestAnEditEndsThePrologueUnlessItIsOfItsPicture(t *testing.T) {
	b := shelltest.Open(t, "").Do(shell.Activity{}).Enter("k", "9")
	b.Expect(b.Link(), "v=1&alg=linear&k=9", b.Attr("rows-1", "aria-pressed"), "true")
	b = shelltest.Open(t, "").Do(shell.Activity{}).Press("share")
	b.Expect(b.Value("share-link"), shelltest.Site+"#"+shelltest.DefaultLink, b.Attr("rows-1", "aria-pressed"), "true")

	b = shelltest.Open(t, "").Do(shell.Activity{}).Hold(figure.Rewind{Share: 0.2}).LetGo()
	b.Expect(b.Link(), shelltest.DefaultLink+"&step=3&rewind=0.2&layout=now")
	b.ExpectIn(shelltest.Open(t, "").Do(shell.Activity{}).Press("forward").Link(), "step=4", "layout=now")
}

func TestSteppingDropsTheProloguesRewindButNotTheVisitors(t *testing.T) {
	b := shelltest.Open(t, "").Do(shell.Activity{}).Press("enlarge-1")
	b.ExpectIn(b.Link(), "rewind=")
	b.Expect(b.Press("forward").Link(), shelltest.DefaultLink+"&step=4&layout=now&enlarge=1")
	b.ExpectIn(b.Drag("rewind-slider", "40").Press("forward").Link(), "step=5&rewind=0.4")
}

func TestImproveLeavesMarksOfTheVisitorsTimesUntilTheNextEdit(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes)
	b.Do(shell.Surroundings{Visible: true, ReducedMotion: true}).Press("improve")
	if b.Timeline() == shelltest.Open(t, b.Link()).Timeline() {
		t.Errorf("after Improve, the timeline of %s has no trace of the old times", b.Link())
	}
	b.Enter("k", "6").Expect(b.Timeline(), shelltest.Open(t, b.Link()).Timeline())
}
