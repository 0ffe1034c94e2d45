package render

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/state"
)

// This file writes an exercise: its card for the student, and its part of Share for the lecturer.

var settingsInProse = map[string]string{
	"alg": "the algorithm", "k": "k", "alpha": "α", "gamma": "γ",
	"pattern": "the pattern", "times": "the times", "moves": "the moves",
}

func writeExercise(f *form.Form, s *state.State) {
	c := s.Config
	f.At(form.Root).Flag("data-exercise", s.Exercise != nil)
	f.At(form.Root).Flag("data-package", s.Recording.IsPackage)
	writeMarks(f, s.Marks)
	if s.Exercise == nil {
		return
	}
	f.At("question").Text(c.Ask).Show(c.Ask != "")
	f.At("freedom").Text(freedomInWords(s)).Show(s.Author == "")
	f.At("author").Text(s.Author)
	goal := "Goal: a discrepancy below " + form.Digits(c.Goal)
	if c.View == link.Play {
		goal = "Goal: reach time " + strconv.Itoa(game.Goal) + " with a score below " + form.Digits(c.Goal)
	}
	f.At("goal").Text(goal).Show(c.Goal != 0)
	judgement := s.Content.Judgement
	words := map[judge.Verdict]string{
		judge.Met: "✓ Met", judge.NotMet: "Not met yet", judge.Invalid: "✗ Invalid: " + judgement.Note,
	}[judgement.Verdict]
	// A game's score never falls, so playing on cannot help.
	if c.View == link.Play && judgement.Verdict == judge.NotMet && judgement.Discrepancy >= c.Goal {
		words = "Missed: undo"
	}
	f.At("verdict").Text(words).Show(words != "").Attr("data-verdict", string(judgement.Verdict))
	f.At("recording").Text(recordingInWords(s.Recording)).Flag("data-warning", s.Recording.IsRefused)
	f.At("earlier").Show(s.HasEarlierWork)
	// An embed is the students', and cannot save a file.
	marksLabel := "Mark a class…"
	if s.Marks.HasTable() {
		marksLabel = "Back to the marks"
	}
	f.At("open-marks").Text(marksLabel).Show(s.Marks.HasTable() || !c.Embed && !s.Recording.IsPackage)
}

// freedomInWords says what the student may change, and names what is fixed, since that has no control.
func freedomInWords(s *state.State) string {
	var free, fixed []string
	for _, setting := range state.Settings {
		if s.Exercise.Frees(setting) {
			free = append(free, settingsInProse[setting])
		}
	}
	c, isGame := s.Task, s.Task.View == link.Play
	name := func(setting string, applies bool, words string) {
		if applies && !s.Exercise.Frees(setting) && (!isGame || setting == "k") {
			fixed = append(fixed, words)
		}
	}
	name("alg", !c.Alg.Info().TakesPattern, c.Alg.Info().Title)
	name("k", true, "k = "+strconv.Itoa(c.K))
	name("alpha", c.Alpha != 0 && !s.Exercise.Frees("gamma"), "α = "+format.Number(c.Alpha, 5))
	name("pattern", c.Pattern != nil, "the pattern ("+format.Shorten(c.Pattern.String(), 24)+")")
	name("pattern", c.Removal != "", "the removals "+c.Removal)
	name("gamma", c.Gamma != 0, "γ = "+format.Gamma(c.Gamma))
	words := "Nothing can be changed here."
	if len(free) > 0 {
		words = "You may change " + inProse(free) + "."
	}
	if len(fixed) > 0 {
		words += " Fixed: " + strings.Join(fixed, ", ") + "."
	}
	if s.Config.Alg == link.LP && !isGame {
		words += " The LP picks the best times."
	}
	return words
}

func inProse(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

func recordingInWords(r state.Recording) string {
	const handIn = " Hand in with “Copy my answer”."
	switch {
	case !r.IsPackage:
		return ""
	case !r.IsConnected:
		return "No course platform was found, so nothing is recorded." + handIn
	case r.IsRefused:
		return "The course platform did not record your last change. It is asked again at your next." + handIn
	}
	words := map[string]string{
		"incomplete": "Your best answer is recorded by itself.", "failed": "Recorded: not passed yet.",
		"passed": "Recorded: passed.", "completed": "Recorded: completed.",
	}[r.Status]
	if r.IsTooLarge {
		words += " Your work is too large for the platform to keep, so copy your answer too."
	}
	return words
}

// writeExerciseDraft writes the part of Share in which a lecturer sets an exercise.
func writeExerciseDraft(f *form.Form, s *state.State, handout state.Handout) {
	draft := s.Share.Exercise
	f.At("share-task").Show(s.CanSetExercise())
	// In an open exercise, taking the tick off would put the answer in the preview.
	f.At("share-exercise").Switch(form.Checked, draft.IsOn).Flag("disabled", s.Exercise != nil)
	f.At("share-not-work").Show(s.Exercise != nil)
	f.At("exercise-draft").Show(draft.IsOn)
	f.At("exercise-ask").Set(form.Value, draft.Ask).Flag("aria-invalid", handout.ObstacleKey == "ask")
	f.At("exercise-goal").Set(form.Value, draft.Goal).Flag("aria-invalid", handout.ObstacleKey == "goal")
	label := "Goal: a discrepancy below"
	if s.Config.View == link.Play {
		label = "Goal: a final score below"
	}
	f.At("exercise-goal-label").Text(label)
	for _, setting := range state.Settings {
		f.At("free-"+setting).Switch(form.Checked, slices.Contains(draft.Free, setting))
		f.At("free-label-" + setting).Show(s.CanFree(setting))
	}
	warning := handout.Warning
	if handout.Obstacle != "" {
		warning = asSentence(handout.Obstacle)
	}
	f.At("exercise-advice").Text(handout.Advice)
	f.At("exercise-warning").Text(warning)
}

func asSentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:] + "."
}
