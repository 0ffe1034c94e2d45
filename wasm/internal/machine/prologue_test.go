package machine

import (
	"fmt"
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
)

const defaultLink = "v=1&alg=linear&k=8"

func (b *browser) timeline() string { return fmt.Sprint(b.screen().Figures[0].Draw(900, 250).Shapes) }

func TestTheBareAddressShowsTheProblemOnceAndThenRests(t *testing.T) {
	b := open(t, "")
	const frame = time.Second / 20
	pictures, elapsed := map[string]bool{}, time.Duration(0)
	for ; b.screen().Animating; elapsed += frame {
		pictures[b.do(Tick{frame}).timeline()] = true
	}
	expectBelow(b, 100, len(pictures))
	expectBelow(b, elapsed, 10*time.Second)
	b.expectIn(b.timeline(), "go back to here", "redo 17% of the run")
	b.expect(b.settle().link(), defaultLink, len(b.history), 1, b.attr("now-1", "aria-pressed"), "true")
	b.expect(b.paste("").settle().motion(), "still")
	for _, text := range []string{"v=1", "k=8", "theme=dark", "embed=1", "k=0"} {
		b.expect(open(t, text).motion(), "still")
	}
}

func TestAnyInputOrReducedMotionLeavesTheLastFrame(t *testing.T) {
	ended := open(t, "")
	for ended.screen().Animating {
		ended.do(Tick{time.Second})
	}
	for _, action := range []Action{Stir{}, Surroundings{Visible: true, ReducedMotion: true}} {
		b := open(t, "").do(Tick{time.Second}).do(action)
		b.expect(b.motion(), "still", b.timeline(), ended.timeline(), b.link(), defaultLink)
	}
}

func TestAnEditEndsThePrologueUnlessItIsOfItsPicture(t *testing.T) {
	b := open(t, "").do(Stir{}).enter("k", "9")
	b.expect(b.link(), "v=1&alg=linear&k=9", b.attr("rows-1", "aria-pressed"), "true")
	b = open(t, "").do(Stir{}).press("share")
	b.expect(b.value("share-link"), site+"#"+defaultLink, b.attr("rows-1", "aria-pressed"), "true")

	b = open(t, "").do(Stir{}).hold(figure.Rewind{Share: 0.2}).letGo()
	b.expect(b.link(), defaultLink+"&step=3&rewind=0.2&layout=now")
	b.expectIn(open(t, "").do(Stir{}).press("forward").link(), "step=4", "layout=now")
}

func TestImproveLeavesMarksOfTheVisitorsTimesUntilTheNextEdit(t *testing.T) {
	b := open(t, ownTimes).do(Surroundings{Visible: true, ReducedMotion: true}).press("improve")
	if b.timeline() == open(t, b.link()).timeline() {
		t.Errorf("after Improve, the timeline of %s has no trace of the old times", b.link())
	}
	b.enter("k", "6").expect(b.timeline(), open(t, b.link()).timeline())
}
