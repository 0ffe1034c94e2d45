package machine

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/exercise/judge"
)

// recorded returns what the platform has for a key.
func (b *browser) recorded(key string) (value string) {
	for _, record := range b.records {
		for _, pair := range slices.Concat(record.Values, record.Extras) {
			if pair[0] == key {
				value = pair[1]
			}
		}
	}
	return value
}

func (b *browser) result() string {
	return b.recorded("cmi.core.lesson_status") + " " + b.recorded("cmi.core.score.raw")
}

// inCourse opens a package, with what an earlier visit has recorded.
func inCourse(t *testing.T, task string, earlier *browser) *browser {
	platform := Platform{IsPackage: true, IsConnected: true, Status: "not attempted"}
	if earlier != nil {
		platform.Status = earlier.recorded("cmi.core.lesson_status")
		platform.Data = earlier.recorded("cmi.suspend_data")
	}
	return loadWith(t, task, Options{Framed: true, Platform: platform}).settle()
}

func TestACourseGetsTheBestAnswerAndGivesTheLastWorkBack(t *testing.T) {
	b := inCourse(t, designPattern, nil)
	b.expect(b.result(), "incomplete ")
	b.enter("pattern", "2,1").expect(b.result(), "failed 0")
	b.enter("pattern", "3,1").expect(b.result(), "passed 100", b.text("recording"), "Recorded: passed.")
	b.enter("pattern", "4,1").expect(b.result(), "passed 100", b.work, "")

	b = inCourse(t, designPattern, b)
	b.expect(b.value("pattern"), "4,1", b.result(), "passed 100")
	b.press("start-again").expect(b.value("pattern"), "1", b.result(), "passed 100")
	for _, key := range []string{"cmi.suspend_data", "cmi.interactions.0.student_response"} {
		b.expect(verdictInMark(t, designPattern, b.recorded(key)).Verdict, judge.Met)
	}
}

func TestACourseHearsOnceOfADragAndOfAStudentWhoLeavesAtOnce(t *testing.T) {
	b := inCourse(t, "alg=simple&k=3&gamma=1.3&goal=1.54", nil)
	before := len(b.records)
	b.do(Grab{"gamma-slider"})
	for _, value := range []string{"300", "400", "500", "600"} {
		b.do(Input{"gamma-slider", value}).settle()
	}
	b.expect(len(b.records), before)
	b.do(Change{ID: "gamma-slider"}).do(Release{"gamma-slider"}).settle().expect(len(b.records), before+1)
	b.do(Input{"gamma", "1.62"}).do(Leave{}).expect(b.result(), "passed 100")
	b.expect(inCourse(t, "alg=simple&k=3&gamma=1.3&goal=1.54", b).value("gamma"), "1.62")
}

func TestAnAnswerThatWasShownAsMetCountsThoughItIsTypedOver(t *testing.T) {
	b := inCourse(t, designPattern, nil)
	b.do(Input{"pattern", "3,1"}).ring(typingPause).answerViews()
	b.expect(b.text("verdict"), "✓ Met")
	b.enter("pattern", "1").expect(b.result(), "passed 100")
	b.expect(verdictInMark(t, designPattern, b.recorded("cmi.suspend_data")).Verdict, judge.Met)
}

func TestACourseGetsOnlyAnswersToItsOwnExercise(t *testing.T) {
	const easier = "alg=lp&k=5&pattern=3,1&goal=1.9&free=pattern"
	b := inCourse(t, designPattern, nil)
	b.do(SetLink{easier, true}).settle().do(Leave{}).expect(b.text("verdict"), "✓ Met", b.result(), "incomplete ")
	b.expectIn(b.text("recording"), "nothing is recorded")

	replaced := inCourse(t, designPattern, inCourse(t, easier, nil)).enter("pattern", "3,1")
	replaced.expect(verdictInMark(t, designPattern, replaced.recorded("cmi.suspend_data")).Verdict, judge.Met)
}

func TestACommitThatIsRefusedIsSaidAndMadeUpFor(t *testing.T) {
	b := inCourse(t, designPattern, nil)
	b.refusesRecords = true
	b.enter("pattern", "3,1").expectIn(b.text("recording"), "did not record", "Copy my answer")
	b.refusesRecords, b.records = false, nil
	b.enter("pattern", "2,1").expect(b.result(), "passed 100", b.text("recording"), "Recorded: passed.")
}

func TestOtherKindsOfExerciseInACourse(t *testing.T) {
	b := inCourse(t, "alg=simple&k=3&gamma=1.3&ask="+strings.Repeat("γ", 1000), nil).enter("gamma", "1.6")
	b.expect(b.result(), "completed ")
	expectBelow(b, len(b.recorded("cmi.suspend_data")), 100)

	b = inCourse(t, "view=play&alg=simple&k=3&goal=1.6", nil).drag("now-slider", "300")
	resumed := inCourse(t, "view=play&alg=simple&k=3&goal=1.6", b)
	b.expect(b.result(), "incomplete ")
	expectBelow(resumed, 1, resumed.machine.settings.config.Now)

	b = inCourse(t, "k=400&goal=1.9&free=times", nil).enter("alg", "custom")
	b.expect(b.result(), "passed 100")
	expectBelow(b, len(b.recorded("cmi.suspend_data")), 4096+1)
	b.expectIn(b.text("recording"), "too large")

	b = loadWith(t, designPattern, Options{Platform: Platform{IsPackage: true}}).settle().enter("pattern", "3,1")
	b.expect(b.text("verdict"), "✓ Met", len(b.records), 0)
	b.expectIn(b.text("recording"), "nothing is recorded")
}
