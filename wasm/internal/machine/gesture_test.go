package machine

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
)

const ownTimes = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75"

// handle returns where the ring of the selected step is drawn.
func (b *browser) handle() scene.Box { return b.screen().Figures[0].Draw(600, 300).Handle }

func (b *browser) holdSave(step int, time float64) *browser {
	return b.do(Grab{Pictures}).do(Drag{figure.SetTime{Step: step, Time: time}}).settle()
}

func TestTheAxisStandsStillWhileASaveIsHeldAndThenEases(t *testing.T) {
	b := open(t, ownTimes)
	before := b.handle()
	b.expect(b.holdSave(2, 1.6).handle(), before)
	b.expect(b.do(Release{Pictures}).settle().handle(), before)

	end := open(t, b.link()).handle()
	frames := 0
	for last := before; b.screen().Animating; last = b.handle() {
		frames++
		moved := b.do(Tick{easeTime / 10}).handle().X - last.X
		if share := moved / (end.X - before.X); share <= 0 || share > 0.25 {
			t.Errorf("frame %d goes %v of the way", frames, share)
		}
	}
	b.expect(frames, 10, b.handle(), end)
}

func TestTheAxisDoesNotEaseIfMotionIsReduced(t *testing.T) {
	b := open(t, ownTimes).do(Surroundings{Visible: true, ReducedMotion: true})
	b.holdSave(2, 1.6).do(Release{Pictures}).settle()
	b.expect(b.motion(), "still", b.handle(), open(t, b.link()).handle())
}

func TestARingGrabbedWhileTheAxisEasesDoesNotJump(t *testing.T) {
	b := open(t, ownTimes).holdSave(2, 1.5).do(Release{Pictures}).settle().do(Tick{easeTime / 2})
	before := b.handle()
	after := b.holdSave(2, 1.51).do(Tick{easeTime}).handle()
	expectBelow(b, math.Abs(after.X-before.X), 1e-6)
}

func TestAnotherLinkEndsADrag(t *testing.T) {
	const binary = "v=1&alg=binary&k=16"
	for name, change := range map[string]func(*browser){
		"the address": func(b *browser) { b.paste(binary) },
		"a paste":     func(b *browser) { b.do(Open{Content: []byte(binary)}) },
		"the host":    func(b *browser) { b.do(SetLink{binary, true}) },
	} {
		t.Run(name, func(t *testing.T) {
			b := open(t, ownTimes).holdSave(1, 1.2)
			change(b)
			b.do(Drag{figure.SetTime{Step: 1, Time: 1.1}}).do(Release{Pictures}).settle()
			b.expect(b.link(), binary)
			b.expectIn(b.holdSave(1, 1.01).do(Release{Pictures}).link(), "alg=custom&k=16")

			b = open(t, "k=5").do(Grab{"alpha-slider"}).do(Input{"alpha-slider", "1.1"}).settle()
			change(b)
			b.do(Input{"alpha-slider", "1.2"}).do(Release{"alpha-slider"}).settle()
			b.expect(b.link(), binary)
		})
	}
}

func TestASecondFingerOnASliderEndsTheFirstOnesDrag(t *testing.T) {
	b := open(t, ownTimes).holdSave(1, 1.2).do(Grab{"k-slider"}).do(Input{"k-slider", "5"}).settle()
	slid := b.ring(addressRewrite).link()
	b.expect(b.do(Drag{figure.SetTime{Step: 1, Time: 1.1}}).settle().link(), slid)
}

func TestEscapeUndoesTheGestureUnderWay(t *testing.T) {
	const start = "v=1&alg=lp&k=5&pattern=3,1"
	b := open(t, "k=3").paste(start).settle().holdSave(1, 1.2).do(Escape{}).settle()
	b.expect(b.link(), start, b.handle(), open(t, start).handle())
	b.expect(b.do(Drag{figure.SetTime{Step: 1, Time: 1.1}}).do(Release{Pictures}).settle().link(), start)
	b.expect(b.travel(-1).settle().link(), "v=1&alg=linear&k=3")

	b = open(t, start).do(Grab{"k-slider"}).do(Input{"k-slider", "9"}).settle().do(Escape{})
	b.expect(b.do(Input{"k-slider", "10"}).do(Release{"k-slider"}).settle().link(), start, b.value("k"), "5")

	b = open(t, start).do(Input{"k", "12"}).settle().do(Escape{}).settle()
	b.expect(b.link(), start, b.value("k"), "5")
}

func TestEscapeLeavesAFinishedGestureAloneAndClosesAnEnlargedPicture(t *testing.T) {
	b := open(t, "k=5").drag("k-slider", "6").press("enlarge-2").do(Escape{}).settle()
	b.expect(b.link(), "v=1&alg=linear&k=8", b.do(Escape{}).settle().link(), "v=1&alg=linear&k=8")
}

func TestADoubleClickIsOneActionExceptOnAButtonThatSteps(t *testing.T) {
	b := open(t, ownTimes).press("improve").do(PressAgain{"improve"}).settle()
	b.expect(b.link(), "v=1&alg=lp&k=5&pattern=3,1")
	b.expectIn(b.press("forward").do(PressAgain{"forward"}).settle().link(), "step=2")
}

func TestASaveWithNoTimePassedSaysSo(t *testing.T) {
	b := open(t, "view=play&alg=lp&k=4&pattern=3,1&moves=1.2:1").press("give-up-2")
	b.expectIn(b.text("message"), "no time has passed")
	b.expect(len(parse(t, b.link()).Moves), 1)
}

func TestTheCurveSnapsToItsBestPointAndOnlyNearIt(t *testing.T) {
	b := open(t, "k=3&pattern=1&gamma=1.3")
	drawing := b.screen().Figures[1].Draw(400, 200)
	var numbers []string
	for x := 0.0; x < 400; x++ {
		b.do(Drag{drawing.Probe(scene.Point{X: x, Y: 100}).Intent}).settle()
		numbers = append(numbers, b.text("discrepancy"))
	}
	if pixels := strings.Count(fmt.Sprint(numbers), "1.527864"); pixels < 10 || pixels > 20 {
		t.Errorf("%d pixels give the best point", pixels)
	}
}

func TestUndoStepsSurviveABrowserThatRefusesThemForAWhile(t *testing.T) {
	b := open(t, "k=5")
	b.refusesAddress = true
	b.do(Change{"k", "6"}).do(Change{"k", "7"}).ring(addressRewrite)
	b.expect(len(b.history), 1)
	b.refusesAddress = false
	b.expect(b.settle().link(), "v=1&alg=linear&k=7", b.travel(-1).settle().link(), "v=1&alg=linear&k=6")
}
