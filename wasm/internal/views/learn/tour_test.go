package learn_test

import (
	"math"
	"slices"
	"strconv"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/explore"
	"checkpointlab/wasm/internal/views/learn"
)

var lessonIDs = form.Numbered("lesson-", learn.Count)

func lesson(b *shelltest.Browser) string { return shelltest.Either(isDone(b), "done", "not done") }

func isDone(b *shelltest.Browser) bool {
	return b.Attr(lessonIDs[b.Shell.Config().Tour-1], "data-done") != ""
}

func kStop(b *shelltest.Browser, k int) string {
	return strconv.Itoa(schedule.KStops(b.Shell).Index(k))
}

type attempt = func(*shelltest.Browser)

var goldenRatio = explore.SnapGamma{Gamma: math.Phi, IsBest: true}

// attempts has, by the lessons' numbers, the right action, wrong ones and half-done ones.
var attempts = map[int]struct {
	right           attempt
	wrong, halfDone []attempt
}{
	1: {
		func(b *shelltest.Browser) { b.Hold(figure.Rewind{Share: 0.57}).LetGo() },
		[]attempt{func(b *shelltest.Browser) { b.Drag("rewind-slider", "40", "57", "95") }},
		[]attempt{
			func(b *shelltest.Browser) { b.Hold(figure.Rewind{Share: 0.57}) },
			func(b *shelltest.Browser) { b.Drag("rewind-slider", "40") },
		},
	},
	2: {
		func(b *shelltest.Browser) { b.Hold(figure.Seek{Steps: 8}).LetGo() },
		[]attempt{
			func(b *shelltest.Browser) { b.Press("forward").Press("forward") },
			func(b *shelltest.Browser) { b.Hold(figure.Seek{Steps: 3}, figure.Seek{Steps: 3.9}).LetGo() },
		},
		[]attempt{func(b *shelltest.Browser) {
			for b.Press("play"); b.Screen().Animating; b.Do(shell.Tick{Elapsed: time.Second / 60}) {
				b.Expect(lesson(b), "not done")
			}
		}},
	},
	3: {
		func(b *shelltest.Browser) { b.Drag("k-slider", kStop(b, 32)) },
		[]attempt{func(b *shelltest.Browser) { b.Drag("k-slider", kStop(b, 32), kStop(b, 4)) }},
		[]attempt{
			func(b *shelltest.Browser) { b.Drag("k-slider", kStop(b, 12)) },
			func(b *shelltest.Browser) { b.HoldSlider("k-slider", kStop(b, 32)) },
		},
	},
	4: {
		func(b *shelltest.Browser) { b.Hold(goldenRatio).LetGo() },
		[]attempt{func(b *shelltest.Browser) { b.Hold(goldenRatio, explore.SetGamma{Gamma: 2}).LetGo() }},
		[]attempt{
			func(b *shelltest.Browser) { b.Hold(goldenRatio) },
			func(b *shelltest.Browser) { b.Enter("gamma", "1.625") }, // near the lowest point, but the two gaps differ
		},
	},
	5: {
		func(b *shelltest.Browser) { b.Drag("alpha-slider", "1.3") },
		[]attempt{func(b *shelltest.Browser) { b.Drag("alpha-slider", "1.3", "1.8") }},
		[]attempt{
			func(b *shelltest.Browser) { b.Drag("alpha-slider", "1.1") },
			func(b *shelltest.Browser) { b.HoldSlider("alpha-slider", "1.3") },
		},
	},
	6: {
		func(b *shelltest.Browser) { b.Enter("alg", "linear") },
		[]attempt{func(b *shelltest.Browser) { b.Enter("alg", "doubling") }},
		[]attempt{func(b *shelltest.Browser) { b.Enter("alg", "linear").Enter("alg", "binary") }},
	},
	7: {
		func(b *shelltest.Browser) {
			b.Do(shell.Change{ID: "gamma-best", Value: "true"}).Drag("step-slider-1", "2")
		},
		[]attempt{
			func(b *shelltest.Browser) {
				b.Do(shell.Change{ID: "gamma-best", Value: "true"}).Enter("pattern", "1,3")
			}, // the same, a step later
			func(b *shelltest.Browser) {
				b.Do(shell.Change{ID: "gamma-best", Value: "true"}).Drag("step-slider-1", "2", "3")
			},
		},
		[]attempt{
			func(b *shelltest.Browser) { b.Do(shell.Change{ID: "gamma-best", Value: "true"}).Settle() },
			func(b *shelltest.Browser) { b.Drag("step-slider-1", "2") },
		},
	},
	8: {
		func(b *shelltest.Browser) { b.Enter("evaluations", "200000").Press("search-start") },
		[]attempt{func(b *shelltest.Browser) {
			b.Enter("length", "7").Enter("evaluations", "20000").Press("search-start")
		}},
		[]attempt{func(b *shelltest.Browser) { b.Do(shell.Press{ID: "search-start"}).Press("search-start") }},
	},
	9: {
		func(b *shelltest.Browser) { b.Enter("alg", "doubling") },
		[]attempt{func(b *shelltest.Browser) { b.Enter("alg", "linear") }},
		[]attempt{func(b *shelltest.Browser) { b.Enter("alg", "doubling").Enter("alg", "binary") }},
	},
	10: {
		func(b *shelltest.Browser) { b.Drag("k-slider", kStop(b, 12)) },
		[]attempt{func(b *shelltest.Browser) { b.Drag("k-slider", kStop(b, 12), kStop(b, 40)) }},
		[]attempt{
			func(b *shelltest.Browser) { b.Drag("k-slider", kStop(b, 24)) },
			func(b *shelltest.Browser) { b.HoldSlider("k-slider", kStop(b, 12)) },
		},
	},
	11: {
		func(b *shelltest.Browser) { b.DragSave(2, 1.75).DragSave(1, 1.32) },
		[]attempt{
			func(b *shelltest.Browser) { b.Press("improve") },
			func(b *shelltest.Browser) { b.DragSave(2, 1.75).DragSave(1, 1.32, 1.5) },
		},
		[]attempt{
			func(b *shelltest.Browser) { b.DragSave(1, 1.27) },
			func(b *shelltest.Browser) { b.DragSave(2, 1.75).HoldSave(1, 1.32) },
		},
	},
	12: {
		func(b *shelltest.Browser) { b.Enter("alg", "greedy") },
		[]attempt{
			func(b *shelltest.Browser) { b.Enter("alg", "linear") },
			func(b *shelltest.Browser) { b.Enter("alg", "greedy").Enter("alpha", "1.9") },
		},
		[]attempt{func(b *shelltest.Browser) { b.Enter("alg", "greedy").Enter("alg", "binary") }},
	},
}

