package machine

import (
	"math"
	"slices"
	"strconv"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

func (b *browser) lesson() string { return either(b.isDone(), "done", "not done") }

func (b *browser) isDone() bool {
	return b.attr(lessonIDs[b.machine.settings.config.Tour-1], "data-done") != ""
}

// hold drags in a picture, and does not let go.
func (b *browser) hold(intents ...figure.Intent) *browser {
	b.do(Grab{Pictures})
	for _, intent := range intents {
		b.do(Drag{intent}).settle()
	}
	return b
}

func (b *browser) letGo() *browser { return b.do(Release{Pictures}).settle() }

// holdSlider moves a slider, and does not let go.
func (b *browser) holdSlider(id string, values ...string) *browser {
	b.do(Grab{id})
	for _, value := range values {
		b.do(Input{id, value}).settle()
	}
	return b
}

func (b *browser) kStop(k int) string {
	return strconv.Itoa(state.KStops(b.machine.settings.draft, nil).Index(k))
}

type attempt = func(*browser)

var goldenRatio = figure.SnapGamma{Gamma: math.Phi, IsBest: true}

// attempts has, by the lessons' numbers, the right action, wrong ones and half-done ones.
var attempts = map[int]struct {
	right           attempt
	wrong, halfDone []attempt
}{
	1: {
		func(b *browser) { b.hold(figure.Rewind{Share: 0.57}).letGo() },
		[]attempt{func(b *browser) { b.drag("rewind-slider", "40", "57", "95") }},
		[]attempt{
			func(b *browser) { b.hold(figure.Rewind{Share: 0.57}) },
			func(b *browser) { b.drag("rewind-slider", "40") },
		},
	},
	2: {
		func(b *browser) { b.hold(figure.Seek{Steps: 8}).letGo() },
		[]attempt{
			func(b *browser) { b.press("forward").press("forward") },
			func(b *browser) { b.hold(figure.Seek{Steps: 3}, figure.Seek{Steps: 3.9}).letGo() },
		},
		[]attempt{func(b *browser) {
			for b.press("play"); b.screen().Animating; b.do(Tick{time.Second / 60}) {
				b.expect(b.lesson(), "not done")
			}
		}},
	},
	3: {
		func(b *browser) { b.drag("k-slider", b.kStop(32)) },
		[]attempt{func(b *browser) { b.drag("k-slider", b.kStop(32), b.kStop(4)) }},
		[]attempt{
			func(b *browser) { b.drag("k-slider", b.kStop(12)) },
			func(b *browser) { b.holdSlider("k-slider", b.kStop(32)) },
		},
	},
	4: {
		func(b *browser) { b.hold(goldenRatio).letGo() },
		[]attempt{func(b *browser) { b.hold(goldenRatio, figure.SetGamma{Gamma: 2}).letGo() }},
		[]attempt{
			func(b *browser) { b.hold(goldenRatio) },
			func(b *browser) { b.enter("gamma", "1.625") }, // near the lowest point, but the two gaps differ
		},
	},
	5: {
		func(b *browser) { b.drag("alpha-slider", "1.3") },
		[]attempt{func(b *browser) { b.drag("alpha-slider", "1.3", "1.8") }},
		[]attempt{
			func(b *browser) { b.drag("alpha-slider", "1.1") },
			func(b *browser) { b.holdSlider("alpha-slider", "1.3") },
		},
	},
	6: {
		func(b *browser) { b.enter("alg", "linear") },
		[]attempt{func(b *browser) { b.enter("alg", "doubling") }},
		[]attempt{func(b *browser) { b.enter("alg", "linear").enter("alg", "binary") }},
	},
	7: {
		func(b *browser) { b.do(Change{"gamma-best", "true"}).drag("step-slider-1", "2") },
		[]attempt{
			func(b *browser) { b.do(Change{"gamma-best", "true"}).enter("pattern", "1,3") }, // the same, a step later
			func(b *browser) { b.do(Change{"gamma-best", "true"}).drag("step-slider-1", "2", "3") },
		},
		[]attempt{
			func(b *browser) { b.do(Change{"gamma-best", "true"}).settle() },
			func(b *browser) { b.drag("step-slider-1", "2") },
		},
	},
	8: {
		func(b *browser) { b.enter("evaluations", "200000").press("search-start") },
		[]attempt{func(b *browser) { b.enter("length", "7").enter("evaluations", "20000").press("search-start") }},
		[]attempt{func(b *browser) { b.do(Press{"search-start"}).press("search-start") }},
	},
	9: {
		func(b *browser) { b.enter("alg", "doubling") },
		[]attempt{func(b *browser) { b.enter("alg", "linear") }},
		[]attempt{func(b *browser) { b.enter("alg", "doubling").enter("alg", "binary") }},
	},
	10: {
		func(b *browser) { b.drag("k-slider", b.kStop(12)) },
		[]attempt{func(b *browser) { b.drag("k-slider", b.kStop(12), b.kStop(40)) }},
		[]attempt{
			func(b *browser) { b.drag("k-slider", b.kStop(24)) },
			func(b *browser) { b.holdSlider("k-slider", b.kStop(12)) },
		},
	},
	11: {
		func(b *browser) { b.dragSave(2, 1.75).dragSave(1, 1.32) },
		[]attempt{
			func(b *browser) { b.press("improve") },
			func(b *browser) { b.dragSave(2, 1.75).dragSave(1, 1.32, 1.5) },
		},
		[]attempt{func(b *browser) { b.dragSave(1, 1.27) }, func(b *browser) { b.dragSave(2, 1.75).holdSave(1, 1.32) }},
	},
	12: {
		func(b *browser) { b.enter("alg", "greedy") },
		[]attempt{
			func(b *browser) { b.enter("alg", "linear") },
			func(b *browser) { b.enter("alg", "greedy").enter("alpha", "1.9") },
		},
		[]attempt{func(b *browser) { b.enter("alg", "greedy").enter("alg", "binary") }},
	},
}

func TestALessonIsDoneOnlyByItsTask(t *testing.T) {
	for _, number := range view.Tour {
		t.Run(view.Lessons[number-1].Title, func(t *testing.T) {
			start := func() *browser { return open(t, "tour="+strconv.Itoa(number)) }
			b, tries := start(), attempts[number]
			b.expect(b.lesson(), "not done", b.text("message"), "")
			tries.right(b)
			b.expect(b.lesson(), "done", b.text("message"), "")
			for _, try := range slices.Concat(tries.wrong, tries.halfDone) {
				b := start()
				try(b)
				b.expect(b.lesson(), "not done")
			}
		})
	}
}

func TestAConclusionGoesWhenItIsNoLongerTrue(t *testing.T) {
	b := open(t, "tour=4").hold(goldenRatio).letGo()
	b.expect(b.lesson(), "done", b.hold(figure.SetGamma{Gamma: 2}).lesson(), "not done")

	b = open(t, "tour=11").dragSave(2, 1.75).dragSave(1, 1.32).press("improve")
	b.expect(b.lesson(), "done", b.text("discrepancy"), "1.470734", b.attr("improve", "aria-disabled"), "true")
}

func TestTheGammaSliderReachesTheGoldenRatioByPointerAndByKey(t *testing.T) {
	stop, _ := strconv.Atoi(open(t, "alg=simple&k=3").value("gamma-slider"))
	b := open(t, "tour=4").holdSlider("gamma-slider", strconv.Itoa(stop+5)).do(Release{"gamma-slider"})
	b.expect(b.lesson(), "done")
	b.expect(b.drag("gamma-slider", strconv.Itoa(stop+1)).value("gamma-slider"), strconv.Itoa(stop+1))
	b.expect(b.drag("gamma-slider", strconv.Itoa(stop+5)).lesson(), "not done")
	b.expect(b.drag("gamma-slider", strconv.Itoa(stop)).lesson(), "done")
}

func TestTheTourLeadsThroughEveryLessonToTheGame(t *testing.T) {
	b := open(t, "theme=dark").press("start-tour")
	for _, number := range view.Tour {
		b.expect(parse(t, b.link()).Tour, number, b.attr(lessonIDs[number-1], "hidden"), "")
		b.expect(open(t, "theme=dark&tour="+strconv.Itoa(number)).link(), b.link())
		b.press("tour-next")
	}
	b.expect(b.link(), "v=1&view=play&alg=best&k=3&theme=dark")
}

func TestLearnHasAListAndReturnsToTheLastLesson(t *testing.T) {
	b := open(t, "").press("learn").press("open-lesson-6").enter("alg", "linear").press("open-lesson-9")
	b.expect(b.attr("open-lesson-6", "data-finished"), "true", b.attr("open-lesson-1", "data-finished"), "")
	b.expect(parse(t, b.press("menu-plan").press("learn").link()).Tour, 9, b.text("lesson-title"), "The lower bound")
}

func TestALessonLeavesNothingBehind(t *testing.T) {
	for _, number := range view.Tour {
		b := open(t, "tour="+strconv.Itoa(number))
		attempts[number].right(b)
		b.expect(b.press("menu-compare").link(), open(t, "").press("menu-compare").link())
	}
	b := open(t, "tour=10").do(OpenRow{Link: "view=search&k=6&method=proof"}).settle()
	b.expect(len(parse(t, b.link()).Omit), 0, b.press("menu-explore").link(), "v=1&alg=linear&k=8&method=proof")

	b = open(t, "tour=8").do(Press{"search-start"}).do(Press{"tour-next"})
	b.expect(b.searching(), "stopped")
}

func TestALessonsSearchIsNotTheVisitors(t *testing.T) {
	b := open(t, "view=search&k=8&evaluations=200000")
	leaders := b.html("list")
	b.expect(b.press("open-lesson-8").lesson(), "not done", b.text("discrepancy"), "–")
	b.enter("evaluations", "100").press("search-start")
	b.expect(b.press("menu-search").html("list"), leaders)
}

func TestALessonOverAnotherViewHidesNothing(t *testing.T) {
	b := open(t, "tour=1")
	b.expectIn(b.attr(form.Root, "data-hide"), "controls", "result", "stepping")
	b.expect(b.paste("tour=1&view=plan").settle().attr(form.Root, "data-hide"), "")
	b.expect(parse(t, b.link()).View, link.Plan)
}
