package exercise_test

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/exercise"
)

// recorded returns what the platform has for a key.
func recorded(b *shelltest.Browser, key string) (value string) {
	for _, record := range b.Records {
		for _, pair := range slices.Concat(record.Values, record.Extras) {
			if pair[0] == key {
				value = pair[1]
			}
		}
	}
	return value
}

func result(b *shelltest.Browser) string {
	return recorded(b, "cmi.core.lesson_status") + " " + recorded(b, "cmi.core.score.raw")
}

// inCourse opens a package, with what an earlier visit has recorded.
func inCourse(t *testing.T, task string, earlier *shelltest.Browser) *shelltest.Browser {
	platform := exercise.Platform{IsPackage: true, IsConnected: true, Status: "not attempted"}
	if earlier != nil {
		platform.Status = recorded(earlier, "cmi.core.lesson_status")
		platform.Data = recorded(earlier, "cmi.suspend_data")
	}
	return shelltest.LoadWith(t, task, shelltest.Options{Framed: true, Platform: platform}).Settle()
}

func TestACourseGetsTheBestAnswerAndGivesTheLastWorkBack(t *testing.T) {
	b := inCourse(t, designPattern, nil)
	b.Expect(result(b), "incomplete ")
	b.Enter("pattern", "2,1").Expect(result(b), "failed 0")
	b.Enter("pattern", "3,1").Expect(result(b), "passed 100", b.Text("recording"), "Recorded: passed.")
	b.Enter("pattern", "4,1").Expect(result(b), "passed 100", b.Work, "")

	b = inCourse(t, designPattern, b)
	b.Expect(b.Value("pattern"), "4,1", result(b), "passed 100")
	b.Press("start-again").Expect(b.Value("pattern"), "1", result(b), "passed 100")
	for _, key := range []string{"cmi.suspend_data", "cmi.interactions.0.student_response"} {
		b.Expect(verdictInMark(t, designPattern, recorded(b, key)).Verdict, judge.Met)
	}
}

func TestACourseHearsOnceOfADragAndOfAStudentWhoLeavesAtOnce(t *testing.T) {
	b := inCourse(t, "alg=simple&k=3&gamma=1.3&goal=1.54", nil)
	before := len(b.Records)
	b.Do(shell.Grab{ID: "gamma-slider"})
	for _, value := range []string{"300", "400", "500", "600"} {
		b.Do(shell.Input{ID: "gamma-slider", Value: value}).Settle()
	}
	b.Expect(len(b.Records), before)
	b.Do(shell.Change{ID: "gamma-slider"}).Do(shell.Release{ID: "gamma-slider"}).Settle()
	b.Expect(len(b.Records), before+1)
	b.Do(shell.Input{ID: "gamma", Value: "1.62"}).Do(shell.Leave{}).Expect(result(b), "passed 100")
	b.Expect(inCourse(t, "alg=simple&k=3&gamma=1.3&goal=1.54", b).Value("gamma"), "1.62")
}

func TestAnAnswerThatWasShownAsMetCountsThoughItIsTypedOver(t *testing.T) {
	b := inCourse(t, designPattern, nil)
	b.Do(shell.Input{ID: "pattern", Value: "3,1"}).Ring("typing").AnswerViews()
	b.Expect(b.Text("verdict"), "✓ Met")
	b.Enter("pattern", "1").Expect(result(b), "passed 100")
	b.Expect(verdictInMark(t, designPattern, recorded(b, "cmi.suspend_data")).Verdict, judge.Met)
}

func TestACourseGetsOnlyAnswersToItsOwnExercise(t *testing.T) {
	const easier = "alg=lp&k=5&pattern=3,1&goal=1.9&free=pattern"
	b := inCourse(t, designPattern, nil)
	b.Do(shell.SetLink{Link: easier, IsText: true}).Settle().Do(shell.Leave{})
	b.Expect(b.Text("verdict"), "✓ Met", result(b), "incomplete ")
	b.ExpectIn(b.Text("recording"), "nothing is recorded")

	replaced := inCourse(t, designPattern, inCourse(t, easier, nil)).Enter("pattern", "3,1")
	replaced.Expect(verdictInMark(t, designPattern, recorded(replaced, "cmi.suspend_data")).Verdict, judge.Met)
}

func TestACommitThatIsRefusedIsSaidAndMadeUpFor(t *testing.T) {
	b := inCourse(t, designPattern, nil)
	b.RefusesRecords = true
	b.Enter("pattern", "3,1").ExpectIn(b.Text("recording"), "did not record", "Copy my answer")
	b.RefusesRecords, b.Records = false, nil
	b.Enter("pattern", "2,1").Expect(result(b), "passed 100", b.Text("recording"), "Recorded: passed.")
}

func TestOtherKindsOfExerciseInACourse(t *testing.T) {
	b := inCourse(t, "alg=simple&k=3&gamma=1.3&ask="+strings.Repeat("γ", 1000), nil).Enter("gamma", "1.6")
	b.Expect(result(b), "completed ")
	shelltest.ExpectBelow(b, len(recorded(b, "cmi.suspend_data")), 100)

	b = inCourse(t, "view=play&alg=simple&k=3&goal=1.6", nil).Drag("now-slider", "300")
	resumed := inCourse(t, "view=play&alg=simple&k=3&goal=1.6", b)
	b.Expect(result(b), "incomplete ")
	shelltest.ExpectBelow(resumed, 1, resumed.Shell.Config().Now)

	b = inCourse(t, "k=400&goal=1.9&free=times", nil).Enter("alg", "custom")
	b.Expect(result(b), "passed 100")
	shelltest.ExpectBelow(b, len(recorded(b, "cmi.suspend_data")), 4096+1)
	b.ExpectIn(b.Text("recording"), "too large")

	b = shelltest.LoadWith(t, designPattern, shelltest.Options{Platform: exercise.Platform{IsPackage: true}})
	b.Settle().Enter("pattern", "3,1")
	b.Expect(b.Text("verdict"), "✓ Met", len(b.Records), 0)
	b.ExpectIn(b.Text("recording"), "nothing is recorded")
}