func TestALessonIsDoneOnlyByItsTask(t *testing.T) {
	for _, number := range learn.Tour {
		t.Run(learn.Lessons[number-1].Title, func(t *testing.T) {
			start := func() *shelltest.Browser { return shelltest.Open(t, "tour="+strconv.Itoa(number)) }
			b, tries := start(), attempts[number]
			b.Expect(lesson(b), "not done", b.Text("message"), "")
			tries.right(b)
			b.Expect(lesson(b), "done", b.Text("message"), "")
			for _, try := range slices.Concat(tries.wrong, tries.halfDone) {
				b := start()
				try(b)
				b.Expect(lesson(b), "not done")
			}
		})
	}
}

func TestAConclusionGoesWhenItIsNoLongerTrue(t *testing.T) {
	b := shelltest.Open(t, "tour=4").Hold(goldenRatio).LetGo()
	b.Expect(lesson(b), "done", lesson(b.Hold(explore.SetGamma{Gamma: 2})), "not done")

	b = shelltest.Open(t, "tour=11").DragSave(2, 1.75).DragSave(1, 1.32).Press("improve")
	b.Expect(lesson(b), "done", b.Text("discrepancy"), "1.470734", b.Attr("improve", "aria-disabled"), "true")
}

func TestTheGammaSliderReachesTheGoldenRatioByPointerAndByKey(t *testing.T) {
	stop, _ := strconv.Atoi(shelltest.Open(t, "alg=simple&k=3").Value("gamma-slider"))
	b := shelltest.Open(t, "tour=4")
	b.HoldSlider("gamma-slider", strconv.Itoa(stop+5)).Do(shell.Release{ID: "gamma-slider"})
	b.Expect(lesson(b), "done")
	b.Expect(b.Drag("gamma-slider", strconv.Itoa(stop+1)).Value("gamma-slider"), strconv.Itoa(stop+1))
	b.Expect(lesson(b.Drag("gamma-slider", strconv.Itoa(stop+5))), "not done")
	b.Expect(lesson(b.Drag("gamma-slider", strconv.Itoa(stop))), "done")
}

func TestTheTourLeadsThroughEveryLessonToTheGame(t *testing.T) {
	b := shelltest.Open(t, "theme=dark").Press("start-tour")
	for _, number := range learn.Tour {
		b.Expect(shelltest.Parse(t, b.Link()).Tour, number, b.Attr(lessonIDs[number-1], "hidden"), "")
		b.Expect(shelltest.Open(t, "theme=dark&tour="+strconv.Itoa(number)).Link(), b.Link())
		b.Press("tour-next")
	}
	b.Expect(b.Link(), "v=1&view=play&alg=best&k=3&theme=dark")
}

func TestLearnHasAListAndReturnsToTheLastLesson(t *testing.T) {
	b := shelltest.Open(t, "").Press("learn").Press("open-lesson-6").Enter("alg", "linear").Press("open-lesson-9")
	b.Expect(b.Attr("open-lesson-6", "data-finished"), "true", b.Attr("open-lesson-1", "data-finished"), "")
	b.Expect(shelltest.Parse(t, b.Press("menu-plan").Press("learn").Link()).Tour, 9)
	b.Expect(b.Text("lesson-title"), "The lower bound")
}

func TestALessonLeavesNothingBehind(t *testing.T) {
	for _, number := range learn.Tour {
		b := shelltest.Open(t, "tour="+strconv.Itoa(number))
		attempts[number].right(b)
		b.Expect(b.Press("menu-compare").Link(), shelltest.Open(t, "").Press("menu-compare").Link())
	}
	b := shelltest.Open(t, "tour=10").Do(shell.OpenRow{Link: "view=search&k=6&method=proof"}).Settle()
	b.Expect(len(shelltest.Parse(t, b.Link()).Omit), 0)
	b.Expect(b.Press("menu-explore").Link(), "v=1&alg=linear&k=8&method=proof")

	b = shelltest.Open(t, "tour=8").Do(shell.Press{ID: "search-start"}).Do(shell.Press{ID: "tour-next"})
	b.Expect(b.Searching(), "stopped")
}

func TestALessonsSearchIsNotTheVisitors(t *testing.T) {
	b := shelltest.Open(t, "view=search&k=8&evaluations=200000")
	leaders := b.HTML("list")
	b.Expect(lesson(b.Press("open-lesson-8")), "not done", b.Text("discrepancy"), "–")
	b.Enter("evaluations", "100").Press("search-start")
	b.Expect(b.Press("menu-search").HTML("list"), leaders)
}

func TestALessonOverAnotherViewHidesNothing(t *testing.T) {
	b := shelltest.Open(t, "tour=1")
	b.ExpectIn(b.Attr(form.Root, "data-hide"), "controls", "result", "stepping")
	b.Expect(b.Paste("tour=1&view=plan").Settle().Attr(form.Root, "data-hide"), "")
	b.Expect(shelltest.Parse(t, b.Link()).View, link.Plan)
}

func TestProgressOutlastsAReload(t *testing.T) {
	before := shelltest.Open(t, "tour=3").Enter("k", "30").Press("tour-next")
	b := shelltest.LoadWith(t, "", shelltest.Options{Lessons: before.Lessons + " 99 x"}).Settle().Press("learn")
	b.Expect(b.Text("lesson-title"), "The golden ratio")
	b.Expect(b.Attr("open-lesson-3", "data-finished"), "true", b.Attr("open-lesson-4", "data-finished"), "")
	b.Paste("tour=13").Settle().ExpectIn(b.Text("message"), "tour: 13 is out of range")
}
